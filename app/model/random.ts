import { lerp, smoothstep } from './math';

/** Mixes two integers into 32 well-spread bits. */
export function hash(a: number, b: number): number {
  let bits = Math.imul(a, 0x9e3779b1) ^ Math.imul(b + 0x7f4a7c15, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}

const unit = (bits: number): number => bits / 2 ** 32;

export type Random = () => number;

/** Numbers from 0 up to 1, the same ones for the same seed. */
export function createRandom(seed: number): Random {
  let drawn = 0;
  return () => unit(hash(seed, drawn++));
}

/** Four octaves of smooth value noise, from 0 to 0.94 and mostly near the middle. */
export function noise(seed: number, x: number, y = 0): number {
  let sum = 0;
  for (let octave = 0; octave < 4; octave++) {
    const frequency = 2 ** octave;
    sum += lattice(hash(seed, octave), x * frequency, y * frequency) / (2 * frequency);
  }
  return sum;
}

/** The same noise, centred on 0. */
export const signedNoise = (seed: number, x: number, y = 0): number => 2 * noise(seed, x, y) - 1;

function lattice(seed: number, x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const across = smoothstep(x - column);
  const along = (rowSeed: number): number =>
    lerp(unit(hash(rowSeed, column)), unit(hash(rowSeed, column + 1)), across);
  return lerp(along(hash(seed, row)), along(hash(seed, row + 1)), smoothstep(y - row));
}
