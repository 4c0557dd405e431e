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

const BODY = between(380, 1150);
const RATTLE = between(1150, 3300);

export function strokesOf(slices: Float32Array, rises: Float32Array): Strokes {
  // A kick over a held bass note rises little, so the level that it reaches counts too.
  const kick = Math.sqrt(sumIn(rises, VOICE_RANGES.kick) * sumIn(slices, VOICE_RANGES.kick));
  const hihat = sumIn(rises, VOICE_RANGES.hihat);
  const body = sumIn(rises, BODY);
  // Cymbals reach down into the range of the snare, and must not pass for one.
  const rattle = Math.max(0, sumIn(rises, RATTLE) - 0.25 * hihat);
  // A snare fills both halves of its range, where the overtones of a bass fill one.
  const snare = 1.5 * (body + rattle) + 9 * Math.sqrt(body * rattle);
  return { kick, snare, hihat };
}
