import { BANDS } from './features';
import { BAND_RANGES, EVERYTHING, rmsIn } from './slices';
import { decayOver, fromDecibels } from './steps';

export const LEVELS = ['level', ...BANDS] as const;
const RANGES = { level: EVERYTHING, ...BAND_RANGES };

export type Levels = Record<(typeof LEVELS)[number], number>;

/** Levels rise at once and fall smoothly, so that a picture jumps with a hit and does not flicker. */
const RELEASE = decayOver(0.09);
const FORGET_PEAK = decayOver(6);

/** Normalising never lifts sound quieter than this to 1: it is more likely hiss than music. */
const QUIETEST_PEAK = fromDecibels(-36);

/**
 * Nor a band this many decibels below the whole, which holds only what leaks from its neighbours.
 * The narrow bands in the bass leak most, and music has least in the treble.
 */
const EMPTY_BELOW = { level: 0, sub: -12, low: -12, mid: -20, high: -26 };

/** Follows the level of the whole and of each band. Unless normalised, a full-scale sine reads 1. */
export function createLevels(): (slices: Float32Array, normalise: boolean) => Levels {
  const followers = LEVELS.map((name) => ({
    name,
    empty: fromDecibels(EMPTY_BELOW[name]),
    value: 0,
    peak: 0,
  }));
  const whole = followers[0]!;

  return (slices, normalise) => {
    const levels = {} as Levels;
    for (const follower of followers) {
      const amplitude = Math.SQRT2 * rmsIn(slices, RANGES[follower.name]);
      follower.value = Math.max(amplitude, follower.value * RELEASE);
      follower.peak = Math.max(amplitude, follower.peak * FORGET_PEAK);
      if (follower.value < 1e-6) follower.value = 0;
      const full = normalise ? Math.max(follower.peak, whole.peak * follower.empty, QUIETEST_PEAK) : 1;
      levels[follower.name] = Math.min(1, follower.value / full);
    }
    return levels;
  };
}
