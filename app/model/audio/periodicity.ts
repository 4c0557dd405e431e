import { lerp } from '../math';
import { STEPS_PER_SECOND, sum } from './steps';

/** Candidates span the octave above this tempo. Which octave is meant is a question for `metre.ts`. */
const SLOWEST_BPM = 92;
const CANDIDATES = 300;

/** The lags that count, in steps: from a fast eighth note to a slow bar. */
const SHORTEST_LAG = 15;
const LONGEST_LAG = 400;

export interface Periodicity {
  /** In steps. */
  readonly period: number;
  /** Near 1 when the sound repeats exactly, and near 0 for noise. */
  readonly clarity: number;
}

/**
 * Finds the period at whose halves and doubles the voices are most like themselves. Leaving out the
 * triples is what tells a beat from the dotted notes of a syncopated pattern.
 */
export function findPeriodicity(voices: readonly Float32Array[]): Periodicity {
  const likeness = autocorrelate(voices);
  let best: Periodicity = { period: STEPS_PER_SECOND / 2, clarity: 0 };
  for (let candidate = 0; candidate < CANDIDATES; candidate++) {
    const period = (60 * STEPS_PER_SECOND) / (SLOWEST_BPM * 2 ** (candidate / CANDIDATES));
    let total = 0;
    let weights = 0;
    for (let lag = period / 2; lag < likeness.length - 1; lag *= 2) {
      const weight = weightOf(lag, likeness.length);
      total += weight * lerp(likeness[Math.floor(lag)]!, likeness[Math.ceil(lag)]!, lag % 1);
      weights += weight;
    }
    if (total / weights > best.clarity) best = { period, clarity: total / weights };
  }
  return best;
}

/** Fades lags in and out, so that no candidate gains from where its multiples fall. */
function weightOf(lag: number, longest: number): number {
  return Math.min(1, Math.log2(lag / SHORTEST_LAG) / 3, 3 * Math.log2(longest / lag));
}

function autocorrelate(voices: readonly Float32Array[]): Float64Array {
  const { length } = voices[0]!;
  const likeness = new Float64Array(Math.min(LONGEST_LAG, Math.floor(length * 0.7)));
  for (const voice of voices) {
    // The floor removes the flutter of noise, and the root lets quiet strokes count beside loud ones.
    const floor = sum(voice) / length;
    const roots = blur(voice.map((stroke) => Math.sqrt(Math.max(0, stroke - floor))));
    const mean = sum(roots) / length;
    const centred = roots.map((value) => value - mean);
    for (let lag = 0; lag < likeness.length; lag++) {
      let total = 0;
      for (let step = lag; step < length; step++) total += centred[step]! * centred[step - lag]!;
      likeness[lag]! += total / (length - lag);
    }
  }
  const energy = likeness[0] || 1;
  return likeness.map((value) => value / energy);
}

/** Widens each stroke by a step either way, since no drummer is exact. */
function blur(values: Float32Array): Float32Array {
  return values.map((value, step) => (value + (values[step - 1] ?? 0) + (values[step + 1] ?? 0)) / 3);
}
