/** Plugins move by the frame and assume sixty a second, so that is how often they are drawn at any frame rate. */

const PLUGIN_FPS = 60;

/** Below 7.5 frames a second, a plugin that counts frames slows down rather than the render. */
const MOST_FRAMES = 8;
/** Live, a frame this near to a sixtieth counts as one, or jitter would double some frames and skip others. */
const JITTER = 0.2;
/** Live, the milliseconds that catching up may take. Any more would make the next frame later still. */
const BUDGET = 6;

/** Gives how many frames to draw once `delta` more seconds have passed, if each costs `cost` milliseconds. */
export function createPace(live: boolean): (delta: number, cost: number) => number {
  let owed = 0;
  return (delta, cost) => {
    const frames = delta * PLUGIN_FPS;
    owed += live && Math.abs(frames - 1) < JITTER ? 1 : frames;
    const due = Math.floor(owed + 1e-6);
    owed -= due;
    return Math.min(due, MOST_FRAMES, live ? Math.max(1, Math.floor(BUDGET / cost)) : Infinity);
  };
}
