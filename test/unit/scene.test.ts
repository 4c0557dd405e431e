import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SILENCE } from '../../app/model/audio/features';
import { declarationSchema } from '../../app/model/declared';
import { InputError } from '../../app/model/errors';
import { NO_MUSIC } from '../../app/model/music';
import { declareLayer } from '../../app/model/scene/declare';
import * as edits from '../../app/model/scene/edits';
import { factoryPath } from '../../app/model/scene/factory';
import { readScene } from '../../app/model/scene/read';
import { everyLayer, type SceneLayer } from '../../app/model/scene/scene';
import { sceneSchema } from '../../app/model/scene/schema';
import { sourceParams } from '../../app/model/table';
import { parseJson } from '../../app/model/text';
import { factoryText, SCENE_NAMES } from '../../presets/scenes';
import { createSceneValues } from '../../renderer/engine/sources/scene/values';
import { catalog } from '../../shaders/catalog';
import { SOLIDS } from '../../shaders/layers/mesh';
import { vocabulary } from '../../shaders/layers/vocabulary';
import { fc } from '../support/property';

const FIXTURE = readFileSync('test/fixtures/scene-v1.scene', 'utf8');

async function open(text: string, others: Record<string, string> = {}) {
  const files: Record<string, string> = { '/set/a.scene': text, ...others };
  const read = async (path: string) =>
    factoryText(path) ?? files[path] ?? Promise.reject(new InputError('It is missing.'));
  const { layers, palettes } = await readScene('/set/a.scene', read, vocabulary);
  const all = everyLayer(layers);
  const declare = (layer: SceneLayer) =>
    declareLayer(layer, palettes, vocabulary, sourceParams(catalog, layer.source ?? null));
  const values = createSceneValues(new Map(all.map((layer) => [layer.name, declare(layer)])), 1);
  const initial = Object.fromEntries(
    Object.entries(values.params).map(([name, param]) => [name, param.initial]),
  );
  return {
    text,
    layers,
    all,
    values,
    initial,
    layer: (name: string) => all.find((each) => each.name === name)!,
  };
}

const outline = (layers: readonly SceneLayer[]): string =>
  layers
    .map(({ name, type, layers: inner }) => (type === 'group' ? `${name}(${outline(inner)})` : name))
    .join(' ');

test('a layer takes its values from the theme, then its styles, then itself', async () => {
  const { initial, layers } = await open(FIXTURE);
  expect(outline(layers)).toBe('gradient stars front(ring logo)');
  expect(initial).toMatchObject({
    'gradient/blend': 'source-over',
    'gradient/color': '#ff0000',
    'gradient/color2': '#ff8800',
    'stars/blend': 'screen',
    'stars/source/twist': 0.5,
    'front/blend': 'source-over',
    'ring/color': '#ff8800',
    'ring/width': 100,
    'logo/color': '#00ffff',
    'logo/weight': 900,
    'logo/glow': 1,
    'logo/fx/blur/on': true,
    'logo/fx/blur/radius': 2,
  });
});

test('a mapping moves a value through its range, from wherever its slider rests', async () => {
  const { values } = await open(FIXTURE);
  const hear = (low: number, stored = {}, delta = 10) => {
    const music = { ...NO_MUSIC, heard: { ...SILENCE, features: { ...SILENCE.features, low } } };
    values.advance(delta, stored, {
      music,
      level: 0,
      listenedTo: false,
      react: false,
      global: (name) => (name === 'energy' ? 0.25 : 0),
    });
    return values.of('logo').scale;
  };
  expect(hear(0.1)).toBe(1);
  expect(hear(0.3)).toBeCloseTo(1.125);
  expect(hear(1, { 'logo/scale': 2 })).toBeCloseTo(2.5);
  expect(hear(0, {}, 0.1)).toBeCloseTo(1 + 0.5 / Math.E);
  expect(values.of('ring').width).toBe(200);
});

test('a scene adds to the one it extends, and overrides its layers by name', async () => {
  const { layers, initial, layer } = await open(
    `{ extends: '../lib/base.scene', palettes: { cold: ['#123456'] }, layers: [{ name: 'logo', size: 50 }, { file: 'x.png' }] }`,
    { '/lib/base.scene': FIXTURE },
  );
  expect(outline(layers)).toBe('gradient stars front(ring logo) file');
  expect(initial).toMatchObject({ 'logo/size': 50, 'logo/text': "It's late", 'logo/color': '#123456' });
  expect(layer('file').source).toEqual({ kind: 'image', path: '/set/x.png' });
});

test.each([
  [`layers: [{ type: 'partikles' }]`, 'Did you mean particles?'],
  [`layers: [{ type: 'fill', opacty: 1 }]`, 'Did you mean opacity?'],
  [`layers: [{ type: 'fill', opacity: 2 }]`, 'from 0 to 1, not 2'],
  [`layers: [{ type: 'fill', blend: 'scren' }]`, 'Did you mean screen?'],
  [`layers: [{ visual: 'tunel' }]`, 'Did you mean tunnel?'],
  [`layers: [{ visual: 'tunnel', source: { sids: 3 } }]`, 'Did you mean source/sides?'],
  [`layers: [{ type: 'fill', effects: { blurr: {} } }]`, 'Did you mean blur?'],
  [`layers: [{ type: 'fill', map: { from: 'kik', to: 'x' } }]`, 'Did you mean kick?'],
  [`layers: [{ type: 'fill', map: { from: 'kick', to: 'scal' } }]`, 'Did you mean scale?'],
  [`layers: [{ type: 'fill', map: { from: 'kick', to: 'blend' } }]`, 'moves a number'],
  [`styles: { neon: {} }, layers: [{ type: 'fill', style: 'neom' }]`, 'Did you mean neon?'],
  [`palettes: { neon: ['#fff'] }, layers: [{ type: 'fill', color: 'noon.1' }]`, 'Did you mean neon?'],
  [`themes: { night: {} }, theme: 'nite'`, 'There are night.'],
  [`styles: { a: { extends: 'b' }, b: { extends: 'a' } }`, 'circle: a → b → a'],
  [`extends: 'a.scene'`, 'circle: a.scene → a.scene'],
  [`extends: 'gone.scene'`, 'It is missing.'],
  [`extends: 'factory:tecno.scene'`, 'Did you mean techno?'],
  [`extends: 'factory:techno.scene', layers: [{ name: 'cor', x: 1 }]`, 'Did you mean core?'],
  [`layers: [{ name: 'a', type: 'fill' }, { name: 'a', type: 'fill' }]`, 'Two layers are called "a"'],
  [`version: 2`, 'A newer Moshdeck'],
  [`layers: [,]`, 'not valid JSON'],
])('%s is refused with its line and "%s"', async (fields, message) => {
  await expect(open(`// A scene\r\n{\r\n${fields}\r\n}`)).rejects.toMatchObject({
    line: 3,
    file: '/set/a.scene',
    message: expect.stringContaining(message),
  });
});

test('whatever is put anywhere in a scene, it is read or explained', async () => {
  const places = (data: unknown): [Record<string, unknown>, string][] =>
    typeof data === 'object' && data
      ? Object.entries(data).flatMap(([key, value]) => [[data, key], ...places(value)] as never)
      : [];
  const odd = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constant({ toString: 1 }));
  await fc.assert(
    fc.asyncProperty(fc.nat(), odd, async (index, value) => {
      const data = parseJson(FIXTURE);
      const [parent, key] = places(data)[index % places(data).length];
      parent[key] = value;
      await open(JSON.stringify(data)).catch((error) => expect(error).toBeInstanceOf(InputError));
    }),
    { numRuns: 150 },
  );
});

test.each(SCENE_NAMES)(
  'the built-in %s fits the published schema, and declares what the host accepts',
  async (name) => {
    const text = factoryText(factoryPath(name))!;
    sceneSchema.parse(parseJson(text));
    declarationSchema.parse({ params: (await open(text)).values.params });
  },
);

test('the solids have their edges', () => {
  expect(Object.values(SOLIDS).map(({ edges }) => edges.length)).toEqual([12, 6, 12, 30]);
});

test('saving changes only the values that differ', async () => {
  const scene = await open(FIXTURE);
  const stored = { 'front/opacity': 0.25, 'stars/source/twist': 0.5, 'logo/fx/blur/radius': 7, 'gone/x': 1 };
  expect(edits.withValues(scene, edits.unsaved(stored, scene.values.params))).toBe(
    FIXTURE.replace('0.8,', '0.25,').replace(
      '0.3 }],\n',
      '0.3 }],\n          effects: { blur: { radius: 7 } },\n',
    ),
  );
});

test('an inherited layer is saved as an override', async () => {
  const scene = await open(`{ extends: 'factory:techno.scene' }`);
  const { initial, layers } = await open(edits.withValues(scene, [['core/x', 5]]));
  expect([initial['core/x'], outline(layers)]).toEqual([5, outline(scene.layers)]);
});

test('layers are moved, grouped, copied and removed with their comments, and stay indented', async () => {
  let scene = await open(FIXTURE);
  const after = async (text: string) => outline((scene = await open(text)).layers);
  expect(await after(edits.swapped(scene, scene.layer('gradient'), scene.layer('stars')))).toBe(
    'stars gradient front(ring logo)',
  );
  expect(await after(edits.grouped(scene, scene.layer('gradient')))).toBe(
    'stars group(gradient) front(ring logo)',
  );
  expect(await after(edits.duplicated(scene, scene.layer('front')))).toBe(
    'stars group(gradient) front(ring logo) front-2(ring-2 logo-2)',
  );
  expect(await after(edits.withoutLayer(scene, scene.layer('front')))).toBe(
    'stars group(gradient) front-2(ring-2 logo-2)',
  );
  expect(await after(edits.movedInto(scene, scene.layer('logo-2')))).toBe(
    'stars group(gradient) front-2(ring-2) logo-2',
  );
  expect(scene.text).toContain(`{ twist: 0.5 } }, // Slow.
    {
      name: 'group',
      layers: [
        // The backdrop.
        { type: 'gradient', blend: 'source-over', name: 'gradient' },
      ],
    },`);
  expect(scene.text).toContain(`\n    /* The name, large. */\n    {\n      name: 'logo-2',\n`);
});

test('any run of edits leaves a scene that reads, however its file was laid out', async () => {
  const layouts = [
    FIXTURE,
    FIXTURE.replaceAll('\n', '\r\n'),
    JSON.stringify(parseJson(FIXTURE)),
    `{layers:[{text:'a'// x, y\n,}/*,*/,{text:'b'}// z\n]}`,
    '{}',
  ];
  const steps = fc.array(fc.tuple(fc.nat(5), fc.nat(), fc.string({ unit: 'binary', maxLength: 8 })), {
    maxLength: 5,
  });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...layouts), steps, async (text, run) => {
      let scene = await open(text);
      for (const [kind, index, words] of run) {
        const [layer, count] = [scene.all[index % scene.all.length], scene.all.length];
        const name = edits.freeName(scene, words);
        const size = layer && everyLayer([layer]).length;
        const [edit, growth] = (
          [
            [() => edits.withLayer(scene, { name, text: `${words}'"\\` }), 1],
            [() => edits.grouped(scene, layer), 1],
            [() => edits.duplicated(scene, layer), size],
            [() => edits.withoutLayer(scene, layer), -size],
            [() => edits.movedInto(scene, layer), 0],
            [() => edits.withEffect(scene, layer, 'invert'), 0],
          ] as const
        )[layer ? kind : 0];
        scene = await open(edit());
        expect(scene.all.length).toBe(count + growth);
        if (kind === 0) expect(scene.initial[`${name}/text`]).toBe(`${words}'"\\`);
      }
    }),
    { numRuns: 40 },
  );
});
