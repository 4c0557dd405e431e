/** Shows each frame of a tour for as long as it lasts, with a few decoded ahead. */
import {
  tour,
  type Direction,
  type ReadFrames,
  type Route,
  type Start,
  type Timed,
  type Visit,
} from './tour';

export interface Playhead {
  seek(start: Start): void;
  /** `seconds` are the clip's own, so speed is already in them. */
  advance(seconds: number): void;
  /** Resolves when the frame that is due has been shown, or none will come. */
  settled(): Promise<void>;
  /** The start of the frame being shown, and the exact place within it. */
  readonly frameTime: number;
  readonly time: number;
  readonly direction: Direction;
  readonly ended: boolean;
  readonly failure: unknown;
  dispose(): void;
}

export interface PlayheadOptions<F extends Timed> {
  readonly read: ReadFrames<F>;
  route(): Route;
  /** Takes the frame over. */
  show(frame: F): void;
  /** How many seconds a late decoder is asked to make up. */
  readonly maxDebt: number;
}

const AHEAD = 3;
/** A frame due this soon is shown now. Sums of floats must not push it to the next refresh. */
const TOLERANCE = 1e-4;

export function createPlayhead<F extends Timed>({
  read,
  route,
  show,
  maxDebt,
}: PlayheadOptions<F>): Playhead {
  let queue: Visit<F>[] = [];
  let shown = { time: 0, duration: 0, direction: 1 as Direction };
  /** Of the frame being shown. Below zero, the next one is overdue. */
  let remaining = 0;
  let run = { done: true, fresh: false, failure: undefined as unknown };
  let waitingSeek: Start | undefined;
  let waiters: (() => void)[] = [];

  const changed = (): Promise<void> => new Promise((resolve) => waiters.push(resolve));

  function announce(): void {
    const woken = waiters;
    waiters = [];
    for (const wake of woken) wake();
  }

  function showWhatIsDue(): void {
    while (remaining < TOLERANCE && queue.length > 0) {
      const { frame, direction } = queue.shift()!;
      shown = { time: frame.time, duration: frame.duration, direction };
      remaining += frame.duration;
      show(frame);
    }
    announce();
  }

  function stop(): void {
    run = { done: true, fresh: false, failure: undefined };
    for (const { frame } of queue) frame.close();
    queue = [];
    announce();
  }

  async function play(start: Start): Promise<void> {
    stop();
    const own: typeof run = (run = { done: false, fresh: true, failure: undefined });
    remaining = 0;
    try {
      for await (const visit of tour(read, start, route)) {
        if (run !== own) return visit.frame.close();
        own.fresh = false;
        queue.push(visit);
        showWhatIsDue();
        if (waitingSeek) break;
        while (run === own && queue.length >= AHEAD) await changed();
        if (run !== own) return;
      }
    } catch (error) {
      own.failure = error;
    }
    if (run !== own) return;
    Object.assign(own, { done: true, fresh: false });
    if (waitingSeek) seek(waitingSeek);
    announce();
  }

  /** A scrub asks faster than a decoder answers. Finishing each jump before the next keeps frames coming. */
  function seek(start: Start): void {
    waitingSeek = run.fresh ? start : undefined;
    if (!run.fresh) void play(start);
  }

  return {
    seek,
    advance(seconds) {
      if (run.fresh) return;
      remaining = Math.max(remaining - seconds, run.done && queue.length === 0 ? 0 : -maxDebt);
      showWhatIsDue();
    },
    async settled() {
      while (!run.done && (run.fresh || remaining < TOLERANCE)) await changed();
    },
    get frameTime() {
      return shown.time;
    },
    get time() {
      const left = Math.max(remaining, 0);
      return shown.time + (shown.direction > 0 ? shown.duration - left : left);
    },
    get direction() {
      return shown.direction;
    },
    get ended() {
      return run.done && queue.length === 0;
    },
    get failure() {
      return run.failure;
    },
    dispose() {
      waitingSeek = undefined;
      stop();
    },
  };
}
