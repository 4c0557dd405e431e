/** The order in which a clip's frames are shown: leg after leg between its in and out points. */

export interface Timed {
  readonly time: number;
  readonly duration: number;
  close(): void;
}

export type Direction = 1 | -1;

/** Frames from the one that is showing at `from`, to the end of the clip. */
export type ReadFrames<F extends Timed> = (from: number, direction: Direction) => AsyncGenerator<F>;

/** Read anew for each frame, so that a change takes hold without a restart. Times are in seconds. */
export interface Route {
  readonly in: number;
  readonly out: number;
  readonly loop: 'loop' | 'bounce' | 'once';
  readonly speed: number;
}

export interface Start {
  readonly from: number;
  readonly direction: Direction;
}

/** More than any container's rounding of time, and less than any frame. */
export const NUDGE = 0.001;

/** Matroska counts in milliseconds: 33, 33, 34. Left so, the error would show as a doubled frame. */
export function frameLength(stated: number, frameRate: number): number {
  return stated > 0 && Math.abs(stated - 1 / frameRate) > 1.5 * NUDGE ? stated : 1 / frameRate;
}

/** The next leg starts decoding this long before it is due, which is what keeps a loop free of gaps. */
const LEAD_SECONDS = 2;

export function startOf(route: Route, direction: Direction): Start {
  return {
    direction,
    from: direction > 0 ? route.in + NUDGE : Math.max(route.in + NUDGE, route.out - 2 * NUDGE),
  };
}

export interface Visit<F> {
  readonly frame: F;
  readonly direction: Direction;
}

export async function* tour<F extends Timed>(
  read: ReadFrames<F>,
  start: Start,
  route: () => Route,
): AsyncGenerator<Visit<F>> {
  let leg = openLeg(read, start);
  let next: Leg<F> | undefined;
  let turnedAt: number | undefined;

  /** The leg that follows as things stand, opened if it is not open yet. */
  const prepareNext = (): Leg<F> | undefined => {
    const { loop } = route();
    const wanted = startOf(route(), loop === 'bounce' ? (-leg.direction as Direction) : start.direction);
    if (loop !== 'once' && next?.from === wanted.from && next.direction === wanted.direction) return next;
    next?.close();
    return (next = loop === 'once' ? undefined : openLeg(read, wanted));
  };

  try {
    for (;;) {
      const { direction } = leg;
      let last: number | undefined;
      let count = 0;
      for (let frame = await leg.take(); frame; frame = await leg.take()) {
        const { in: from, out: until, speed } = route();
        const outside = frame.time > until - NUDGE || frame.time + frame.duration < from + NUDGE;
        // A leg's first frame is shown wherever it lies, and a bounce does not show its end frame twice.
        if (count++ > 0 && outside) {
          frame.close();
          break;
        }
        if (frame.time === turnedAt) {
          frame.close();
          continue;
        }
        last = frame.time;
        if ((direction > 0 ? until - last : last - from) < LEAD_SECONDS * Math.max(speed, 1)) prepareNext();
        yield { frame, direction };
      }
      if (count === 0) throw new Error('The clip gave no frame.');

      const following = prepareNext();
      if (!following) return;
      leg.close();
      [leg, next] = [following, undefined];
      turnedAt = leg.direction === direction ? undefined : last;
    }
  } finally {
    leg.close();
    next?.close();
  }
}

interface Leg<F> extends Start {
  take(): Promise<F | undefined>;
  close(): void;
}

/** Asks for the first frame straight away. */
function openLeg<F extends Timed>(read: ReadFrames<F>, start: Start): Leg<F> {
  const frames = read(start.from, start.direction);
  let first: Promise<IteratorResult<F>> | undefined = frames.next();
  first.catch(() => {}); // `take` reports it, if this leg is ever played.
  return {
    ...start,
    async take() {
      const asked = first ?? frames.next();
      first = undefined;
      return (await asked).value as F | undefined;
    },
    close() {
      first?.then(({ value }) => (value as F | undefined)?.close()).catch(() => {});
      first = undefined;
      frames.return(undefined).catch(() => {});
    },
  };
}
