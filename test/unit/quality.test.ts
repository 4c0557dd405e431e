import { expect, test } from 'vitest';
import { createGovernor, isStarved, type Governor } from '../../renderer/engine/quality';

/** A machine that needs `cost` seconds for a frame at full size. Returns the scale of every frame. */
function run(governor: Governor, cost: number, seconds: number) {
  const scales = [];
  for (let time = 0; time < seconds;) {
    const took = Math.max(1 / 60, cost * governor.scale ** 2);
    governor.frame(took, 60);
    scales.push(governor.scale);
    time += took;
  }
  return scales;
}

test('a fast machine stays at full size, even through a hitch', () => {
  const governor = createGovernor();
  run(governor, 0.005, 5);
  governor.frame(0.8, 60);
  expect(new Set(run(governor, 0.005, 5))).toEqual(new Set([1]));
});

test('a slow machine drops within seconds to a size that it can draw smoothly', () => {
  expect(run(createGovernor(), 0.06, 4).at(-1)).toBe(0.5);
  expect(run(createGovernor(), 0.4, 8).at(-1)).toBe(0.25);
});

test('tries at a finer size grow rare, and full size returns when the load has gone', () => {
  const governor = createGovernor();
  const scales = run(governor, 0.06, 600);
  expect(scales.filter((scale, index) => scale > scales[index - 1]).length).toBeLessThan(10);
  expect(run(governor, 0.005, 150).at(-1)).toBe(1);
});

test('the mixer gives way only to an output that stutters, and until it is well clear of that', () => {
  expect([isStarved(false, 30, 60), isStarved(false, 15, 15), isStarved(false, 15, 60)]).toEqual([
    false,
    false,
    true,
  ]);
  expect([isStarved(true, 30, 60), isStarved(true, 50, 60), isStarved(true, 15, 15)]).toEqual([
    true,
    false,
    false,
  ]);
});
