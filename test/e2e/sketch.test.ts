import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { moshdeck } from '../support/cli';
import { openApp, typeValue } from '../support/desktop';
import { BLUE, GREEN, newFolder, quartersPng, RED, WHITE, writeFile } from '../support/files';
import { decodePng, quartersOf } from '../support/pixels';

test('a pasted link plays, its lines and blocks run in the editor, and the web waits to be allowed', async () => {
  const server = createServer((_, response) => response.end('solid(1, 1, 1).out()'));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const web = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { mixer, shows } = await openApp([writeFile('first.js', 'solid(0, 0, 1).out()')], {
    env: { MOSHDECK_TEST_WEB: web },
  });
  await shows(BLUE);

  const code = `solid(0, 1, 0).out()\n\nsolid(0, 0, 1)\n.out()\n\nsolid(1, 0, 0).out()\nawait loadScript('${web}/white.js')`;
  await mixer.evaluate(
    (link) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text', link);
      dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    },
    `https://hydra.ojack.xyz/?code=${btoa(encodeURIComponent(code))}`,
  );
  // It lands on the deck that is off the air.
  await typeValue(mixer, '/mixer/crossfade', 1);
  await shows(RED);

  await mixer.getByRole('button', { name: 'Editor', exact: true }).click();
  await mixer.getByText('solid(0, 1, 0).out()').click();
  await mixer.keyboard.press('Control+Enter');
  await shows(GREEN);
  await mixer.getByText('solid(0, 0, 1)').click();
  await mixer.keyboard.press('Alt+Enter');
  await shows(BLUE);
  await mixer.keyboard.press('Control+Shift+Enter');
  await shows(RED);

  await mixer.keyboard.press('Control+End');
  await mixer.keyboard.type('\nosc().kal');
  await mixer.getByRole('option', { name: /^kaleid/ }).waitFor();
  await mixer.getByRole('region', { name: 'Editor' }).getByRole('button', { name: 'New' }).click();
  await mixer.getByRole('menuitem', { name: 'Let sketches load from the web' }).click();
  await shows(WHITE);
});

test('check knows a sketch by its content, and gives the line of a fault', async () => {
  const folder = newFolder();
  writeFile('a.js', 'osc().out()', folder);
  writeFile('b.hydra', 'osc()\n  .rotat().out()', folder);
  expect(JSON.parse((await moshdeck('check', folder, '--json')).stdout)).toMatchObject([
    { kind: 'sketch', ok: true, blank: false },
    { kind: 'sketch', ok: false, errors: [{ line: 2 }] },
  ]);
});

test('a sketch reads a picture beside it, and none outside its folder', async () => {
  const [folder, frames, outside] = [newFolder(), newFolder(), quartersPng()];
  copyFileSync(outside, join(folder, 'own.png'));
  const reading = (name: string, path: string) =>
    writeFile(name, `await s0.initImage(${JSON.stringify(path)}); src(s0).out()`, folder);
  const files = [reading('own.hydra', 'own.png'), reading('prying.hydra', outside)];
  const [own, prying] = JSON.parse(
    (await moshdeck('check', ...files, '--json', '--frames-to', frames)).stdout,
  );
  expect(own).toMatchObject({ ok: true, blank: false });
  expect(JSON.stringify(prying)).toMatch(/outside the folders that were added/);
  const [seen, refused] = readdirSync(frames)
    .sort()
    .map((name) => quartersOf(decodePng(readFileSync(join(frames, name)))));
  expect(seen).toEqual([RED, GREEN, BLUE, WHITE]);
  expect(refused).not.toEqual(seen);
});
