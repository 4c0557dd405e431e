import { PNG } from 'pngjs';
import { expect } from 'vitest';

export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

export const decodePng = (bytes: Buffer): Pixels => PNG.sync.read(bytes);

export const pixel = ({ width, data }: Pixels, x: number, y: number) => [
  ...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3),
];

/** The colour at a place from 0,0 to 1,1. */
export const colorAt = (image: Pixels, u = 0.5, v = 0.5) =>
  pixel(image, Math.floor(u * image.width), Math.floor(v * image.height));

export const quartersOf = (image: Pixels) =>
  [0.25, 0.75].flatMap((v) => [0.25, 0.75].map((u) => colorAt(image, u, v)));

export function numberOf(image: Pixels) {
  let number = 0;
  for (let bit = 0; bit < 8; bit++) if (colorAt(image, (bit + 0.5) / 8)[1] > 127) number += 1 << bit;
  return number;
}

/** The largest and the mean difference of any colour channel. */
export function difference(a: Pixels, b: Pixels) {
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  let [max, sum] = [0, 0];
  a.data.forEach((level, at) => {
    const apart = at % 4 === 3 ? 0 : Math.abs(level - b.data[at]);
    [max, sum] = [Math.max(max, apart), sum + apart];
  });
  return { max, mean: sum / (0.75 * a.data.length) };
}

export const near = (color: number[], tolerance = 2) =>
  color.map((level) =>
    expect.toSatisfy((found: number) => Math.abs(found - level) <= tolerance, `${level} ± ${tolerance}`),
  );

export const range = (length: number, from = 0) => Array.from({ length }, (_, index) => from + index);

export const everyPixel = (image: Pixels) =>
  range(image.width * image.height).map((at) => pixel(image, at % image.width, Math.floor(at / image.width)));
