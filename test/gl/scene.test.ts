import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { BLACK, BLUE, GREEN, pngFile, quartersPng, RED, WHITE, writeFile } from '../support/files';
import {
  colorAt,
  difference,
  everyPixel,
  near,
  pixel,
  quartersOf,
  range,
  type Pixels,
} from '../support/pixels';
import { dotPng, swatchA, swatchB, useRig } from './rig';

const { play, last, canvas2d, targetsLeft } = useRig();
const scene = (...layers: object[]) => writeFile('a.scene', JSON.stringify({ layers }));
const shot = (...layers: object[]) => last({ a: scene(...layers) });

/** The first and last column and row that are lit. */
function bounds(image: Pixels) {
  const lit = everyPixel(image).flatMap((color, at) => (Math.max(...color) > 127 ? at : []));
  const [xs, ys] = [lit.map((at) => at % image.width), lit.map((at) => Math.floor(at / image.width))];
  return [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
}

const BOX = { shape: 'rectangle', width: 200, height: 100, stroke: 0, filled: true, color: '#fff' };

test('a layer is flipped, turned, fitted, anchored and tiled', async () => {
  const file = quartersPng();
  expect(quartersOf(await shot({ file, flip: 'x' }))).toEqual([GREEN, RED, WHITE, BLUE]);
  expect(quartersOf(await shot({ file, rotation: 90, scale: 2 }))).toEqual([BLUE, RED, WHITE, GREEN]);
  expect(bounds(await shot({ file: pngFile('w.png', 8, 8, () => WHITE), anchor: 'right' }))).toEqual([
    56, 127, 0, 71,
  ]);
  expect(bounds(await shot({ ...BOX, anchor: 'top-left', scale: 2, x: 100 }))).toEqual([10, 49, 0, 19]);
  const tiled = await shot({ file, scale: 0.5, repeat: 'both' });
  expect([colorAt(tiled, 0.1, 0.1), colorAt(tiled, 0.4, 0.4), colorAt(tiled, 0.9, 0.1)]).toEqual([
    WHITE,
    RED,
    BLUE,
  ]);
});

test('nearest keeps pixels square, and seamless hides the edge between tiles', async () => {
  const two = pngFile('two.png', 2, 1, (x) => (x ? WHITE : BLACK));
  expect(pixel(await shot({ file: two, sampling: 'nearest' }), 62, 36)).toEqual(BLACK);
  expect(pixel(await shot({ file: two }), 62, 36)).toEqual(near([121, 121, 121], 4));
  const ramp = { file: pngFile('ramp.png', 128, 72, (x) => [2 * x, 0, 0]), repeat: 'x', x: 640 };
  const jump = (image: Pixels) => Math.abs(pixel(image, 63, 36)[0] - pixel(image, 64, 36)[0]);
  expect(jump(await shot(ramp))).toBeGreaterThan(240);
  expect(jump(await shot({ ...ramp, seamless: 0.5 }))).toBeLessThan(6);
});

test('a layer is tinted, keyed, outlined, shadowed and given effects of its own', async () => {
  const blue = { type: 'fill', color: '#00f' };
  const keyed = await shot(blue, { file: dotPng(), 'luma-alpha': 1, tint: '#f00' });
  expect([colorAt(keyed), colorAt(keyed, 0.1)]).toEqual([RED, BLUE].map((color) => near(color)));
  const edged = await shot(blue, {
    ...BOX,
    outline: 30,
    'outline-color': '#f00',
    shadow: 1,
    'shadow-y': 100,
    'shadow-blur': 0,
  });
  expect([36, 42, 50, 60].map((y) => pixel(edged, 64, y))).toEqual(
    [WHITE, RED, BLACK, BLUE].map((color) => near(color, 6)),
  );
  const inverted = await shot(blue, { ...BOX, color: '#f0f', effects: { invert: {} } });
  expect([colorAt(inverted), colorAt(inverted, 0.1)]).toEqual([GREEN, BLUE]);
  for (const light of ['glow', 'bloom'])
    expect(pixel(await shot({ ...BOX, [light]: 2, 'glow-radius': 40 }), 64, 43)[0]).toBeGreaterThan(40);
});

test('type wraps, spreads and takes a stroke', async () => {
  const sizeOf = async (fields: object) => {
    const [left, right, top, bottom] = bounds(await shot({ text: 'HH HH', size: 200, ...fields }));
    return { width: right - left, height: bottom - top };
  };
  const [plain, wrapped, spaced] = [
    await sizeOf({}),
    await sizeOf({ wrap: 400 }),
    await sizeOf({ spacing: 0.25 }),
  ];
  expect(wrapped.width).toBeLessThan(plain.width / 2);
  expect(wrapped.height - plain.height).toBeCloseTo(23, -0.5);
  expect(spaced.width - plain.width).toBeCloseTo(20, -0.5);
  const stroked = everyPixel(
    await shot({ text: 'H', size: 500, color: '#f00', stroke: 40, 'stroke-color': '#0f0' }),
  );
  for (const color of [RED, GREEN]) expect(stroked).toContainEqual(color);
});

test.each(['source-over', 'lighter', 'screen', 'multiply', 'difference', 'overlay'] as const)(
  'still layers blended by %s over a moving one look as they do drawn one by one',
  async (blend) => {
    const [a, b] = [swatchA(), swatchB()];
    const moving = { file: b, map: { from: 'kick', to: 'x', range: [0, 1] } };
    const ours = await shot(moving, { file: a, blend }, { file: b, blend });
    const theirs = await canvas2d({ file: b }, { file: a, operation: blend }, { file: b, operation: blend });
    expect(difference(ours, theirs).max).toBeLessThan(5);
  },
);

test('thirty still layers cost no more passes than three, and one that is changed shows at once', async () => {
  const take = (count: number) => ({
    a: scene(...range(count).map((at) => ({ ...BOX, name: `n${at}`, y: 300, x: 10 * at, glow: 1 })), {
      ...BOX,
      spin: 90,
    }),
    frames: 6,
    at: { 3: { set: { '/deck/a/source/n1/y': -300 } } },
  });
  const [few, many] = [await play(take(3)), await play(take(30))];
  expect([few[2].draws, many[2].draws, many[5].draws]).toEqual([1, 1, few[5].draws]);
  expect([pixel(many[2], 64, 6), pixel(many[3], 64, 6)]).toEqual([BLACK, WHITE]);
});

test('a group moves and fades as one, and is drawn again when a layer in it changes', async () => {
  const a = scene({ x: 400, opacity: 0.5, layers: [BOX, { ...BOX, name: 'top', color: '#f00' }] });
  const shots = await play({ a, frames: 3, at: { 2: { set: { '/deck/a/source/top/visible': false } } } });
  expect(shots.map((each) => pixel(each, 104, 36))).toEqual(
    [
      [128, 0, 0],
      [128, 0, 0],
      [128, 128, 128],
    ].map((color) => near(color)),
  );
});

test('an effect that moves by itself keeps a still layer moving', async () => {
  const shots = await play({
    a: scene({ file: swatchA(), effects: { kaleidoscope: { spin: 90 } } }),
    frames: 4,
    fps: 4,
  });
  expect(difference(shots[2], shots[3]).mean).toBeGreaterThan(2);
});

test('scenes hold scenes and shaders, but not themselves', async () => {
  const shader = writeFile('s.frag', 'void mainImage(out vec4 color, vec2 at) { color = vec4(0, 1, 0, 1); }');
  const a = scene({ name: 'inner', file: scene({ file: shader }), source: { 'file/scale': 0.5 } });
  expect(bounds(await last({ a }))).toEqual([32, 95, 18, 53]);
  const first = writeFile('a.scene', `{ layers: [{ file: 'b.scene' }] }`);
  writeFile('b.scene', `{ layers: [\n{ file: 'a.scene' }] }`, dirname(first));
  expect((await last({ a: first })).problem).toMatch(
    /b.scene, line 2: .* circle: a.scene → b.scene → a.scene/,
  );
});

test('every drawing shows, repeats exactly, comes back after a lost context, and is freed', async () => {
  const types = ['gradient', 'particles', 'mesh', 'waveform', 'text', 'shape'];
  const a = scene(...types.map((type) => ({ type })), { file: dotPng([0, 0, 0, 0]) });
  const [kept, lost] = [
    await play({ a, frames: 3 }),
    await play({ a, frames: 3, at: { 2: { loseContext: true } } }),
  ];
  expect([difference(kept[1], lost[1]).max, difference(kept[2], lost[2]).max]).toEqual([0, 0]);
  for (const type of types) expect(Math.max(...everyPixel(await shot({ type })).flat())).toBeGreaterThan(40);

  const sound = { spectrum: Array(512).fill(255) };
  const heard = await last({
    a: scene({ type: 'spectrogram', seconds: 1, color: '#fff' }),
    frames: 3,
    fps: 4,
    sound,
  });
  expect(bounds(heard)).toEqual([0, 127, 36, 71]);
  expect(await targetsLeft()).toBe(0);
});
