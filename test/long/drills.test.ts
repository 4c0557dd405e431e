/** Things that go wrong in a club, done to the real app and judged by the output's pixels. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { sandboxFlags } from '../../app/host/chromium-flags';
import { createRandom } from '../../app/model/random';
import { ROOT } from '../../build/paths.mjs';
import { LOOPBACK_ONLY } from '../support/browser';
import { openApp } from '../support/desktop';
import {
  BLACK,
  BLUE,
  GREEN,
  newFolder,
  numberedClip,
  RED,
  showText,
  solidClip,
  writeFile,
} from '../support/files';
import { connect } from '../support/host';
import { colorAt, decodePng, near, numberOf, quartersOf } from '../support/pixels';

type App = Awaited<ReturnType<typeof openApp>>;

/** The test driver loses a page whose process dies, so these ask the main process. */
async function drill(opened: App) {
  const { app, mixer } = opened;
  const { port, hash } = new URL(mixer.url());
  const link = await connect(Number(port), hash.slice(1));
  const inWindow = <T>(title: string, work: string) =>
    app.evaluate(
      ({ BrowserWindow }, [wanted, code]) => {
        const found = BrowserWindow.getAllWindows().find((window) => window.getTitle() === wanted);
        return found && new Function('window', 'process', `return ${code}`)(found, process);
      },
      [title, work],
    ) as Promise<T>;
  async function look() {
    const png = await inWindow<string>(
      'Moshdeck output',
      `window.capturePage().then((image) => image.toPNG().toString('base64'))`,
    );
    return decodePng(Buffer.from(png, 'base64'));
  }
  return {
    link,
    look,
    inWindow,
    set: (address: string, value: number | boolean) => link.send({ type: 'set', address, value }),
    shows: (color: number[]) => expect.poll(async () => colorAt(await look())).toEqual(near(color, 6)),
    kill: (title: string) => inWindow(title, `process.kill(window.webContents.getOSProcessId(), 'SIGKILL')`),
    hang: (title: string) => inWindow(title, `void window.webContents.executeJavaScript('for (;;);')`),
  };
}

function startElectron(dataDir: string, ...args: string[]) {
  const own = ['--port', '0', '--osc-port', '0', '--data-dir', dataDir, ...args];
  const flags = [...sandboxFlags(), ...LOOPBACK_ONLY, ROOT, '--', ...own];
  const child = spawn(process.env.MOSHDECK_TEST_ELECTRON!, flags, { stdio: 'ignore' });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

const SHADER = 'void mainImage(out vec4 c, vec2 p) { c = vec4(0, 1, 0, 1); }';

test('the output goes on while the mixer crashes, hangs, reloads or is minimised, and the mixer comes back in step', async () => {
  const opened = await openApp([numberedClip('count.mp4', 200)]);
  const { look, set, kill, hang, inWindow } = await drill(opened);
  const faults = [
    () => kill('Moshdeck'),
    () => hang('Moshdeck'),
    () => inWindow('Moshdeck', 'window.reload()'),
    () => inWindow('Moshdeck', 'window.minimize()'),
  ];
  const read = `document.querySelector('[data-address="/deck/b/opacity"]').ariaValueNow`;
  const shown = () =>
    Promise.race([
      inWindow('Moshdeck', `window.webContents.executeJavaScript(${JSON.stringify(read)})`),
      sleep(500),
    ]);
  for (const [index, fault] of faults.entries()) {
    await fault();
    set('/deck/b/opacity', index / 4);
    const before = numberOf(await look());
    await expect.poll(async () => numberOf(await look())).not.toBe(before);
    await expect.poll(shown).toBe(`${index / 4}`);
  }
  expect(readFileSync(join(opened.dataDir, 'logs', 'moshdeck.log'), 'utf8')).toMatch(
    /mixer crashed[^]*mixer hung/,
  );
});

test('when the GPU process dies, a clip, a shader, a sketch, a plugin, a scene and the effects are all rebuilt', async () => {
  const folder = newFolder();
  const plugin = `hydra.renderers.flat = { init(deck) { hydra.renderer.init(deck, 'flat', { defaults: {}, ui: { fieldsets: [] } });
    deck.flat.render = () => { deck.ctx.fillStyle = '#f00'; deck.ctx.fillRect(0, 0, 9999, 9999); }; return deck; } };`;
  const files = [
    solidClip('red'),
    writeFile('a.frag', SHADER, folder),
    writeFile('b.hydra', 'solid(0, 0, 1).out()', folder),
    writeFile('flat.js', plugin, folder),
  ];
  copyFileSync(files[0]!, join(folder, 'red.mp4'));
  const layers = ['red.mp4', ...files.slice(1)].map((file, at) => ({
    file,
    scale: 0.5,
    x: at % 2 ? 320 : -320,
    y: at < 2 ? -180 : 180,
  }));
  const scene = writeFile('all.scene', JSON.stringify({ layers }), folder);
  const effects = ['trails', 'feedback', 'motion-blur'].flatMap((name) => [
    '--set',
    `/deck/b/fx/${name}/on=1`,
  ]);
  const opened = await openApp([scene, solidClip('blue'), ...effects]);
  const { look, set, shows } = await drill(opened);
  const whole = () =>
    expect
      .poll(async () => quartersOf(await look()))
      .toEqual([RED, GREEN, BLUE, RED].map((color) => near(color, 8)));
  await whole();

  const gpuProcess = () =>
    opened.app.evaluate(({ app }) => app.getAppMetrics().find(({ type }) => type === 'GPU')?.pid);
  const first = await gpuProcess();
  process.kill(first!, 'SIGKILL');
  await expect.poll(async () => ![first, undefined].includes(await gpuProcess())).toBe(true);
  set('/mixer/crossfade', 1);
  await shows(BLUE);
  set('/mixer/crossfade', 0);
  await whole();
});

test('an engine that crashes or hangs is restarted in the same state, without the code at fault', async () => {
  const { set, shows, kill, hang, link } = await drill(await openApp([solidClip('red')]));
  await kill('Moshdeck engine');
  await expect.poll(() => JSON.stringify(link.state.status.notices)).toMatch(/engine crashed/);
  await shows(RED);

  link.send({ type: 'open', deck: 'b', path: writeFile('loop.hydra', 'solid(0, 0, 1).out()') });
  set('/mixer/crossfade', 0.5);
  await shows([126, 0, 127]);
  await hang('Moshdeck engine');
  await expect
    .poll(() => link.state.status.decks.b.error)
    .toMatch(/loop.hydra was taken off, since the engine hung/);
  await shows([126, 0, 0]);
});

test('a shader that is far too heavy cannot hold up a blackout, and quality drops or it is taken off', async () => {
  const heavy = `uniform float weight; // 0..1
    void mainImage(out vec4 c, vec2 p) { float sum = 0.0;
      for (int i = 0; i < int(weight * 30000.0); i++) sum += sin(float(i) * p.x + cos(sum + p.y));
      c = vec4(0, 1, fract(sum) * 0.004, 1); }`;
  const { set, shows, link } = await drill(await openApp([writeFile('heavy.frag', heavy), solidClip('red')]));
  await shows(GREEN);
  set('/deck/a/source/weight', 1);
  set('/master/blackout', true);
  await shows(BLACK);
  set('/master/blackout', false);
  set('/render/width', 640);
  set('/render/height', 360);
  const scale = () =>
    (link.heard.findLast(({ type }) => type === 'meters')?.meters as { scale: number }).scale;
  await expect.poll(() => link.state.show.sources.a === null || scale() < 1).toBe(true);
});

test('a file that vanishes is named, holds its picture, and plays again when it is back', async () => {
  const path = join(newFolder(), 'stick.mp4');
  copyFileSync(solidClip('red'), path);
  const { mixer, shows } = await openApp([path]);
  await shows(RED);
  renameSync(path, `${path}.gone`);
  await mixer.getByText('1 file is missing.').waitFor();
  await shows(RED);
  copyFileSync(solidClip('blue'), path);
  await shows(BLUE);
  expect(await mixer.getByText('1 file is missing.').count()).toBe(0);
});

test('when nothing can be saved, the show goes on with a warning, and the last good save is intact', async () => {
  const opened = await openApp([solidClip('red'), solidClip('blue')]);
  const { set, shows } = await drill(opened);
  const autosave = join(opened.dataDir, 'autosave.json');
  await expect.poll(() => readFileSync(autosave, 'utf8')).toMatch(/blue/);
  // Permissions do not stop root, but a folder in a file's place stops anyone.
  mkdirSync(`${autosave}.bak.part`);
  const good = readFileSync(autosave, 'utf8');
  set('/mixer/crossfade', 1);
  await opened.mixer.getByText(/The show goes on, unsaved/).waitFor();
  await shows(BLUE);
  expect(readFileSync(autosave, 'utf8')).toBe(good);
  rmSync(`${autosave}.bak.part`, { recursive: true });
  set('/mixer/crossfade', 0.75);
  await expect.poll(() => readFileSync(autosave, 'utf8')).toMatch(/0\.75/);
});

test('after two crashes at the start, code is off until it is switched on, and a second copy hands over its files', async () => {
  const dataDir = newFolder();
  for (const count of ['1', '2']) {
    const child = startElectron(dataDir);
    await expect.poll(() => readFileSync(join(dataDir, 'starting'), 'utf8')).toBe(count);
    child.kill('SIGKILL');
    await once(child, 'exit');
  }
  const { mixer, shows } = await openApp([writeFile('green.frag', SHADER)], { dataDir });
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
