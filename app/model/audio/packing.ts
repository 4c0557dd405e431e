/** How steps are kept as bytes, in memory and in files. A change here needs a new version of the format. */

import { lerp } from '../math';
import { BINS, type Feature, FEATURES, type Heard, type Hit, HITS } from './features';
import { sum } from './steps';

/** A byte for each feature, then a bit for each hit. */
export const STEP_BYTES = FEATURES.length + 1;

/** The spectrum and the waveform are kept 25 times a second, as 96 points each. */
export const STEPS_PER_SCOPE = 4;
const POINTS = 96;
export const SCOPE_BYTES = 2 * POINTS;

/** The bin at which each point starts. The spectrum keeps its bass, where notes lie close, in full. */
const startsOf = (curve: (point: number) => number): number[] =>
  Array.from({ length: POINTS + 1 }, (_, point) => Math.round(curve(point)));
const SPECTRUM_STARTS = startsOf((point) => point + (BINS - POINTS) * (point / POINTS) ** 3);
const WAVEFORM_STARTS = startsOf((point) => (BINS * point) / POINTS);

export function packStep({ features, hits }: Heard): number[] {
  const bits = sum(hits.map((hit) => 1 << HITS.indexOf(hit)));
  return [...FEATURES.map((name) => Math.round(255 * features[name])), bits];
}

export function unpackFeature(steps: Uint8Array, step: number, name: Feature): number {
  return steps[step * STEP_BYTES + FEATURES.indexOf(name)]! / 255;
}

export function unpackHits(steps: Uint8Array, step: number): Hit[] {
  const bits = steps[step * STEP_BYTES + FEATURES.length]!;
  return HITS.filter((_, bit) => bits & (1 << bit));
}

export function packScopes({ spectrum, waveform }: Heard): number[] {
  return [...shrink(spectrum, SPECTRUM_STARTS), ...shrink(waveform, WAVEFORM_STARTS)];
}

export function unpackScopes(scopes: Uint8Array, step: number): Pick<Heard, 'spectrum' | 'waveform'> {
  const start = Math.floor(step / STEPS_PER_SCOPE) * SCOPE_BYTES;
  return {
    spectrum: stretch(scopes.subarray(start, start + POINTS), SPECTRUM_STARTS),
    waveform: stretch(scopes.subarray(start + POINTS, start + SCOPE_BYTES), WAVEFORM_STARTS),
  };
}

function shrink(bins: Uint8Array, starts: readonly number[]): number[] {
  return starts
    .slice(1)
    .map((end, point) => Math.round(sum(bins, starts[point], end) / (end - starts[point]!)));
}

/** Joins the points with straight lines. */
function stretch(points: Uint8Array, starts: readonly number[]): Uint8Array {
  const bins = new Uint8Array(BINS);
  points.forEach((value, point) => {
    const start = starts[point]!;
    const width = starts[point + 1]! - start;
    for (let offset = 0; offset < width; offset++) {
      const along = (offset + 0.5) / width - 0.5;
      bins[start + offset] = Math.round(
        lerp(value, points[point + Math.sign(along)] ?? value, Math.abs(along)),
      );
    }
  });
  return bins;
}

export interface ByteLog {
  add(bytes: readonly number[]): void;
  bytes(): Uint8Array;
}

/** Collects bytes whose number is not known in advance. */
export function createByteLog(): ByteLog {
  let buffer = new Uint8Array(0);
  let length = 0;
  return {
    add(bytes) {
      if (length + bytes.length > buffer.length) {
        const grown = new Uint8Array(Math.ceil(1.5 * (length + bytes.length)));
        grown.set(buffer);
        buffer = grown;
      }
      buffer.set(bytes, length);
      length += bytes.length;
    },
    bytes: () => buffer.slice(0, length),
  };
}
