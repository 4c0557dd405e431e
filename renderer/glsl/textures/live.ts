/** Sound and keys as textures. */
import type { Hands } from '../../../app/model/hands';
import type { Music } from '../../../app/model/music';
import type { TextureContent } from '../description';

/** One row of pixels for each list, from the bottom up. */
export function rowsTexture(rows: readonly Uint8Array[]): TextureContent {
  const width = rows[0]!.length;
  const pixels = new Uint8Array(width * rows.length);
  rows.forEach((row, index) => pixels.set(row, index * width));
  return { from: 'data', width, height: rows.length, channels: 1, pixels };
}

export const soundTexture = ({ heard }: Music): TextureContent =>
  rowsTexture([heard.spectrum, heard.waveform]);

export const keyboardTexture = ({ keys }: Hands): TextureContent =>
  rowsTexture([keys.down, keys.pressed, keys.toggled].map((row) => row.map((on) => 255 * on)));

/** Each new sample is the mean of those that it covers. */
export function resampled(samples: Uint8Array, count: number): Uint8Array {
  const step = samples.length / count;
  return new Uint8Array(count).map((_, index) => {
    const covered = samples.subarray(Math.floor(index * step), Math.ceil((index + 1) * step));
    return Math.round(covered.reduce((sum, sample) => sum + sample, 0) / covered.length);
  });
}
