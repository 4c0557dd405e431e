import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { openAs } from '../../app/host/documents';
import { bindingSchema } from '../../app/model/control/binding';
import { modulatorSchema } from '../../app/model/control/modulator';
import { fromNumber, scaleOf } from '../../app/model/control/scale';
import { fromTravel } from '../../app/model/params';
import { BANKS } from '../../app/model/presets/banks';
import { DECKS, type DeckId } from '../../app/model/show';
import { pathsIn } from '../../app/model/show-media';
import { paramTable } from '../../app/model/table';
import { beatAt } from '../../app/model/tempo';
import { catalog } from '../../shaders/catalog';
import { newFolder, showText, writeFile } from '../support/files';
import { openHost } from '../support/host';
import { acceptsOrExplains, fc } from '../support/property';

/** The host never looks inside media, so these need not play. */
function tree(...names: string[]) {
  const root = newFolder();
  for (const name of names) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFile(name, name, root);
  }
  return root;
}

async function openShelf(args: string[] = ['visual:grid'], dataDir = newFolder()) {
  const host = await openHost(args, dataDir);
  const { command, report } = host.director;
  const state = () => host.store.state;
  /** As the engine would. */
  const arrive = (deck: DeckId) =>
    report({ type: 'loaded', deck, id: state().status.decks[deck].loading!.id });
  const until = <T>(pick: (now: ReturnType<typeof state>) => T) => expect.poll(() => pick(state()));
  return { ...host, command, state, arrive, until };
}

const clip = (path: string) => ({ kind: 'clip' as const, path });

test('the library lists what its folders hold in natural order, and finds a new plugin by itself', async () => {
  const root = tree('Set/clip 10.MP4', 'Set/clip 9.mov', 'Set/notes.txt', 'Set/._clip 9.mov', 'Logo é.png');
  const { command, until, dataDir } = await openShelf();
  command({ type: 'library', add: [root] });
  const files = ['Logo é.png', 'Set/clip 9.mov', 'Set/clip 10.MP4'].map((name) => join(root, name));
  await until(({ status }) => status.library).toEqual(files);
  mkdirSync(join(dataDir, 'plugins'));
  const plugin = writeFile('mine.js', '', join(dataDir, 'plugins'));
  await until(({ status }) => status.library).toEqual([plugin, ...files]);
  expect(() => command({ type: 'library', add: [join(root, 'gone')] })).toThrow(/no such file/);
});

test('a cell launches on the deck that is off air, and remembers how it was left', async () => {
  const { command, set, value, arrive, state } = await openShelf();
  command({ type: 'fill-cells', from: 16, sources: [clip('/one.mp4'), clip('/two.mp4')] });
  set('/grid/next', true);
  set('/grid/cell/1', true);
  expect(state().show.sources.b).toBeNull();
  arrive('b');
  set('/deck/b/source/in', 0.25);
  set('/grid/b/2', true);
  arrive('b');
  expect([state().show.sources.b, value('/deck/b/source/in')]).toEqual([clip('/two.mp4'), undefined]);
  set('/grid/a/1', true);
  expect(state().status.decks.a.loading?.values).toEqual({ in: 0.25 });
  arrive('a');
  expect([value('/deck/a/source/in'), state().show.launched]).toEqual([0.25, { a: 16, b: 17 }]);
});

test('a cell that is launched on the bar is ready early and waits for it', async () => {
  const { command, set, arrive, state, store } = await openShelf([
    'visual:grid',
    '--set',
    '/tempo/bpm=20',
    '--set',
    '/grid/launch=bar',
  ]);
  command({ type: 'fill-cells', from: 0, sources: [clip('/one.mp4')] });
  store.update({ status: { clock: { ...state().status.clock, beat: 1, at: Date.now() } } });
  set('/grid/a/1', true);
  arrive('a');
  expect([state().status.decks.a.loading?.ready, state().show.sources.a?.kind]).toEqual([true, 'visual']);
  set('/tempo/bpm', 400);
  const beat = await new Promise<number>((done) =>
    store.subscribe(
      ({ state: { show, status } }) =>
        show.sources.a?.kind === 'clip' && done(beatAt(status.clock, Date.now())),
    ),
  );
  expect(beat).toBeGreaterThan(3.98);
});

test('a show is saved with relative paths, collected, and plays from wherever its folder goes', async () => {
  const [media, other, home] = [
    tree('a/loop.mp4', 'set/one.mp4', 'set/deep/two.mp4'),
    tree('Loop.mp4'),
    newFolder(),
  ];
  const { command, until, state } = await openShelf([join(media, 'a/loop.mp4')]);
  command({ type: 'library', add: [join(media, 'set')] });
  command({
    type: 'fill-cells',
    from: 0,
    sources: [clip(join(other, 'Loop.mp4')), clip(join(media, 'set/one.mp4'))],
  });
  command({ type: 'save-show', path: join(home, 'Nuit été') });
  expect(JSON.parse(readFileSync(join(home, 'Nuit été.moshdeck'), 'utf8'))).toMatchObject({
    name: 'Nuit été',
    sources: { a: { path: expect.stringMatching(/^\.\.\/.*\/a\/loop.mp4$/) } },
  });
  expect(state().status.unsaved).toBe(false);

  command({ type: 'save-show', collect: true });
  await until(({ status }) => status.imported?.summary).toMatch(/now beside/);
  const stick = join(newFolder(), 'stick');
  renameSync(home, stick);
  for (const folder of [media, other]) rmSync(folder, { recursive: true });
  const { show } = openAs('show', join(stick, 'Nuit été.moshdeck'));
  const contents = pathsIn({ ...show, library: [] }).map((path) => readFileSync(path, 'utf8'));
  expect(contents).toEqual(['a/loop.mp4', 'Loop.mp4', 'set/one.mp4']);
  expect(readdirSync(show.library[0], { recursive: true }).sort()).toEqual([
    'deep',
    'deep/two.mp4',
    'one.mp4',
  ]);
});

test("saving never takes another file's place unasked, keeps a backup, and follows an undo back to the earlier show", async () => {
  const { command, state } = await openShelf();
  const [mine, theirs] = [
    join(newFolder(), 'mine.moshdeck'),
    writeFile('theirs.moshdeck', showText({ name: 'Theirs' })),
  ];
  expect(() => command({ type: 'save-show', path: theirs })).toThrow(/is there already/);
  expect(() =>
    command({ type: 'save-show', path: writeFile('new.json', showText({ version: 2 })), replace: true }),
  ).toThrow(/newer Moshdeck/);
  command({ type: 'save-show', path: mine });
  command({ type: 'open', deck: 'a', path: theirs });
  command({ type: 'undo' });
  command({ type: 'rename', name: 'Changed' });
  command({ type: 'save-show' });
  expect([mine, `${mine}.bak`, theirs].map((path) => openAs('show', path).show.name)).toEqual([
    'Changed',
    'mine',
    'Theirs',
  ]);
  expect(state().settings.recent.map(({ path }) => path)).toEqual([mine, theirs]);
});

test("missing media is listed, and found again by folder, even from another system's paths", async () => {
  const cells = {
    0: { source: clip('C:\\VJ\\night\\loop.mp4') },
    1: { source: clip('/old/Cafe\u0301.mp4') },
    2: { source: clip('lost.mp4') },
  };
  const { command, until, state } = await openShelf([writeFile('set.moshdeck', showText({ cells }))]);
  await until(({ status }) => status.missing.length).toBe(3);
  const folder = tree('day/loop.mp4', 'night/LOOP.mp4', 'Caf\u00e9.mp4');
  command({ type: 'relink', folder });
  await until(({ status }) => status.missing).toEqual([expect.stringMatching(/lost.mp4$/)]);
  expect(pathsIn(state().show).slice(0, 2)).toEqual([
    join(folder, 'night/LOOP.mp4'),
    join(folder, 'Caf\u00e9.mp4'),
  ]);
});

test('any state that commands can reach survives saving and opening, and moving its folder', async () => {
  const home = tree('media/é one.mp4', 'two.png');
  const { command, state, arrive } = await openShelf();
  const sources = fc.constantFrom(
    clip(join(home, 'media/é one.mp4')),
    { kind: 'image', path: join(home, 'two.png') },
    { kind: 'visual', name: 'text' },
    { kind: 'camera' },
    null,
  );
  const steps = fc.record({
    kind: fc.nat(9),
    pick: fc.nat(),
    share: fc.double({ min: 0, max: 1, noNaN: true }),
    text: fc.string({ unit: 'binary', minLength: 1 }),
    source: sources,
    deck: fc.constantFrom(...DECKS),
    bank: fc.constantFrom(...BANKS),
  });

  fc.assert(
    fc.property(fc.array(steps, { maxLength: 30, size: 'max' }), (list) => {
      command({ type: 'new-show', demo: false });
      command({ type: 'clear-bindings' });
      for (const { kind, pick, share, text, source, deck, bank } of list) {
        const table = [...paramTable(catalog, state().show)].filter(
          ([address]) => !/^\/(grid|presets)\/.*\/\d+$/.test(address),
        );
        const [address, param] = table[pick % table.length];
        const value = param.type === 'text' ? text : fromNumber(param, fromTravel(scaleOf(param), share));
        const actions = [
          () => command({ type: 'set', address, value }),
          () => (command({ type: 'load', deck, source }), source && arrive(deck)),
          () =>
            command({
              type: 'modulator',
              index: 999,
              modulator: modulatorSchema.parse({ target: address, max: share, steps: [share] }),
            }),
          () =>
            command({
              type: 'binding',
              index: 999,
              binding: bindingSchema.parse({
                target: address,
                input: { kind: 'cc', port: text },
                min: share,
              }),
            }),
          () => command({ type: 'save-preset', bank, name: text }),
          () => command({ type: 'recall-preset', bank, place: pick % 20 }),
          () => command({ type: 'set', address: `/presets/${bank}/randomise`, value: true }),
          () => command({ type: 'store-cell', deck, index: pick % 100 }),
          () => command({ type: 'lock', address, locked: true }),
          () => command({ type: 'move-effect', chain: deck, effect: 'flow', index: pick % 20 }),
        ];
        acceptsOrExplains(actions[kind]);
      }
      command({ type: 'save-show', path: join(home, 'set.moshdeck'), replace: true });
      expect(openAs('show', join(home, 'set.moshdeck'))).toEqual({
        kind: 'show',
        show: { ...state().show, id: undefined },
        warnings: [],
      });
    }),
    { numRuns: 40 },
  );
  const moved = join(newFolder(), 'moved');
  cpSync(home, moved, { recursive: true });
  expect(pathsIn(openAs('show', join(moved, 'set.moshdeck')).show)).toEqual(
    pathsIn(state().show).map((path) => path.replace(home, moved)),
  );
});
