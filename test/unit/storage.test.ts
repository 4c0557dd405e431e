import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSettings, writeSettings } from '../../app/model/settings';
import { newFolder, writeFile } from '../support/files';
import { openHost } from '../support/host';

async function playAndQuit(name: string, dataDir: string) {
  const host = await openHost([], dataDir);
  host.director.command({ type: 'rename', name });
  await host.close();
  return host;
}

test('the first start is the demo, and the next has the show and settings as they were left', async () => {
  const first = await openHost();
  expect(first.store.state.show.name).toBe('Demo');
  first.director.command({ type: 'set', address: '/deck/b/opacity', value: 0.3 });
  first.director.command({ type: 'settings', settings: { theme: 'high-contrast' } });
  await first.close();
  const { store, tokens } = await openHost([], first.dataDir);
  expect([store.state.show, store.state.settings]).toEqual([
    first.store.state.show,
    first.store.state.settings,
  ]);
  expect(tokens.mixer).toBe(first.tokens.mixer);
});

test('a change is saved without quitting', async () => {
  const { director, dataDir } = await openHost();
  director.command({ type: 'rename', name: 'Unprompted' });
  await expect.poll(() => readFileSync(join(dataDir, 'autosave.json'), 'utf8')).toContain('Unprompted');
});

test('starting with files makes a show with no effects, and keeps the previous autosave', async () => {
  const { dataDir } = await playAndQuit('Last night', newFolder());
  const { store } = await openHost(['visual:grid', '--size', '640x360'], dataDir);
  expect(store.state.show.values).toEqual({ '/render/width': 640, '/render/height': 360 });
  const [kept] = readdirSync(join(dataDir, 'previous'));
  expect(readFileSync(join(dataDir, 'previous', kept), 'utf8')).toContain('Last night');
});

test('a damaged autosave is named and kept, and its backup opens', async () => {
  const { dataDir } = await playAndQuit('Older', newFolder());
  await playAndQuit('Newer', dataDir);
  writeFile('autosave.json', '{"format": "moshd', dataDir);
  const host = await openHost([], dataDir);
  expect(host.notices()).toMatch(/autosave.json could not be opened.*cut short.*backup/);
  expect(host.store.state.show.name).toBe('Older');
  await host.close();
  const kept = readdirSync(dataDir).find((name) => name.includes('damaged'))!;
  expect(readFileSync(join(dataDir, kept), 'utf8')).toBe('{"format": "moshd');
});

test('with a data folder that cannot be written, the show goes on with a warning', async () => {
  const host = await playAndQuit('Unsaved', join(writeFile('a file', ''), 'data'));
  expect(host.notices()).toMatch(/Cannot save .*goes on/);
});

test('settings of the first version open whole', () => {
  const bytes = readFileSync('test/fixtures/settings-v1.json');
  expect(JSON.parse(writeSettings(readSettings(bytes)))).toMatchObject(JSON.parse(bytes.toString()));
});
