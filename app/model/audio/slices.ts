import { MAGNITUDE_TO_RMS } from './fft';
import type { BANDS } from './features';
import { binOf } from './steps';

/** The spectrum is cut at these frequencies, about half an octave apart, for levels and for onsets. */
const EDGES = [
  20, 80, 120, 180, 260, 380, 550, 800, 1150, 1650, 2350, 3300, 4500, 6000, 7500, 9000, 11_000,
] as const;

type Edge = (typeof EDGES)[number];

export const SLICES = EDGES.length - 1;

/** The slices from `from` up to `to`, and how many bins of the spectrum they hold. */
export interface Range {
  readonly from: number;
  readonly to: number;
  readonly bins: number;
}

export function between(low: Edge, high: Edge): Range {
  return { from: EDGES.indexOf(low), to: EDGES.indexOf(high), bins: binOf(high) - binOf(low) };
}

export const EVERYTHING = between(20, 11_000);

export const BAND_RANGES: Readonly<Record<(typeof BANDS)[number], Range>> = {
  sub: between(20, 80),
  low: between(80, 260),
  mid: between(260, 3300),
  high: between(3300, 11_000),
};

/** The RMS of the sound in each slice. */
export function sliceSpectrum(magnitudes: Float32Array): Float32Array {
  const slices = new Float32Array(SLICES);
  for (let slice = 0; slice < SLICES; slice++) {
    slices[slice] = MAGNITUDE_TO_RMS * norm(magnitudes, binOf(EDGES[slice]!), binOf(EDGES[slice + 1]!));
  }
  return slices;
}

export const rmsIn = (slices: Float32Array, { from, to }: Range): number => norm(slices, from, to);

function norm(values: Float32Array, from: number, to: number): number {
  let squares = 0;
  for (let index = from; index < to; index++) squares += values[index]! * values[index]!;
  return Math.sqrt(squares);
}
