import { expect, test } from 'vitest';
import { RED } from '../support/files';
import { colorAt, difference, type Pixels } from '../support/pixels';
import { flatPng, useRig } from './rig';

const rig = useRig();
const LIMITED = { '/master/flash-limiter': true };

/** Pairs of opposite changes of a tenth in the luminance of the whole picture. */
function flashesIn(shots: Pixels[]) {
  const weights = [0.2126, 0.7152, 0.0722, 0];
  const levels = shots.map(
    ({ data }) =>
      data.reduce((sum, level, at) => sum + weights[at % 4]! * (level / 255) ** 2.2, 0) / (data.length / 4),
  );
  let [extreme, direction, turns] = [levels[0]!, 0, 0];
  for (const level of levels) {
    if (direction * (level - extreme) > 0) extreme = level;
    else if (Math.abs(level - extreme) >= 0.1)
      [extreme, direction, turns] = [level, Math.sign(level - extreme), turns + 1];
  }
  return turns / 2;
}

test.each([30, 60, 144])(
  'at %i frames a second, the limiter holds a fast strobe to three flashes a second',
  async (fps) => {
    const take = { a: 'strobe', size: [64, 36] as [number, number], fps, frames: 2 * fps };
    const flashing = {
      shape: 'rectangle',
      'beat-sync': false,
      frequency: 1,
      acceleration: 0.2,
      interval: 1.5,
    };
    const set = Object.fromEntries(
      Object.entries(flashing).map(([name, value]) => [`/deck/a/source/${name}`, value]),
    );
    expect(flashesIn(await rig.play({ ...take, set }))).toBeGreaterThan(12);
    const limited = flashesIn(await rig.play({ ...take, set: { ...set, ...LIMITED } }));
    expect(limited).toBeLessThanOrEqual(6);
    expect(limited).toBeGreaterThan(1);
  },
);

test('the limiter leaves calm motion and a single cut as they are', async () => {
  const take = {
    a: 'liquid',
    b: flatPng(...RED),
    frames: 20,
    at: { 19: { set: { '/mixer/crossfade': 1 } } },
  };
  const [free, limited] = [await rig.play(take), await rig.play({ ...take, set: LIMITED })];
  expect(Math.max(...free.map((shot, at) => difference(shot, limited[at]!).max))).toBeLessThanOrEqual(1);
  expect(colorAt(limited[19]!)).toEqual(RED);
});

test.each(['liquid', 'tunnel', 'starfield', 'contours'])(
  '%s moves as evenly after twelve hours',
  async (a) => {
    const shots = await rig.play({ a, frames: 12, at: { 1: { skip: 12 * 3600 } } });
    const steps = shots.slice(2).map((shot, at) => difference(shot, shots[at + 1]!).mean);
    expect(Math.min(...steps)).toBeGreaterThan(0.6 * Math.max(...steps));
  },
);
