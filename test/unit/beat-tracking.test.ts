import { expect, test } from 'vitest';
import { TAU } from '../../app/model/math';
import { createRandom } from '../../app/model/random';
import { drumLoop, type LoopOptions, render } from '../support/drums';
import { distanceTo, inTurn, listen, score } from '../support/listening';

const sampleRate = 22_050;
const loopOf = (options: Partial<LoopOptions>) => drumLoop({ bpm: 120, seconds: 10, sampleRate, ...options });

function expectFollowed(loop: ReturnType<typeof loopOf>, from = 8) {
  const { tempoError, beatError } = score(listen(loop), loop.beats, from);
  expect(tempoError).toBeLessThan(0.01);
  expect(beatError).toBeLessThan(0.04);
}

test.each<Partial<LoopOptions>>([
  { pattern: 'house', bpm: 124, sampleRate: 48_000 },
  { pattern: 'techno', bpm: 138, sampleRate: 44_100, noise: 0.05 },
  { pattern: 'rock', bpm: 70 },
  { pattern: 'rock', bpm: 112, swing: 1 / 3, swung: 8, humanise: 0.012 },
  { pattern: 'breakbeat', bpm: 134, gain: 0.03 },
  { pattern: 'hip-hop', bpm: 93, swing: 0.3, lead: 1.5 },
  { pattern: 'two-step', bpm: 180 },
])('$pattern at $bpm BPM is followed, on the beat, within 8 seconds', (options) => {
  expectFollowed(loopOf(options));
});

test.each(['rock', 'kick', 'click', 'house', 'two-step'] as const)(
  'the pattern tells 85 from 170 BPM in %s',
  (pattern) => {
    for (const bpm of [85, 170]) expectFollowed(loopOf({ pattern, bpm }));
  },
);

test.each([
  ['a pad', false],
  ['hats that play off the beat', true],
])('the beat carries on through eight bars of %s', (_, hats) => {
  const breakdown = { from: 7.98, to: 23.98, hats };
  expectFollowed(loopOf({ pattern: 'house', seconds: 27, noise: 0.01, breakdown }));
});

test('confidence falls in a breakdown and comes back with the drums', () => {
  const steps = listen(loopOf({ seconds: 23, breakdown: { from: 7.98, to: 15.98 } }));
  const [before, during, after] = [790, 1590, 2290].map((step) => steps[step]!.features.confidence);
  expect(Math.min(before!, after!)).toBeGreaterThan(0.8);
  expect(during).toBeLessThan(0.4);
});

test.each<[string, Partial<LoopOptions>]>([
  ['a little faster', { bpm: 125 }],
  ['slower and much quieter', { bpm: 96, gain: 0.2, pattern: 'hip-hop' }],
  ['as fast but out of step', { bpm: 120 }],
])('a new track that is %s is followed within 7 seconds', (_, next) => {
  expectFollowed(inTurn(loopOf({ seconds: 8.25 }), loopOf({ ...next, seconds: 9, seed: 2 })), 15.25);
});

test('the pulse is 1 once on each beat, and falls between', () => {
  const loop = loopOf({ lead: 0.123 });
  const steps = listen(loop).filter(({ time }) => time > 6);
  const peaks = steps.filter(({ features }) => features.pulse === 1);
  expect(peaks).toHaveLength(8);
  for (const { time } of peaks) expect(distanceTo(loop.beats, time)).toBeLessThan(0.02);
  expect(Math.min(...steps.map(({ features }) => features.pulse))).toBeLessThan(0.02);
});

test('the beat stops soon after the sound does', () => {
  const silence = { samples: new Float32Array(3 * sampleRate), sampleRate, beats: [] };
  const last = listen(inTurn(loopOf({ seconds: 6 }), silence)).at(-1);
  expect(last).toMatchObject({ tempo: null, features: { pulse: 0, confidence: 0 } });
});

const random = createRandom(1);
let rumble = 0;

test.each<[string, (time: number) => number]>([
  ['silence', () => 0],
  ['hiss', () => random() - 0.5],
  ['rumble', () => (rumble = 0.99 * rumble + 0.05 * (random() - 0.5))],
  ['a tone', (time) => 0.5 * Math.sin(TAU * 440 * time)],
  ['mains buzz', (time) => ((49.7 * time) % 1) - 0.5],
])('%s has no beat', (_, at) => {
  expect(listen({ samples: render(10, sampleRate, at), sampleRate }).some(({ tempo }) => tempo)).toBe(false);
});
