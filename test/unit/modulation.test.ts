import { expect, test } from 'vitest';
import type { z } from 'zod';
import { SILENCE, type Heard } from '../../app/model/audio/features';
import { createModulation } from '../../app/model/control/modulation';
import { modulatorSchema } from '../../app/model/control/modulator';
import { emptyShow, type Values } from '../../app/model/show';
import { paramTable } from '../../app/model/table';
import { catalog } from '../../shaders/catalog';

const FADER = '/mixer/crossfade';
const CLEAR = '/master/layer/clear';
const table = paramTable(catalog, emptyShow(catalog));

type Draft = Partial<z.input<typeof modulatorSchema>>;
interface Run {
  fps?: number;
  stored?: Values;
  heard?(time: number): Partial<Heard>;
  beat?(time: number): number;
}

/** At 120 BPM, the first frame at time zero. */
function run(
  seconds: number,
  drafts: (time: number) => Draft[],
  { fps = 20, stored = {}, heard, beat }: Run = {},
) {
  const modulation = createModulation();
  const frames = Array.from({ length: seconds * fps + 1 }, (_, index) => {
    const time = index / fps;
    const modulators = drafts(time).map((draft) => modulatorSchema.parse({ target: FADER, ...draft }));
    const music = { bpm: 120, beat: beat?.(time) ?? 2 * time, heard: { ...SILENCE, ...heard?.(time) } };
    return modulation.advance(modulators, table, stored, index && 1 / fps, music);
  });
  return {
    values: frames.map(({ values }) => Number(values[FADER]?.toFixed(3))),
    firedAt: frames.flatMap(({ fired }, index) => (fired.includes(CLEAR) ? index / fps : [])),
  };
}

const level = (value: number) => ({ features: { ...SILENCE.features, level: value } });
const largestStep = (values: number[]) =>
  Math.max(...values.slice(1).map((value, index) => Math.abs(value - values[index])));

test('an LFO takes its beats for a cycle, on top of the stored value and within the range', () => {
  const { values } = run(2, () => [{ beats: 4, shape: 'triangle', max: 0.8 }], {
    fps: 2,
    stored: { [FADER]: 0.3 },
  });
  expect(values).toEqual([0.3, 0.7, 1, 0.7, 0.3]);
});

test('modulators on one parameter add up, and one that is off adds nothing', () => {
  const still = { from: 'steps', steps: [1], max: 0.2 } as const;
  expect(run(0, () => [still, still, { ...still, on: false }] as unknown as Draft[]).values).toEqual([0.4]);
});

test.each([
  ['a new rate', (time: number) => [{ beats: time < 1.3 ? 4 : 3 }], undefined],
  ['a sync', () => [{ beats: 3 }], (time: number) => 2 * time + (time < 1.3 ? 0 : 1.4)],
])('%s makes no jump, and the LFO comes back into step with the bar', (_, drafts, beat) => {
  const { values } = run(6, drafts, { fps: 60, beat });
  expect(largestStep(values)).toBeLessThan(0.06);
  expect(values.at(-1)).toBeCloseTo(0.5 - 0.5 * Math.cos((2 * Math.PI * (beat?.(6) ?? 12)) / 3), 2);
});

test('a step sequence moves on with the beat', () => {
  expect(run(2, () => [{ from: 'steps', beats: 1, steps: [0.1, 0.9, 0.5] }], { fps: 2 }).values).toEqual([
    0.1, 0.9, 0.5, 0.1, 0.9,
  ]);
});

test('a random walk wanders smoothly, the same way for the same seed', () => {
  const walk = (seed: number) =>
    run(20, () => [{ from: 'walk', beats: 1 }], { stored: { '/master/seed': seed } }).values;
  expect(walk(1)).toEqual(walk(1));
  expect(walk(1)).not.toEqual(walk(2));
  expect(largestStep(walk(1))).toBeLessThan(0.07);
  expect(Math.max(...walk(1)) - Math.min(...walk(1))).toBeGreaterThan(0.4);
});

test('a feature goes through gain, dead zone and curve', () => {
  const { values } = run(3, () => [{ from: 'level', gain: 2, deadZone: 0.2, curve: 'ease-in' }], {
    fps: 1,
    heard: (time) => level([0.1, 0.3, 0.5, 0.9][time]),
  });
  expect(values).toEqual([0, 0.25, 1, 1]);
});

test.each([20, 100])('attack and release take their time at %i frames a second', (fps) => {
  const { values } = run(3, () => [{ from: 'level', attack: 0.5, release: 2 }], {
    fps,
    heard: (time) => level(Number(time > 0 && time <= 1)),
  });
  expect([values[fps / 2], values.at(-1)]).toEqual([expect.closeTo(0.95, 2), expect.closeTo(0.05, 2)]);
});

test('a beat or a drum fires a trigger once, even if the clock is nudged back', () => {
  const nudged = (time: number) => 2 * time - (time > 1.02 ? 0.2 : 0);
  expect(run(2.5, () => [{ target: CLEAR, from: 'beat', beats: 2 }], { beat: nudged }).firedAt).toEqual([
    0, 1, 2.1,
  ]);
  const heard = (time: number) => ({
    hits: time === 0.5 ? (['kick'] as const) : [],
    features: { ...SILENCE.features, kick: Number(time >= 0.5) },
  });
  expect(run(1, () => [{ target: CLEAR, from: 'kick' }], { heard }).firedAt).toEqual([0.5]);
});
