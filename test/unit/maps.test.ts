import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { openAs } from '../../app/host/documents';
import { mapFromData, writeMap } from '../../app/model/control/map-file';
import { HUFF_CONTROLS } from '../../app/model/huff-controls';
import { emptyShow } from '../../app/model/show';
import { paramTable } from '../../app/model/table';
import { catalog } from '../../shaders/catalog';
import { newFolder, writeFile } from '../support/files';
import { openHost } from '../support/host';
import { fakeMidi } from '../support/midi';
import { oscsend } from '../support/osc';
import { acceptsOrExplains, fc } from '../support/property';

const FIXTURE = resolve('test/fixtures/map-v1.json');
const mapFile = (data: object) => writeFile('Mäp.JSON', JSON.stringify(data));

test('a map of the first version opens, and survives export and import', () => {
  const { map } = openAs('map', FIXTURE);
  expect(map).toMatchObject({
    name: 'Café desk',
    bindings: JSON.parse(readFileSync(FIXTURE, 'utf8')).bindings,
    notes: [],
  });
  expect(openAs('map', writeFile('again.json', writeMap(map.name, map.bindings))).map).toEqual(map);
});

test("each of huff's controls is one of ours", () => {
  const table = paramTable(catalog, emptyShow(catalog));
  expect(
    [...HUFF_CONTROLS.values()]
      .flatMap(({ targets }) => targets)
      .filter((target) => !table.has(`/master/${target}`)),
  ).toEqual([]);
});

test("a MIDI map of huff's plays over huff's ranges, and what is lost is listed", async () => {
  const midi = fakeMidi('Any');
  const { director, store, value } = await openHost(['visual:grid'], newFolder(), 'desktop', midi.machine);
  const mappings = [
    { _section: 'Faders' },
    { param: 'fbTheta', cc: 1, type: 'range' },
    { param: 'corruptOn', cc: '2', type: 'toggle' },
    { param: 'cluInertia', cc: 3, type: 'range' },
    { param: 'block', cc: 4, enabled: false },
    { param: 'block', cc: 400 },
  ];
  director.command({
    type: 'open',
    deck: 'a',
    path: mapFile({ name: 'Mine', version: 1, channel: 3, mappings }),
  });
  midi.from('Any', [0xb2, 1, 127], [0xb2, 2, 64], [0xb0, 1, 0]);
  await expect
    .poll(() => ['/master/fx/feedback/spin', '/master/fx/tiles/on'].map(value))
    .toEqual([120, true]);
  expect(store.state.status.imported).toEqual({
    summary: 'Mine: 2 bindings added.',
    notes: [/nothing like cluInertia/, /block is switched off/, /tiles\/block was left out.*127/].map(
      (note) => expect.stringMatching(note),
    ),
  });
});

test("an OSC map of huff's divides integers by 127, as huff does", async () => {
  const mappings = [
    { param: 'baseMix', addr: '/1/fader1' },
    { param: 'symPos', addr: '/tilt', inputMin: -1, inputMax: 1 },
    { param: 'resetMotionBtn', addr: '/1/push', type: 'trigger' },
  ];
  const { oscPort, value } = await openHost(['--map', mapFile({ mappings })]);
  oscsend(oscPort, '/1/fader1', 'i', 32);
  oscsend(oscPort, '/tilt', 'f', 0.5);
  oscsend(oscPort, '/1/push', 'f', 1);
  await expect
    .poll(() =>
      ['layer/level', 'fx/symmetry/position', 'fx/feedback/zoom'].map((name) => value(`/master/${name}`)),
    )
    .toEqual([32 / 127, 0.75, 0]);
});

test("the Hydra mixer's file binds a deck's visual, and only while that visual is on it", async () => {
  const midi = fakeMidi('Any');
  const dials = {
    1: { deck: '1', visual: 'tunnel', variable: 'sides' },
    2: { deck: '1', visual: 'grid', variable: 'speed' },
    3: { deck: '2', visual: 'butterchurn', variable: 'blend' },
    4: {},
  };
  const args = ['visual:tunnel', '--map', mapFile({ assignments: { padsKeys: {}, dials, sticks: {} } })];
  const { value, notices } = await openHost(args, newFolder(), 'desktop', midi.machine);
  midi.from('Any', [0xb0, 1, 127], [0xb0, 2, 127], [0xe0, 127, 127]);
  await expect
    .poll(() => ['/deck/a/source/sides', '/deck/a/source/speed', '/mixer/crossfade'].map(value))
    .toEqual([12, undefined, 1]);
  expect(notices()).toMatch(/CC 3 .*butterchurn.*\nCC 4 .*did not save/);
});

test('an import names the bindings that it replaces, and one that fails changes nothing', async () => {
  const { director, store } = await openHost(['--map', 'generic']);
  const { bindings } = store.state.show;
  director.command({
    type: 'open',
    deck: 'a',
    path: mapFile({
      format: 'moshdeck-map',
      version: 1,
      bindings: [bindings[0], { target: '/x', input: { kind: 'cc', number: 128 } }],
    }),
  });
  expect(store.state.status.decks.a.error).toMatch(/^Mäp.JSON: At "bindings.1.input.number"/);
  expect(store.state.show.bindings).toBe(bindings);
  director.command({ type: 'open', deck: 'a', path: mapFile({ mappings: [{ param: 'baseMix', cc: 1 }] }) });
  expect(store.state.status.imported?.notes).toEqual(['CC 1 no longer sets /mixer/crossfade.']);
});

test('whatever a foreign map holds is read or explained', () => {
  const words = fc.constantFrom(
    'depth',
    'refreshBtn',
    'toggle',
    'cc',
    'constructor',
    '/a',
    'tunnel',
    'sides',
    '1',
  );
  const keys = fc.constantFrom(
    'param',
    'cc',
    'addr',
    'type',
    'target',
    'sourceKind',
    'number',
    'max',
    'deck',
    'visual',
    'variable',
  );
  const entry = fc.oneof(
    fc.dictionary(keys, fc.oneof(words, fc.jsonValue({ maxDepth: 1 }))),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const file = fc.oneof(
    fc.record({ mappings: fc.array(entry), channel: fc.integer({ min: -2, max: 20 }) }),
    fc.record({ assignments: fc.record({ dials: fc.dictionary(fc.string({ maxLength: 2 }), entry) }) }),
    fc.jsonValue(),
  );
  fc.assert(fc.property(file, (data) => acceptsOrExplains(() => mapFromData(catalog, data))));
});
