import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { catalog } from '../../shaders/catalog';
import { createEditor } from '../../app/host/editor';
import { openLog } from '../../app/host/log';
import { createReferee } from '../../app/host/referee';
import { createStore } from '../../app/host/store';
import type { Meters } from '../../app/model/protocol';
import { DEFAULT_SETTINGS } from '../../app/model/settings';
import { emptyShow, withFilter } from '../../app/model/show';
import { initialStatus } from '../../app/model/state';
import { newFolder } from '../support/files';

function refereed() {
  const sources = { a: { kind: 'clip', path: '/a.mp4' }, b: { kind: 'sketch', path: '/b.hydra' } } as const;
  const store = createStore({
    show: { ...emptyShow(catalog), sources },
    settings: DEFAULT_SETTINGS,
    status: initialStatus('desktop'),
  });
  const [editor, clock] = [createEditor(store), { now: 0 }];
  const referee = createReferee(store, editor, () => clock.now);
  clock.now = 60_000;
  return { store, editor, clock, referee };
}

test('one crash out of the blue takes nothing off, but a second takes off the newest source, which undo brings back', () => {
  const { store, editor, referee } = refereed();
  const before = store.state.show.sources;
  referee.engineFailed('crashed');
  expect(store.state.show.sources).toEqual(before);
  referee.engineFailed('crashed');
  expect(store.state.show.sources).toEqual({ ...before, b: null });
  editor.undo();
  expect(store.state.show.sources).toEqual(before);
});

test('a crawl that lower quality has not mended takes off the newest program, and a short one does not', () => {
  const { store, editor, clock, referee } = refereed();
  editor.edit(withFilter(store.state.show, 'master', '/heavy.fs'));
  function run(fps: number, seconds: number) {
    for (let second = 0; second < seconds; second++, clock.now += 1000)
      referee.review({ fps, scale: 0.25 } as Meters);
    return Object.keys(store.state.show.shaders).length;
  }
  expect([run(1, 5), run(10, 20), run(1, 5), run(1, 3)]).toEqual([1, 1, 1, 0]);
  expect(store.state.status.notices[0]!.text).toMatch(/heavy.fs was taken off, since it is too heavy/);
  expect(store.state.show.sources.b).not.toBeNull();
});

test('a program that has seen three GPU resets in a minute is taken off, and one that came later is not', () => {
  const { store, editor, clock, referee } = refereed();
  let losses = 0;
  function reset(secondsLater: number) {
    clock.now += 1000 * secondsLater;
    referee.review({ fps: 60, scale: 1, load: { losses: ++losses } } as Meters);
    return store.state.show.sources.b !== null;
  }
  expect([reset(0), reset(50), reset(50)]).toEqual([true, true, true]);
  editor.edit(withFilter(store.state.show, 'master', '/late.fs'));
  expect(reset(5)).toBe(false);
  expect(Object.values(store.state.show.shaders)).toEqual(['/late.fs']);
});

test('the log keeps four files, the newest lines last', () => {
  const folder = newFolder();
  const log = openLog(join(folder, 'm.log'), 1000);
  for (let line = 0; line < 500; line++) log(`line ${line}`);
  expect(readdirSync(folder)).toEqual(['m.log', 'm.log.1', 'm.log.2', 'm.log.3']);
  expect(statSync(join(folder, 'm.log.1')).size).toBeLessThan(1050);
  expect(readFileSync(join(folder, 'm.log'), 'utf8')).toMatch(/line 499\n$/);
});
