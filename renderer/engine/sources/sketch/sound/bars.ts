/** Lays a pattern's bars on the audio clock, where the app's clock says that they fall. */
import { clamp } from '../../../../../app/model/math';

/** The app's clock stood at `beat` when the audio clock stood at `time`. */
export interface Anchor {
  readonly beat: number;
  readonly bpm: number;
  readonly time: number;
}

export interface Feel {
  /** Sixteenth notes in a bar. */
  readonly steps: number;
  /** The share of a step by which every second one is late. */
  readonly groove: number;
}

export interface Bar {
  readonly start: number;
  readonly times: number[];
  readonly stepSeconds: number;
  /** The clock has jumped or sped up, so the rest of the bar before must make way. */
  readonly cutsIn: boolean;
}

export interface Bars {
  /** The bar that must be scheduled now, if any. The first may be under way already. */
  due(anchor: Anchor, now: number, feel: Feel): Bar | undefined;
  /** What was scheduled has been taken back. */
  forget(): void;
}

/** A frame may take this long, and no step is missed. */
export const LOOK_AHEAD_SECONDS = 0.4;
/** The two clocks are compared with some jitter. Within it, a bar follows on from the last, with a nudge for drift. */
const JITTER_SECONDS = 0.025;
const NUDGE_SECONDS = 0.002;
/** A clock that is further than this from the bar under way has jumped, rather than drifted. */
const JUMP_STEPS = 2;
const MAX_STEPS = 64;

export function createBars(): Bars {
  let last: { count: number; start: number; end: number } | undefined;

  return {
    due({ beat, bpm, time }, now, feel) {
      const steps = clamp(Math.round(feel.steps) || 16, 1, MAX_STEPS);
      const stepSeconds = 15 / bpm;
      const seconds = steps * stepSeconds;
      const position = (4 * beat) / steps + (now - time) / seconds;
      const startOf = (count: number): number => now + (count - position) * seconds;

      const current = Math.floor(position + 1e-9);
      // The count alone will not do, since the clock may have been sent back to the top of the same bar.
      const isLaid =
        last &&
        last.count >= current &&
        Math.abs(position - last.count - (now - last.start) / (last.end - last.start)) * steps < JUMP_STEPS;
      const count = isLaid ? last!.count + 1 : current;
      let start = startOf(count);
      if (start - now > LOOK_AHEAD_SECONDS) return undefined;

      if (last && Math.abs(start - last.end) < JITTER_SECONDS)
        start = last.end + clamp(start - last.end, -NUDGE_SECONDS, NUDGE_SECONDS);
      const cutsIn = last !== undefined && start < last.end - JITTER_SECONDS;
      last = { count, start, end: start + seconds };
      const groove = clamp(feel.groove || 0, 0, 1);
      const times = Array.from(
        { length: steps },
        (_, step) => start + (step + (step % 2) * groove) * stepSeconds,
      );
      return { start, times, stepSeconds, cutsIn };
    },
    forget: () => (last = undefined),
  };
}
