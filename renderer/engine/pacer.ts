/** Decides when to draw: on the output's refresh, or by a timer while that stalls or there is no output. */

export interface PacerOptions {
  /** The window whose refresh sets the pace. */
  screen(): Window | undefined;
  /** The most frames a second. */
  cap(): number;
  /** Given the seconds since the last frame that it drew. It may decline, and is then asked again soon. */
  draw(seconds: number): boolean;
}

const STALL_MS = 100;
const TIMER_MS = 4;
const TIMER_FPS = 60;
/** Refreshes do not come evenly. One that is this early still counts as on time. */
const EARLY_MS = 3;

export function startPacer({ screen, cap, draw }: PacerOptions): void {
  let drawnAt = performance.now();
  let dueAt = 0;
  let refreshedAt = -Infinity;
  let listening: Window | undefined;

  function offer(now: number, fps: number): void {
    if (now < dueAt - EARLY_MS || now <= drawnAt || !draw((now - drawnAt) / 1000)) return;
    drawnAt = now;
    dueAt = Math.max(dueAt + 1000 / fps, now);
  }

  function listen(to: Window): void {
    to.requestAnimationFrame((time) => {
      if (listening !== to) return;
      listen(to);
      refreshedAt = performance.now();
      // The refresh's own time is even, where the time at which this callback runs is not.
      offer(time + (to.performance.timeOrigin - performance.timeOrigin), cap());
    });
  }

  setInterval(() => {
    if (listening !== screen()) {
      listening = screen();
      if (listening) listen(listening);
    }
    const now = performance.now();
    if (now - refreshedAt > STALL_MS) offer(now, Math.min(cap(), TIMER_FPS));
  }, TIMER_MS);
}
