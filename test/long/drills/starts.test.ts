import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { createRandom } from '../../../app/model/random';
import { openApp } from '../../support/desktop';
import { BLACK, BLUE, GREEN, newFolder, showText, solidClip, writeFile } from '../../support/files';
import { connect } from '../../support/host';
import { GREEN_SHADER, startElectron } from './drill';

test('after two crashes at the start, code is off until it is switched on, and a second copy hands over its files', async () => {
  const dataDir = newFolder();
  for (const count of ['1', '2']) {
    const child = startElectron(dataDir);
    await expect.poll(() => readFileSync(join(dataDir, 'starting'), 'utf8')).toBe(count);
    child.kill('SIGKILL');
    await once(child, 'exit');
  }
  const { mixer, shows } = await openApp([writeFile('green.frag', GREEN_SHADER)], { dataDir });
  await mixer.getByText(/green.frag is code, which is off/).waitFor();
  await shows(BLACK);
  await mixer.getByRole('button', { name: 'Switch code on' }).click();
  await shows(GREEN);

  expect(await once(startElectron(dataDir, solidClip('blue')), 'exit')).toEqual([0, null]);
  await shows(BLUE);
});

const KILLS = Number(process.env.MOSHDECK_KILLS ?? 3);

test(
  `after kill -9 at ${KILLS} random moments, the next start has the show and no file is damaged`,
  { timeout: 60_000 * KILLS },
  async () => {
    const [dataDir, random] = [newFolder(), createRandom(9)];
    const token = 'a-token-for-the-drill-0123456789';
    writeFileSync(join(dataDir, 'token'), token);
    writeFileSync(join(dataDir, 'autosave.json'), showText({ name: '0', values: { '/render/fps': 1 } }));
    let [written, oldest] = [0, 0];

    for (let kill = 0; kill <= KILLS; kill++) {
      rmSync(join(dataDir, 'logs'), { recursive: true, force: true });
      const child = startElectron(dataDir);
      const log = () => readFileSync(join(dataDir, 'logs', 'moshdeck.log'), 'utf8');
      await expect.poll(log).toMatch(/on port \d+/);
      const link = await connect(Number(/on port (\d+)/.exec(log())![1]), token);
      link.socket.on('error', () => {});
      expect(link.state.status.notices).toEqual([]);
      expect(Number(link.state.show.name)).toBeGreaterThanOrEqual(oldest);

      // The show is renamed with a count, so that what comes back tells how old it is.
      const accepted: { at: number; count: number }[] = [];
      for (const end = Date.now() + 3500 * random(); Date.now() < end; await sleep(20)) {
        link.send({ type: 'rename', name: `${++written}` });
        link.send({ type: 'settings', settings: { shareName: `${written}` } });
        accepted.push({ at: Date.now(), count: Number(link.state.show.name) });
      }
      child.kill('SIGKILL');
      oldest = accepted.findLast(({ at }) => at < Date.now() - 2000)?.count ?? oldest;
      await once(child, 'exit');
      for (const name of written > 0 && oldest > 0
        ? ['autosave.json', 'autosave.json.bak']
        : ['autosave.json'])
        expect(JSON.parse(readFileSync(join(dataDir, name), 'utf8')).format).toBe('moshdeck-show');
    }
  },
);
