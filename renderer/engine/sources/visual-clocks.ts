/** All that a visual remembers of time and sound. */
import type { Features } from '../../../app/model/audio/features';
import { TICK, type Frame } from '../../../app/model/effect';
import { lerp, TAU, wrap } from '../../../app/model/math';
import { CLOCK_PERIOD, type Uniforms } from '../../../app/model/picture';
import type { Tick } from '../../../app/model/visual';

export interface Clocks {
  /** `follow` is how strongly the visual follows the music. */
  advance(delta: number, pace: number, features: Features, follow: number): void;
  /** Hands over the time that has passed since it was last called. */
  tick(frame: Frame): Tick;
  uniforms(): Uniforms;
}

/** A full hit makes `params.time` run this much faster. */
const SURGE = 1.5;
/** Any level above this counts fully as sound. */
const AUDIBLE = 0.05;
/** Seconds. Sound is noticed at once, but a rest between two hits is not yet silence. */
const [WAKING, RESTING] = [0.08, 1];

export function createClocks(): Clocks {
  const phases = new Map<string, number>();
  const trails = new Map<string, number[]>();
  let [time, elapsed, partTick, punch, live] = [0, 0, 0, 0, 0];
  let pace = 1;

  return {
    advance(delta, speed, { kick, sub, low, level }, follow) {
      pace = speed;
      punch = follow * Math.max(kick, 0.7 * sub ** 2, 0.5 * low ** 2);
      const sound = Math.min(1, level / AUDIBLE) * Math.min(1, follow);
      live = lerp(sound, live, Math.exp(-delta / (sound > live ? WAKING : RESTING)));
      time = wrap(time + delta * pace * (1 + SURGE * punch), CLOCK_PERIOD);
      elapsed += delta * pace;
    },
    tick(frame) {
      const delta = elapsed;
      const ticks = Math.round(partTick + delta / TICK);
      partTick += delta / TICK - ticks;
      elapsed = 0;
      return {
        frame,
        pace,
        delta,
        punch,
        phase(name, rate, period = TAU) {
          const phase = wrap((phases.get(name) ?? 0) + rate * delta, period);
          phases.set(name, phase);
          return phase;
        },
        trail(name, value, length) {
          const trail = trails.get(name) ?? Array<number>(length).fill(value);
          const before = trail[0]!;
          const steps = Math.min(ticks, length);
          for (let step = 1; step <= steps; step++) trail.unshift(lerp(before, value, step / steps));
          trail.length = length;
          trail[0] = value;
          trails.set(name, trail);
          return trail;
        },
      };
    },
    uniforms: () => ({ time, punch, live }),
  };
}
