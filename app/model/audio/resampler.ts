import { clamp } from '../math';
import { sum } from './steps';

/** Zero crossings of the filter on each side. Eight delay the sound by a millisecond at most. */
const LOBES = 8;

/** The places between two input samples for which a filter is worked out. */
const PHASES = 256;

/** Float files may pass 1, but a sample beyond this is damage, and would deafen what adapts to it. */
const LOUDEST = 4;

/** Takes the next samples of a stream, and calls `emit` with each sample at the new rate. */
export type Resampler = (samples: Float32Array, emit: (sample: number) => void) => void;

export function createResampler(from: number, to: number): Resampler {
  const stretch = Math.max(1, from / to);
  const taps = 2 * Math.ceil(LOBES * stretch);
  const filters = Array.from({ length: PHASES }, (_, phase) => lowPass(taps, stretch, phase / PHASES));
  // Each sample is written twice, so that the latest ones always lie in a row.
  const ring = new Float32Array(2 * taps);
  let oldest = 0;
  let taken = 0;
  let made = 0;

  return (samples, emit) => {
    for (let index = 0; index < samples.length; index++) {
      const sample = samples[index]!;
      ring[oldest] = ring[oldest + taps] = Number.isFinite(sample) ? clamp(sample, -LOUDEST, LOUDEST) : 0;
      if (++oldest === taps) oldest = 0;
      taken++;
      for (let ahead; (ahead = taken - ((made + 1) * from) / to) >= 0; made++) {
        const filter = filters[Math.min(PHASES - 1, Math.floor(ahead * PHASES))]!;
        let value = 0;
        for (let tap = 0; tap < taps; tap++) value += filter[tap]! * ring[oldest + tap]!;
        emit(value);
      }
    }
  };
}

/** A windowed sinc whose centre lies `delay` samples before the middle of the taps. */
function lowPass(taps: number, stretch: number, delay: number): Float32Array {
  const filter = Float32Array.from({ length: taps }, (_, tap) => {
    const angle = Math.PI * (tap - taps / 2 + delay);
    return angle === 0 ? 1 / stretch : (Math.sin(angle / stretch) / angle) * Math.cos(angle / taps) ** 2;
  });
  const total = sum(filter);
  return filter.map((weight) => weight / total);
}
