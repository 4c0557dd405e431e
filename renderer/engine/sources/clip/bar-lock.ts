import { clamp, wrap } from '../../../../app/model/math';
import type { Music } from '../../../../app/model/music';
import { BEATS_PER_BAR } from '../../../../app/model/tempo';
import type { Direction, Route } from './tour';

export interface Pace {
  /** The speed that makes one pass last the bars. */
  readonly speed: number;
  /** How far the clip should move on in this frame, in its own seconds. */
  readonly seconds: number;
  /** It is too far out of step to catch up unseen. */
  readonly jumpTo?: number;
}

/** Out of step, a clip runs this much faster or slower. */
const CATCH_UP = 0.25;
const JUMP_BEATS = 0.5;

/** Keeps a loop's in point on the first beat of its bars. A bounce or a single pass only takes the speed. */
export function lockToBars(
  bars: number,
  route: Route,
  time: number,
  direction: Direction,
  delta: number,
  { beat, bpm }: Music,
): Pace {
  const [length, beats] = [route.out - route.in, bars * BEATS_PER_BAR];
  const speed = (length * bpm) / (60 * beats);
  const due = delta * speed;
  if (route.loop !== 'loop' || length <= 0) return { speed, seconds: due };

  const played = length * wrap(beat / beats, 1);
  const wanted = direction > 0 ? route.in + played : route.out - played;
  const behind = wrap(direction * (wanted - time) - due + length / 2, length) - length / 2;
  const far = Math.abs(behind) > (JUMP_BEATS * length) / beats;
  return {
    speed,
    seconds: due + clamp(behind, -CATCH_UP * due, CATCH_UP * due),
    jumpTo: far ? wanted : undefined,
  };
}
