import { expect, test } from 'vitest';
import { createUndoHistory } from '../../app/host/undo';
import { emptyShow } from '../../app/model/show';
import { catalog } from '../../shaders/catalog';
import { openHost } from '../support/host';

async function open() {
  const { director, store } = await openHost(['visual:grid']);
  const set = (address: string, value: number | boolean) => director.command({ type: 'set', address, value });
  return { ...director, store, set };
}

test('a source enters the show only when the engine has its first frame', async () => {
  const { command, report, store, set } = await open();
  set('/deck/a/source/speed', 2);
  const load = (path: string) => (
    command({ type: 'open', deck: 'a', path }),
    store.state.status.decks.a.loading!.id
  );

  report({ type: 'loaded', deck: 'a', id: load('/bad.mp4'), error: 'It is damaged.' });
  expect(store.state.status.decks.a).toEqual({ loading: null, error: 'It is damaged.' });
  const [overtaken, latest] = [load('/slow.mp4'), load('/good.MP4')];
  report({ type: 'loaded', deck: 'a', id: overtaken });
  expect(store.state.show.sources.a).toEqual({ kind: 'visual', name: 'grid' });

  report({ type: 'loaded', deck: 'a', id: latest });
  expect(store.state.show).toMatchObject({ sources: { a: { kind: 'clip', path: '/good.MP4' } } });
  expect(store.state.show.values).toEqual({});
  command({ type: 'undo' });
  expect(store.state.show).toMatchObject({
    sources: { a: { name: 'grid' } },
    values: { '/deck/a/source/speed': 2 },
  });
});

test('undo and redo take back edits, and leave a blackout alone', async () => {
  const { command, store, set } = await open();
  set('/master/fx/blur/on', true);
  command({ type: 'move-effect', chain: 'master', effect: 'blur', index: 0 });
  set('/master/blackout', true);
  command({ type: 'undo' });
  expect(store.state.show.chains.master[0]).toBe('trails');
  command({ type: 'undo' });
  expect(store.state.show.values).toEqual({ '/master/blackout': true });
  expect(store.state.status).toMatchObject({ canUndo: false, canRedo: true });
  command({ type: 'redo' });
  expect(store.state.show.values['/master/fx/blur/on']).toBe(true);
  set('/master/seed', 2);
  expect(store.state.status.canRedo).toBe(false);
});

test('a drag is one step of undo, and a later one is another', () => {
  let now = 0;
  const history = createUndoHistory(() => now);
  const named = (name: string) => ({ ...emptyShow(catalog), name });
  for (const [name, at] of [
    ['first', 0],
    ['dragging', 500],
    ['dragging on', 1000],
    ['later', 5000],
  ] as const) {
    now = at;
    history.record(named(name), '/mixer/crossfade');
  }
  expect([1, 2, 3].map(() => history.undo(named('now'))?.name)).toEqual(['later', 'first', undefined]);
});

test('resetting an effect leaves it on, and leaves its neighbours alone', async () => {
  const { command, store, set } = await open();
  for (const address of ['blur/on', 'blur/radius', 'bloom/radius']) set(`/master/fx/${address}`, 1);
  command({ type: 'reset', path: '/master/fx/blur' });
  expect(store.state.show.values).toEqual({ '/master/fx/blur/on': true, '/master/fx/bloom/radius': 1 });
});
