import { TAU } from '../math';

/** The mean square of the Blackman window. */
const WINDOW_POWER = 0.3046;

/** Multiplies the root of the summed squares of some magnitudes into the RMS of the sound in them. */
export const MAGNITUDE_TO_RMS = Math.sqrt(2 / WINDOW_POWER);

/**
 * Measures `size` samples, a power of two, into half as many magnitudes, with the window and the
 * scale of a Web Audio analyser. Each call overwrites the result of the one before.
 */
export function createFft(size: number): (samples: Float32Array) => Float32Array {
  const table = (at: (angle: number) => number): Float64Array =>
    Float64Array.from({ length: size }, (_, index) => at((TAU * index) / size));
  const window = table((angle) => (0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle)) / size);
  const cosines = table(Math.cos);
  const sines = table(Math.sin);
  const reversed = new Uint32Array(size);
  for (let index = 1; index < size; index++) {
    reversed[index] = (reversed[index >> 1]! >> 1) | (index & 1 ? size >> 1 : 0);
  }
  const real = new Float64Array(size);
  const imaginary = new Float64Array(size);
  const magnitudes = new Float32Array(size / 2);

  function joinPairs(half: number): void {
    const stride = size / (2 * half);
    for (let offset = 0; offset < half; offset++) {
      const cosine = cosines[offset * stride]!;
      const sine = sines[offset * stride]!;
      for (let even = offset; even < size; even += 2 * half) {
        const odd = even + half;
        const x = real[odd]! * cosine + imaginary[odd]! * sine;
        const y = imaginary[odd]! * cosine - real[odd]! * sine;
        real[odd] = real[even]! - x;
        imaginary[odd] = imaginary[even]! - y;
        real[even]! += x;
        imaginary[even]! += y;
      }
    }
  }

  return (samples) => {
    for (let index = 0; index < size; index++) real[reversed[index]!] = samples[index]! * window[index]!;
    imaginary.fill(0);
    for (let half = 1; half < size; half *= 2) joinPairs(half);
    for (let bin = 0; bin < magnitudes.length; bin++) {
      magnitudes[bin] = Math.sqrt(real[bin]! * real[bin]! + imaginary[bin]! * imaginary[bin]!);
    }
    return magnitudes;
  };
}
