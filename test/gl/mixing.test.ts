import { describe, expect, test } from 'vitest';
import { BLENDS, OPERATIONS } from '../../app/model/mixing';
import { BLACK, BLUE, RED } from '../support/files';
import { colorAt, difference, near } from '../support/pixels';
import { flatPng, fx, swatchA, swatchB, useRig } from './rig';

const { play, last, canvas2d } = useRig();
const [a, b] = [swatchA(), swatchB()];
const redAndBlue = { a: flatPng(...RED), b: flatPng(...BLUE) };

describe('halfway, the mix is what Canvas 2D draws', () => {
  test.each(OPERATIONS)('%s', async (operation) => {
    const set = { '/mixer/blend': operation, '/mixer/crossfade': 0.5 };
    // These two divide, which magnifies a level of rounding in the see-through parts.
    const tolerance = operation === 'color-dodge' || operation === 'color-burn' ? 10 : 2;
    const expected = await canvas2d({ file: a }, { file: b, operation });
    const apart = difference(await last({ a, b, set }), expected);
    expect(apart.max).toBeLessThanOrEqual(tolerance);
    expect(apart.mean).toBeLessThan(0.6);

    const swapped = await canvas2d({ file: b }, { file: a, operation });
    expect(
      difference(await last({ a, b, set: { ...set, '/mixer/swap': true } }), swapped).max,
    ).toBeLessThanOrEqual(tolerance);
  });
});

test('in every blend mode and either order, the ends are exactly deck A and deck B', async () => {
  const alone = [await canvas2d({ file: a }), await canvas2d({ file: b })];
  for (const blend of BLENDS) {
    const at = {
      1: { set: { '/mixer/crossfade': 1 } },
      2: { set: { '/mixer/swap': true } },
      3: { set: { '/mixer/crossfade': 0 } },
    };
    const shots = await play({ a, b, set: { '/mixer/blend': blend }, frames: 4, at });
    expect(
      [0, 1, 1, 0].map((deck, index) => difference(shots[index], alone[deck]).max),
      blend,
    ).toEqual([0, 0, 0, 0]);
  }
});

describe('a filter draws what the canvas filter of that name draws', () => {
  test.each([
    ['brightness', { amount: 1.7 }, 'brightness(1.7)'],
    ['contrast', { amount: 0.4 }, 'contrast(0.4)'],
    ['contrast', { amount: 2 }, 'contrast(2)'],
    ['grayscale', { amount: 0.8 }, 'grayscale(0.8)'],
    ['hue-rotate', { amount: 200 }, 'hue-rotate(200deg)'],
    ['invert', { amount: 0.9 }, 'invert(0.9)'],
    ['opacity', { amount: 0.3 }, 'opacity(0.3)'],
    ['saturate', { amount: 2.5 }, 'saturate(2.5)'],
    ['sepia', { amount: 0.7 }, 'sepia(0.7)'],
  ])('%s %o', async (name, values, filter) => {
    const apart = difference(await last({ a, set: fx(name, values) }), await canvas2d({ file: a, filter }));
    expect(apart.max).toBeLessThanOrEqual(2);
  });

  // The browser approximates a Gaussian with box blurs, so these agree less closely.
  test.each([
    ['blur', { radius: 2 }, 'blur(2px)'],
    ['blur', { radius: 12 }, 'blur(12px)'],
    ['drop-shadow', { x: 9, y: 0, blur: 0, color: '#00ff80' }, 'drop-shadow(9px 0px 0px #00ff80)'],
    ['drop-shadow', { x: 8, y: 5, blur: 4, color: '#00ff80' }, 'drop-shadow(8px 5px 4px #00ff80)'],
  ])('%s %o', async (name, values, filter) => {
    const expected = await canvas2d({ file: a, filter });
    const apart = difference(await last({ a, set: fx(name, values) }), expected);
    expect(apart.mean).toBeLessThan(1.5);
    expect(apart.max).toBeLessThanOrEqual(12);
    expect(difference(await last({ a }), expected).max).toBeGreaterThan(60);
  });

  test('and filters follow the order of the chain', async () => {
    const set = { ...fx('invert'), ...fx('brightness', { amount: 0.5 }) };
    const shot = await last({ a, set, chains: { a: ['invert', 'brightness'] } });
    expect(
      difference(shot, await canvas2d({ file: a, filter: 'invert(1) brightness(0.5)' })).max,
    ).toBeLessThanOrEqual(2);
    const other = await last({ a, set, chains: { a: ['brightness', 'invert'] } });
    expect(
      difference(other, await canvas2d({ file: a, filter: 'brightness(0.5) invert(1)' })).max,
    ).toBeLessThanOrEqual(2);
  });
});

test('dissolve is a linear mix, shaped by the curve and scaled by deck opacity', async () => {
  const quarter = { '/mixer/crossfade': 0.25 };
  const colorWith = async (set: object) =>
    colorAt(await last({ ...redAndBlue, set: { ...quarter, ...set } }));
  expect(await colorWith({})).toEqual(near([191, 0, 64], 1));
  expect(await colorWith({ '/mixer/curve': 'smooth' })).toEqual(near([215, 0, 40], 1));
  expect(await colorWith({ '/mixer/curve': 'cut' })).toEqual(RED);
  expect(await colorWith({ '/deck/a/opacity': 0.5 })).toEqual(near([96, 0, 64], 1));
});

test('an auto-fade takes its time, turns back from where it is, and yields to a hand', async () => {
  const auto = { set: { '/mixer/auto': true } };
  const blues = async (at: object) =>
    (await play({ ...redAndBlue, set: { '/mixer/time': 1 }, fps: 4, frames: 6, at: { 1: auto, ...at } })).map(
      (shot) => colorAt(shot)[2],
    );
  expect(await blues({})).toEqual(near([0, 64, 128, 191, 255, 255], 1));
  expect(await blues({ 3: auto })).toEqual(near([0, 64, 128, 96, 64, 32], 1));
  expect(await blues({ 3: { set: { '/mixer/crossfade': 0.2 } } })).toEqual(near([0, 64, 128, 51, 51, 51], 1));
});

test('freeze holds the picture, and blackout wins over it', async () => {
  const at = {
    1: { set: { '/master/freeze': true } },
    2: { set: { '/mixer/crossfade': 1 } },
    3: { set: { '/master/blackout': true } },
    4: { set: { '/master/blackout': false } },
    5: { set: { '/master/freeze': false } },
  };
  expect((await play({ ...redAndBlue, frames: 6, at })).map((shot) => colorAt(shot))).toEqual([
    RED,
    RED,
    RED,
    BLACK,
    RED,
    BLUE,
  ]);
});
