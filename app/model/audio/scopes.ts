import { BINS } from './features';
import { STEPS_PER_SECOND } from './steps';

/** A Web Audio analyser keeps 0.8 of its spectrum each time it is read, which is 60 times a second. */
const SMOOTHING = 0.8 ** (60 / STEPS_PER_SECOND);

const FLOOR_DECIBELS = -100;
const CEILING_DECIBELS = -30;

const toByte = (value: number): number => (value > 0 ? Math.min(255, Math.floor(value)) : 0);

/** Turns magnitudes into the bytes of `Heard.spectrum`, smoothed over time. */
export function createSpectrum(): (magnitudes: Float32Array) => Uint8Array {
  const smoothed = new Float32Array(BINS);
  return (magnitudes) => {
    const bytes = new Uint8Array(BINS);
    for (let bin = 0; bin < BINS; bin++) {
      smoothed[bin] = SMOOTHING * smoothed[bin]! + (1 - SMOOTHING) * magnitudes[bin]!;
      const decibels = 20 * Math.LOG10E * Math.log(smoothed[bin]!);
      bytes[bin] = toByte((255 * (decibels - FLOOR_DECIBELS)) / (CEILING_DECIBELS - FLOOR_DECIBELS));
    }
    return bytes;
  };
}

/** The end of a frame as the bytes of `Heard.waveform`. */
export function waveformOf(frame: Float32Array): Uint8Array {
  const bytes = new Uint8Array(BINS);
  const start = frame.length - BINS;
  for (let index = 0; index < BINS; index++) bytes[index] = toByte(128.5 + 128 * frame[start + index]!);
  return bytes;
}
