import { expect, test } from 'vitest';
import { BLACK, BLUE, GREEN, pngFile, RED, WHITE } from '../support/files';
import { colorAt, difference, everyPixel, near, pixel, range, type Pixels } from '../support/pixels';
import { dotPng, flatPng, fx, mapPng, useRig } from './rig';

const { play, last } = useRig();
const [map, red, blue] = [mapPng(), flatPng(...RED), flatPng(...BLUE)];

const layer = (values: object) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`/deck/a/layer/${name}`, value]));
/** Nothing shows but what the effects paint. */
const BARE = layer({ prime: false, base: false });
const count = (shot: Pixels, matches: (color: number[]) => boolean) =>
  everyPixel(shot).filter(matches).length;
const lit = (color: number[]) => color.some((level) => level > 0);
const SMALL_TILES = { block: 16, size: 1, smear: 0, gap: 0, jitter: 0, amount: 0.25 };

function centreOf(shot: Pixels) {
  let [x, y, mass] = [0, 0, 0];
  everyPixel(shot).forEach(([level], at) => {
    [x, y, mass] = [x + level * (at % shot.width), y + level * Math.floor(at / shot.width), mass + level];
  });
  return { x: x / mass, y: y / mass, area: mass / 255 };
}

test('tiles paste a frame back where it came from, all in one instanced draw', async () => {
  const [shot, plain] = [
    await last({ a: map, set: { ...BARE, ...fx('tiles', SMALL_TILES) } }),
    await last({ a: map }),
  ];
  const source = everyPixel(plain);
  const painted = everyPixel(shot).flatMap((color, at) => (lit(color) ? [[color, source[at]]] : []));
  expect(painted.length).toBeGreaterThan(4 * 256);
  expect(painted.length).toBeLessThanOrEqual(8 * 256);
  expect(painted.filter(([found, expected]) => String(found) !== String(expected))).toEqual([]);
  expect(shot.instancedDraws).toBe(1);
});

test('tiles reach into the past as far as depth lets them', async () => {
  const redLeft = async (depth: number) => {
    const set = {
      ...layer({ prime: false, persistence: 0 }),
      ...fx('tiles', { ...SMALL_TILES, depth, amount: 4, rate: 60 }),
    };
    return count(await last({ a: red, set, frames: 50, at: { 40: { a: blue } } }), ([level]) => level > 200);
  };
  expect(await redLeft(1)).toBeGreaterThan(3000);
  expect(await redLeft(0)).toBe(0);
});

test('smear copies a tile along its angle, and the gap and clusters limit where tiles go', async () => {
  const shotOf = (values: object) =>
    last({ a: map, set: { ...BARE, ...fx('tiles', { ...SMALL_TILES, ...values }) } });
  const moved = (shot: Pixels) =>
    everyPixel(shot).filter((color, at) => lit(color) && color[0] < 2 * (at % 128)).length;
  expect(moved(await shotOf({ smear: 2, angle: 360 }))).toBeGreaterThan(500);
  expect(moved(await shotOf({ smear: 2, angle: 180 }))).toBe(0);
  expect(count(await shotOf({ amount: 7, gap: 200 }), lit)).toBeLessThanOrEqual(256);
  expect(count(await shotOf({ amount: 1, cluster: true, centres: 1, spread: 2 }), lit)).toBeLessThanOrEqual(
    20 * 20,
  );
});

test('trails paint the past over the present, and the luma key drops its dark parts', async () => {
  const colorWith = async (key: number) => {
    const set = { ...layer({ prime: false }), ...fx('trails', { layers: 1, depth: 1, key }) };
    return colorAt(await last({ a: red, set, frames: 8, at: { 5: { a: blue } } }));
  };
  expect(await colorWith(0)).toEqual(near(RED, 8));
  expect(await colorWith(0.5)).toEqual(BLUE);
});

test('scanlines shift whole rows sideways', async () => {
  const shot = await last({
    a: map,
    set: { ...BARE, ...fx('scanlines', { bands: 1, height: 10, opacity: 1, shift: 0.5 }) },
  });
  const rows = range(72).filter((y) => lit(pixel(shot, 64, y)));
  expect(rows).toEqual(range(10, rows[0]));
  const shifts = new Set(rows.flatMap((y) => [60, 68].map((x) => x - pixel(shot, x, y)[0] / 2)));
  expect([...shifts]).toEqual([expect.toSatisfy((shift: number) => shift !== 0)]);
  expect(rows.map((y) => pixel(shot, 64, y)[1] / 3)).toEqual(rows);
});

const ONLY_MOVED = layer({ base: false, feed: 0, persistence: 1 });
const STILL_FEEDBACK = { amount: 1, zoom: 0, spin: 0 };

test.each([30, 60, 120])('feedback drifts by the second, at %i frames a second', async (fps) => {
  const shots = await play({
    a: dotPng(),
    fps,
    frames: fps / 2 + 1,
    set: { ...ONLY_MOVED, ...fx('feedback', { ...STILL_FEEDBACK, x: 60 }) },
  });
  expect(centreOf(shots.at(-1)!).x - centreOf(shots[0]).x).toBeCloseTo(30, 0);
});

test('feedback zooms from the centre and turns clockwise', async () => {
  const zoomed = await last({
    a: dotPng(),
    frames: 30,
    set: { ...ONLY_MOVED, ...fx('feedback', { ...STILL_FEEDBACK, zoom: 100 }) },
  });
  expect(centreOf(zoomed).area / 256).toBeCloseTo(Math.E, 0);
  const rightOfCentre = pngFile('right.png', 128, 72, (x, y) =>
    Math.hypot(x - 83.5, y - 35.5) < 6 ? WHITE : BLACK,
  );
  const turned = await last({
    a: rightOfCentre,
    frames: 30,
    set: { ...ONLY_MOVED, ...fx('feedback', { ...STILL_FEEDBACK, spin: 180 }) },
  });
  expect([centreOf(turned).x, centreOf(turned).y]).toEqual(near([63.5, 55.5], 1));
});

test('persistence fades the layer to nothing, and at 1 keeps it', async () => {
  const redsWith = async (persistence: number) => {
    const set = { ...ONLY_MOVED, ...layer({ persistence }), ...fx('feedback', STILL_FEEDBACK) };
    return (await play({ a: red, frames: 70, set })).map((shot) => colorAt(shot)[0]);
  };
  const fading = await redsWith(0);
  expect([fading[0], fading[1], fading.at(-1)]).toEqual([235, 216, 0]);
  expect((await redsWith(1)).at(-1)).toBe(255);
});

test('flow moves cells as rigid blocks, and compounds', async () => {
  const shots = await play({
    a: map,
    frames: 3,
    set: { ...ONLY_MOVED, ...fx('flow', { strength: 240, scale: 16 }) },
  });
  const shift = (x: number, y: number) => [
    pixel(shots[0], x, y)[0] / 2 - x,
    pixel(shots[0], x, y)[1] / 3 - y,
  ];
  expect(shift(49, 33)).toEqual(shift(62, 46));
  expect(Math.hypot(...shift(49, 33))).toBeGreaterThan(3);
  const plain = await last({ a: map });
  expect(difference(shots[2], plain).mean).toBeGreaterThan(2 * difference(shots[0], plain).mean);
});

test('implode pulls the picture in, and pulse warps an earlier frame', async () => {
  const areaWith = async (implode: number) =>
    centreOf(
      await last({
        a: dotPng(),
        frames: 4,
        set: { ...ONLY_MOVED, ...fx('flow', { strength: 120, scale: 4, implode }) },
      }),
    ).area;
  expect(await areaWith(1)).toBeLessThan(128);
  expect(await areaWith(-1)).toBeGreaterThan(384);
  const shots = await play({
    a: red,
    frames: 20,
    set: { ...ONLY_MOVED, ...fx('flow', { pulse: 0.1 }) },
    at: { 10: { a: blue } },
  });
  expect([colorAt(shots[15]), colorAt(shots[16])]).toEqual([RED, BLUE]);
});

test('solarize after a layer effect compounds in the kept layer', async () => {
  const set = { ...ONLY_MOVED, ...fx('feedback', STILL_FEEDBACK), ...fx('solarize', { threshold: 0.1 }) };
  const shots = await play({ a: flatPng(200, 200, 200), frames: 3, set });
  expect(shots.map((shot) => colorAt(shot)[0])).toEqual([55, 200, 55]);
});

test('the base video and the background show beneath the layer, and clear empties it', async () => {
  const set = { ...ONLY_MOVED, ...layer({ background: 'green' }), ...fx('feedback', STILL_FEEDBACK) };
  const at = {
    1: { a: blue },
    2: { set: layer({ prime: false, clear: true }) },
    3: { set: layer({ base: true, level: 0.5 }) },
  };
  expect((await play({ a: red, set, frames: 4, at })).map((shot) => colorAt(shot))).toEqual([
    RED,
    RED,
    GREEN,
    near([0, 127, 128]),
  ]);
});

test('the history holds no more frames than its memory allows', async () => {
  // At 1 MB a frame, 16 MB is a quarter of a second.
  const set = { ...BARE, '/render/memory': 16, ...fx('flow', { pulse: 4 }) };
  const shots = await play({
    a: red,
    size: [512, 512],
    scale: 1 / 8,
    frames: 22,
    set,
    at: { 5: { a: blue } },
  });
  expect([colorAt(shots[19]), colorAt(shots[20])]).toEqual([RED, BLUE]);
});

test('the same seed gives the same frames, and another seed other frames', async () => {
  const glitch = {
    ...fx('tiles', { block: 12 }),
    ...fx('scanlines', { height: 4 }),
    ...fx('flow'),
    ...fx('feedback'),
  };
  const run = (seed: number) => play({ a: map, frames: 12, set: { ...glitch, '/master/seed': seed } });
  const [first, again, other] = [await run(7), await run(7), await run(8)];
  expect(first.map((shot, index) => difference(shot, again[index]).max)).toEqual(range(12).fill(0));
  expect(difference(first[11], other[11]).mean).toBeGreaterThan(1);
});
