export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Premultiplied pixels in which every pixel and channel differs from its neighbours. */
export function picture(
  width: number,
  height: number,
  { seed = 0, opaque = false, flip = false } = {},
): Picture {
  const data = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = [(3 * x) % 128, (5 * y) % 128, (x + y + seed) % 128, opaque ? 255 : 128 + (x % 128)];
      data.set(pixel, 4 * (x + width * (flip ? height - 1 - y : y)));
    }
  }
  return { width, height, data };
}

/** From RGBA to BGRA, or back. */
export const swapRedAndBlue = (data: Uint8Array) => data.map((_, at) => data[at % 2 ? at : at ^ 2]!);
