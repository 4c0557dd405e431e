/** Puts a window's dates, timers and random numbers in the engine's hands, so that a render repeats exactly. */
import { createRandom } from '../../../../app/model/random';

export type Globals = Window & typeof globalThis;

export interface Clock {
  /** Milliseconds since the plugin started. */
  readonly now: number;
  /** The plugin has asked for the time since it last moved on. */
  readonly watched: boolean;
  /** Moves on to this time, and runs the timers and animation frames that are then due. */
  runUntil(time: number): void;
  reseed(seed: number): void;
  /** Parts the timers that have been set from those that will be. */
  mark(): number;
  cancel(side: 'before' | 'after', mark: number): void;
}

interface Timer {
  due: number;
  readonly every?: number;
  run(): void;
}

/** The date of every render's first frame: noon on 1 January 2025. */
export const RENDER_EPOCH = Date.UTC(2025, 0, 1, 12);

/** Sums of sixtieths fall a hair short of the round numbers that timers are set to. */
const SLACK = 1e-6;

/** `epoch` is the date at which the plugin starts, in milliseconds. */
export function installClock(globals: Globals, epoch: number, firstSeed: number): Clock {
  const timers = new Map<number, Timer>();
  let lastId = 0;
  let now = 0;
  let watched = false;
  let seed = firstSeed;
  let random = createRandom(seed);

  const add = (timer: Timer): number => (timers.set(++lastId, timer), lastId);
  const cancel = (id: number): void => void timers.delete(id);
  const scheduling =
    (repeats: boolean) =>
    (work: ((...args: unknown[]) => void) | string, delay?: number, ...args: unknown[]): number => {
      const wait = Math.max(0, Number(delay) || 0);
      const run = (): void => (typeof work === 'function' ? work(...args) : globals.eval(work));
      return add({ due: now + wait, every: repeats ? wait : undefined, run });
    };

  const read = (): number => ((watched = true), now);
  const date = (): number => Math.floor(epoch + read() + SLACK);
  globals.Date.now = date;
  globals.performance.now = read;
  globals.Math.random = () => random();
  Object.assign(globals, {
    Date: new Proxy(globals.Date, {
      construct: (real, args, target) => Reflect.construct(real, args.length > 0 ? args : [date()], target),
      apply: (real) => new real(date()).toString(),
    }),
    setTimeout: scheduling(false),
    setInterval: scheduling(true),
    requestAnimationFrame: (work: FrameRequestCallback) => add({ due: now, run: () => work(now) }),
    clearTimeout: cancel,
    clearInterval: cancel,
    cancelAnimationFrame: cancel,
  });

  return {
    get now() {
      return now;
    },
    get watched() {
      return watched;
    },
    runUntil(time) {
      [now, watched] = [time, false];
      // Each runs once at most, so a timer that sets another cannot hold up the frame.
      const due = [...timers].filter(([, timer]) => timer.due <= now + SLACK);
      for (const [id, timer] of due.sort(([, a], [, b]) => a.due - b.due)) {
        if (!timers.has(id)) continue;
        if (timer.every === undefined) timers.delete(id);
        else timer.due = Math.max(now, timer.due + timer.every);
        try {
          timer.run();
        } catch (error) {
          globals.reportError(error);
        }
      }
    },
    mark: () => lastId,
    cancel(side, mark) {
      for (const id of timers.keys()) if (id > mark === (side === 'after')) cancel(id);
    },
    reseed(next) {
      if (next !== seed) random = createRandom((seed = next));
    },
  };
}
