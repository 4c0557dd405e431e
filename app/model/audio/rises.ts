import { between, type Range, SLICES } from './slices';
import { sum } from './steps';

/** A rise is greatest about this many seconds after its cause, once that nears the middle of the frame. */
export const RISE_DELAY = 0.028;

/** A slice is compared with its loudest in these past steps, so that the ripple of a held note is no rise. */
const NEAREST = 2;
const FARTHEST = 6;
const RIPPLE = 1.1;

/** Says by how much each slice has just grown. */
export function createRises(): (slices: Float32Array) => Float32Array {
  const past: Float32Array[] = Array.from({ length: FARTHEST }, () => new Float32Array(SLICES));
  return (slices) => {
    const rises = slices.map((now, slice) => {
      let before = 0;
      for (let age = NEAREST; age <= FARTHEST; age++) before = Math.max(before, past[age - 1]![slice]!);
      return Math.max(0, now - RIPPLE * before);
    });
    past.pop();
    past.unshift(slices);
    return rises;
  };
}

export const VOICES = ['kick', 'snare', 'hihat'] as const;

export type Voice = (typeof VOICES)[number];

/** How hard each part of a drum kit was just struck. An ordinary kick and snare come out alike. */
export type Strokes = Readonly<Record<Voice, number>>;

export const VOICE_RANGES: Readonly<Record<Voice, Range>> = {
  kick: between(20, 180),
  snare: between(380, 3300),
  hihat: between(6000, 11_000),
};

export const sumIn = (slices: Float32Array, { from, to }: Range): number => sum(slices, from, to);

export function strokesOf(rises: Float32Array): Strokes {
  const hihat = sumIn(rises, VOICE_RANGES.hihat);
  // Cymbals reach down into the range of the snare, and must not pass for one.
  const snare = Math.max(0, sumIn(rises, VOICE_RANGES.snare) - 0.25 * hihat);
  return { kick: sumIn(rises, VOICE_RANGES.kick), snare: 4 * snare, hihat };
}
