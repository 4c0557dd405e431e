import { BINS } from './features';

/** All sound is brought to this rate first, so that nothing later depends on the device or the file. */
export const RATE = 22_000;

export const STEPS_PER_SECOND = 100;

/** The samples that one step moves on by, and the samples that it looks at. */
export const HOP = RATE / STEPS_PER_SECOND;
export const FRAME = 2 * BINS;

export const binOf = (hertz: number): number => Math.round((hertz * FRAME) / RATE);

/** What to multiply by at each step, to fall to 1/e in this many seconds. */
export const decayOver = (seconds: number): number => Math.exp(-1 / (seconds * STEPS_PER_SECOND));

export const fromDecibels = (decibels: number): number => 10 ** (decibels / 20);

/** Adds a value to the end of a fixed window, and drops the oldest. */
export function slide(window: Float32Array, value: number): void {
  window.copyWithin(0, 1);
  window[window.length - 1] = value;
}

export function sum(values: ArrayLike<number>, from = 0, to = values.length): number {
  let total = 0;
  for (let index = from; index < to; index++) total += values[index]!;
  return total;
}

/** The feature `pulse`: 1 in the step that holds a beat, and nearly 0 by the next beat. */
export function pulseAt(sinceBeat: number, bpm: number): number {
  const late = Math.max(0, sinceBeat - 1 / STEPS_PER_SECOND);
  return Math.exp((-5 * late * bpm) / 60);
}
