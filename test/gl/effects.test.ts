import { expect, test } from 'vitest';
import { BLACK, BLUE, GREEN, quartersPng, RED, WHITE } from '../support/files';
import { colorAt, difference, everyPixel, near, pixel, quartersOf, range } from '../support/pixels';
import { dotPng, flatPng, fx, mapPng, useRig } from './rig';

const { play, last } = useRig();
const [map, quarters, dot, white] = [mapPng(), quartersPng(128, 72), dotPng(), flatPng(...WHITE)];

test.each([
  ['vertical', 'top-left', [RED, RED, BLUE, BLUE]],
  ['vertical', 'bottom-right', [GREEN, GREEN, WHITE, WHITE]],
  ['horizontal', 'top-right', [RED, GREEN, RED, GREEN]],
  ['horizontal', 'bottom-left', [BLUE, WHITE, BLUE, WHITE]],
  ['quad', 'top-left', [RED, RED, RED, RED]],
  ['quad', 'top-right', [GREEN, GREEN, GREEN, GREEN]],
  ['quad', 'bottom-left', [BLUE, BLUE, BLUE, BLUE]],
  ['quad', 'bottom-right', [WHITE, WHITE, WHITE, WHITE]],
])('mirror %s keeps the %s', async (mode, corner, expected) => {
  expect(quartersOf(await last({ a: quarters, set: fx('mirror', { mode, corner }) }))).toEqual(expected);
});

test('a mirror reflects, and its layer mode blends a flipped copy', async () => {
  const shot = await last({ a: map, set: fx('mirror', { corner: 'top-left' }) });
  expect([pixel(shot, 10, 5), pixel(shot, 117, 5)]).toEqual([near([20, 15, 0], 0), near([20, 15, 0], 0)]);
  const layered = await last({ a: quarters, set: fx('mirror', { mode: 'layer', blend: 'difference' }) });
  expect(quartersOf(layered)).toEqual(range(4).map(() => [255, 255, 0]));
});

test('a kaleidoscope of eight segments repeats every quarter turn', async () => {
  const shot = await last({ a: map, size: [72, 72], set: fx('kaleidoscope') });
  for (const [x, y] of [
    [40, 5],
    [60, 20],
    [10, 30],
  ]) {
    expect(pixel(shot, 71 - y, x)).toEqual(near(pixel(shot, x, y)));
    expect(pixel(shot, 71 - x, y)).toEqual(near(pixel(shot, x, y)));
  }
  expect(new Set(everyPixel(shot).map(String)).size).toBeGreaterThan(200);
});

test('pixelate leaves one colour for each cell', async () => {
  const shot = await last({ a: map, set: fx('pixelate', { cells: 8, square: false }) });
  expect(new Set(everyPixel(shot).map(String)).size).toBe(64);
});

test('mix fades a coordinate effect and a colour effect into the picture', async () => {
  expect(quartersOf(await last({ a: quarters, set: fx('mirror', { mix: 0.5 }) }))[0]).toEqual(
    near([128, 128, 0]),
  );
  expect(colorAt(await last({ a: white, set: fx('invert', { mix: 0.25 }) }))).toEqual(near([191, 191, 191]));
});

test('bloom spreads only what is brighter than its threshold', async () => {
  const set = fx('bloom', { radius: 6 });
  const shot = await last({ a: dot, set });
  expect(pixel(shot, 75, 36)[0]).toBeGreaterThan(30);
  expect(pixel(shot, 5, 5)).toEqual(BLACK);
  expect(colorAt(await last({ a: flatPng(90, 90, 90), set }))).toEqual([90, 90, 90]);
});

test('chromatic aberration moves red one way and blue the other', async () => {
  const shot = await last({ a: dot, set: fx('chromatic', { offset: 4 }) });
  expect([54, 64, 73].map((x) => pixel(shot, x, 36))).toEqual([BLUE, WHITE, RED]);
});

test('motion blur lingers for the same time at any frame rate, and leaves no ghost', async () => {
  const redsAt = async (fps: number, frames: number) =>
    (
      await play({
        a: white,
        fps,
        frames,
        set: fx('motion-blur', { length: 0.1 }),
        at: { 1: { a: flatPng(...BLACK) } },
      })
    ).map((shot) => colorAt(shot)[0]);
  const [fast, slow] = [await redsAt(60, 60), await redsAt(20, 3)];
  expect([fast[6], slow[2]]).toEqual(near([255 / Math.E, 255 / Math.E], 2));
  expect(fast.at(-1)).toBe(0);
});

test('the CRT has dark lines at its pitch, and black corners where the glass curves', async () => {
  const flat = await last({ a: white, set: fx('crt', { curve: 0, mask: 0, lines: 1, pitch: 8 }) });
  const column = range(24, 24).map((y) => pixel(flat, 64, y)[0]);
  expect(column.slice(8)).toEqual(near(column.slice(0, 16), 1));
  expect(Math.max(...column) - Math.min(...column)).toBeGreaterThan(150);
  expect(pixel(await last({ a: white, set: fx('crt', { curve: 1 }) }), 1, 1)).toEqual(BLACK);
});

test('a vignette darkens steadily towards the corners', async () => {
  const shot = await last({ a: white, set: fx('vignette') });
  const outwards = [0.5, 0.75, 0.85, 0.99].map((place) => colorAt(shot, place, place)[0]);
  expect(outwards[0]).toBe(255);
  expect(outwards).toEqual([...new Set(outwards)].sort((x, y) => y - x));
  expect(outwards[3]).toBeLessThan(50);
});

test('solarize inverts what is above its threshold, and keeps edges sharp', async () => {
  const shot = await last({ a: quarters, set: fx('solarize', { red: 0.5 }) });
  expect(quartersOf(shot)).toEqual([RED, near([128, 0, 255]), BLUE, BLACK]);
  expect(new Set(everyPixel(shot).map(String)).size).toBe(4);
});

test('symmetry reflects about its position', async () => {
  const shot = await last({ a: map, set: fx('symmetry', { position: 0.75 }) });
  expect([90, 101].map((x) => pixel(shot, x, 10)[0])).toEqual([180, 180]);
  expect(quartersOf(await last({ a: quarters, set: fx('symmetry', { mode: 'horizontal' }) }))).toEqual([
    RED,
    GREEN,
    RED,
    GREEN,
  ]);
});

test('a size in pixels keeps its look when fewer pixels are drawn', async () => {
  const set = fx('blur', { radius: 8 });
  const half = await last({ a: quarters, set, scale: 0.5 });
  expect(
    difference(half, await last({ a: quarters, size: [64, 36], set: fx('blur', { radius: 4 }) })).max,
  ).toBeLessThanOrEqual(1);
});
