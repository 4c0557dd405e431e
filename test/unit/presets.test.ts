import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { documentOf, openAs } from '../../app/host/documents';
import { bankOf, listBank, type BankId } from '../../app/model/presets/banks';
import { presetsFromData, writePresets } from '../../app/model/presets/preset-file';
import type { Signal } from '../../app/model/protocol';
import { catalog } from '../../shaders/catalog';
import { writeFile } from '../support/files';
import { openHost } from '../support/host';
import { acceptsOrExplains, fc } from '../support/property';

const jsonFile = (data: unknown, name = 'Prëset.JSON') => writeFile(name, JSON.stringify(data));

async function openShelf(...args: string[]) {
  const host = await openHost(['visual:tunnel', 'visual:grid', ...args]);
  const { command } = host.director;
  const names = (bank: BankId) =>
    listBank(catalog, host.store.state.show, bankOf(bank)).map(({ preset }) => preset.name);
  const recall = (bank: BankId, name: string) =>
    host.set(`/presets/${bank}/${names(bank).indexOf(name) + 1}`, true);
  const save = (bank: BankId, name: string) => command({ type: 'save-preset', bank, name });
  const own = () => host.store.state.show.presets.map(({ name }) => name);
  return { ...host, command, names, recall, save, own };
}

test("a source's preset fits that source on either deck, and brings its modulators", async () => {
  const { set, value, save, recall, names, command, store } = await openShelf();
  set('/deck/a/source/sides', 3);
  command({
    type: 'paste',
    chain: 'a',
    text: JSON.stringify({
      format: 'moshdeck-presets',
      version: 1,
      presets: [
        { name: 'Moving', scope: 'source', for: 'tunnel', partial: true, modulators: [{ target: 'glow' }] },
      ],
    }),
  });
  save('a/source', 'Mine');
  expect(names('b/source')).not.toContain('Mine');
  save('a/deck', 'Whole deck');
  recall('b/deck', 'Whole deck');
  set('/deck/b/source/twist', 1);
  recall('b/source', 'Mine');
  expect(['sides', 'twist'].map((name) => value(`/deck/b/source/${name}`))).toEqual([3, undefined]);
  expect(store.state.show.modulators.map(({ target }) => target)).toEqual([
    '/deck/a/source/glow',
    '/deck/b/source/glow',
  ]);
});

test("a chain's preset has its order and touches nothing else, and the mixer's leaves a blackout alone", async () => {
  const { set, value, save, recall, command, store } = await openShelf();
  set('/deck/a/fx/blur/on', true);
  command({ type: 'move-effect', chain: 'a', effect: 'blur', index: 0 });
  save('a/effects', 'Soft');
  save('mixer', 'Start');
  for (const address of ['/master/fx/tiles/on', '/master/blackout', '/mixer/crossfade']) set(address, 1);
  recall('master/effects', 'Soft');
  expect([
    store.state.show.chains.master[0],
    ...['fx/blur/on', 'fx/tiles/on'].map((name) => value(`/master/${name}`)),
    value('/mixer/crossfade'),
  ]).toEqual(['blur', true, undefined, 1]);
  command({ type: 'load', deck: 'b', source: null });
  recall('mixer', 'Start');
  expect([store.state.show.sources.b, value('/mixer/crossfade'), value('/master/blackout')]).toEqual([
    { kind: 'visual', name: 'grid' },
    undefined,
    true,
  ]);
});

test('presets are renamed, reordered and deleted, and undo brings one back', async () => {
  const { save, command, own, set } = await openShelf();
  save('mixer', 'One');
  set('/mixer/crossfade', 1);
  save('mixer', 'One');
  command({ type: 'rename-preset', index: 0, name: '<b>First</b>' });
  command({ type: 'move-preset', index: 1, to: 0 });
  expect(own()).toEqual(['One 2', '<b>First</b>']);
  command({ type: 'delete-preset', index: 0 });
  expect(own()).toEqual(['<b>First</b>']);
  command({ type: 'undo' });
  expect(own()).toHaveLength(2);
});

test('a morph takes its beats, fades effects in and out, and stores only where it ends', async () => {
  const { recall, store, value } = await openShelf(
    '--set',
    '/presets/morph=4',
    '--set',
    '/master/fx/invert/on=1',
  );
  const signals: Signal[] = [];
  store.subscribe((change) => signals.push(...change.signals.filter(({ type }) => type === 'glide')));
  recall('master/effects', 'Arcade');
  const glide = (name: string, from: unknown, to: unknown) => ({
    type: 'glide',
    address: `/master/fx/${name}`,
    from,
    to,
    seconds: 2,
  });
  expect(signals).toEqual(
    expect.arrayContaining([
      glide('invert/on', true, true),
      glide('invert/mix', 1, 0),
      glide('crt/mix', 0, 1),
    ]),
  );
  expect([value('/master/fx/invert/on'), value('/master/fx/crt/on')]).toEqual([undefined, true]);
});

test('randomising spares what is locked, off or vital, and revert goes back to before the first', async () => {
  const { set, value, command, store } = await openShelf(
    '--set',
    '/master/fx/flow/on=1',
    '--set',
    '/deck/a/source/twist=0.5',
  );
  command({ type: 'lock', address: '/deck/a/source/twist', locked: true });
  const before = store.state.show.values;
  for (const _ of [1, 2]) set('/presets/mixer/randomise', true);
  const changed = Object.keys(store.state.show.values).filter(
    (address) => value(address) !== before[address],
  );
  expect(changed).toEqual(expect.arrayContaining(['/deck/a/source/glow', '/master/fx/flow/strength']));
  expect(changed.filter((address) => /twist|crossfade|opacity|tiles|blackout|render/.test(address))).toEqual(
    [],
  );
  set('/presets/mixer/revert', true);
  expect(store.state.show.values).toEqual(before);
});

test('every factory preset names only what exists, within its range', () => {
  const ofVisuals = [...catalog.visuals.values()].flatMap(({ name, presets = [] }) =>
    presets.map((preset) => ({ ...preset, scope: 'source' as const, for: name, modulators: [] })),
  );
  expect(
    openAs('preset', writeFile('all.json', writePresets([...catalog.presets, ...ofVisuals]))).notes,
  ).toEqual([]);
  expect(catalog.presets.length).toBeGreaterThan(12);
});

test('presets of the first version open whole', () => {
  const fixture = resolve('test/fixtures/presets-v1.json');
  expect(openAs('preset', fixture)).toMatchObject({
    presets: JSON.parse(readFileSync(fixture, 'utf8')).presets,
    notes: [],
  });
});

describe("huff's presets", () => {
  const settings = {
    corruptOn: 'true',
    block: '16',
    fbZ: '1.01',
    feedback: '0.5',
    symMode: 'hv',
    trailLayers: '3',
  };
  const expected = {
    'fx/tiles/on': true,
    'fx/tiles/block': 16,
    'fx/feedback/on': true,
    'fx/feedback/zoom': expect.closeTo(59.7, 1),
    'fx/symmetry/mode': 'both',
    'fx/trails/on': true,
  };

  test.each([
    ['named', { name: 'factory:melt', version: 1, params: settings }, ['melt']],
    ['flat', { _v: 1, ...settings }, ['Prëset']],
    ['a bank', { one: { _v: 1, ...settings }, two: { _v: 1 } }, ['one', 'two']],
    [
      'Classic',
      { format: 'huff-classic-preset', formatVersion: 1, name: 'Late', preset: { _v: 1, ...settings } },
      ['Late'],
    ],
  ])("are read when %s, with a value beyond huff's own slider as written", (_, data, names) => {
    const { presets, notes } = openAs('preset', jsonFile(data));
    expect([presets.map(({ name }) => name), notes]).toEqual([names, []]);
    expect(presets[0].values).toMatchObject(expected);
  });

  test('go on the master by --preset, which says what was clamped or dropped', async () => {
    const bank = jsonFile({
      calm: { _v: 1 },
      wild: { _v: 1, solarizeOn: true, glitchJitter: '9', cluSpeed: '2' },
    });
    const { value, notices, own } = await openShelf('--preset', `${bank}#wild`);
    expect([value('/master/fx/solarize/on'), value('/master/fx/tiles/jitter'), own()]).toEqual([
      true,
      2,
      ['calm', 'wild'],
    ]);
    expect(notices()).toMatch(/glitchJitter 9 .*clamped to 2\.\n.*Dropped.*cluSpeed/);
  });

  test('are imported all or not at all, and the error names the file, the place and the cause', async () => {
    const { command, own, store } = await openShelf();
    command({ type: 'open', deck: 'a', path: jsonFile({ good: { _v: 1 }, bad: { _v: 1, block: 'large' } }) });
    expect(store.state.status.decks.a.error).toMatch(
      /^Prëset.JSON: In the preset "bad": block must be a number.*"large"/,
    );
    expect(own()).toEqual([]);
  });
});

describe("the Hydra mixer's presets", () => {
  test('a bank is added without replacing any, and twice is no different from once', async () => {
    const { command, own, store } = await openShelf();
    const bank = (color: string) =>
      jsonFile({ renderer: 'strobe', presets: [{ color, acceleration: '0.2' }] });
    for (const color of ['#ff0000', '#00ff00', '#ff0000'])
      command({ type: 'open', deck: 'b', path: bank(color) });
    expect(own()).toEqual(['Hydra 1', 'Hydra 1 2']);
    expect(store.state.status.imported?.notes).toEqual(['"Hydra 1" is here already.']);
  });

  test('the bank of its video player becomes presets for clips', () => {
    const bank = JSON.stringify({ renderer: 'video', presets: [{ playbackRate: '2', reverse: true }] });
    expect(documentOf(bank, 'video.json')).toMatchObject({
      presets: [{ for: 'clip', values: { speed: 2, reverse: true } }],
    });
  });

  test('its clipboard text puts the visual on the deck as it was sent', async () => {
    const { command, store, value } = await openShelf();
    command({
      type: 'paste',
      chain: 'b',
      text: '{name: "bars", settings: {barWidth: "4.5", direction: "down",},} // from a friend',
    });
    expect([
      store.state.show.sources.b,
      value('/deck/b/source/bar-width'),
      value('/deck/b/source/direction'),
    ]).toEqual([{ kind: 'visual', name: 'bars' }, 4.5, 'down']);
  });
});

test('whatever is pasted is read or explained, and what is read can be written and read again', () => {
  const keys = fc.constantFrom(
    '_v',
    'block',
    'symMode',
    'corruptOn',
    'depth',
    'barWidth',
    'color',
    '__proto__',
    'constructor',
  );
  const settings = fc.dictionary(
    keys,
    fc.oneof(fc.constantFrom('1', '-1e99', 'v', 'toString', '#fff'), fc.jsonValue({ maxDepth: 1 })),
  );
  const visual = fc.constantFrom('bars', 'video', 'unknown', 'constructor', '');
  const data = fc.oneof(
    settings,
    fc.record({ name: fc.jsonValue({ maxDepth: 0 }), params: settings }),
    fc.dictionary(fc.string(), settings),
    fc.record({ renderer: visual, presets: fc.array(settings) }),
    fc.record({ name: visual, settings }),
  );
  fc.assert(
    fc.property(data, (given) => {
      let presets;
      acceptsOrExplains(
        () => (presets = presetsFromData(catalog, JSON.parse(JSON.stringify(given)), 'Any')?.presets),
      );
      if (presets)
        expect(documentOf(writePresets(presets), 'Again')).toMatchObject({
          presets: JSON.parse(JSON.stringify(presets)),
        });
    }),
  );
});
