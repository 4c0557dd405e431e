/** Automatic quality: draws fewer pixels when the frame rate drops, and more again when it can. */

export interface Governor {
  /** Reports one drawn frame: the seconds since the one before, and the frames a second that are wanted. */
  frame(seconds: number, target: number): void;
  readonly scale: number;
}

const SCALES = [1, 0.75, 0.5, 0.375, 0.25];
const WINDOW_SECONDS = 0.6;
/** Below half size the picture turns soft, which is only worth it to stay above this rate. */
const LEAST_SMOOTH = 28;
const FIRST_PATIENCE = 4;
const MAX_PATIENCE = 120;

function neededAt(level: number, target: number): number {
  return SCALES[level]! > 0.5 ? 0.85 * target : Math.min(0.85 * target, LEAST_SMOOTH);
}

/** With no GPU it starts at half size and works up, which spares a stutter and a history that is thrown away. */
export function createGovernor(software = false): Governor {
  let level = SCALES.indexOf(software ? 0.5 : 1);
  let times: number[] = [];
  /** The first window after a change pays for new buffers, and says nothing about the new scale. */
  let settling = true;
  let calm = 0;
  let patience = FIRST_PATIENCE;
  let justRaised = false;

  function move(to: number): void {
    justRaised = to < level;
    [level, calm, settling] = [to, 0, true];
  }

  function judge(fps: number, target: number, seconds: number): void {
    if (fps < neededAt(level, target) && level < SCALES.length - 1) {
      // Each failed try at a finer scale is a visible stutter, so tries get rarer.
      if (justRaised) patience = Math.min(MAX_PATIENCE, 3 * patience);
      const far = fps < 0.4 * neededAt(level, target);
      return move(Math.min(level + (far ? 2 : 1), SCALES.length - 1));
    }
    calm += seconds;
    if (justRaised && calm > FIRST_PATIENCE) [justRaised, patience] = [false, FIRST_PATIENCE];
    if (level === 0 || calm < patience) return;
    const expected = fps * (SCALES[level]! / SCALES[level - 1]!) ** 2;
    if (fps > 0.95 * target || expected > neededAt(level - 1, target)) move(level - 1);
  }

  return {
    frame(seconds, target) {
      times.push(seconds);
      const total = times.reduce((sum, time) => sum + time, 0);
      if (total < WINDOW_SECONDS || times.length < 3) return;
      // One long frame is a file opening or a shader compiling, which fewer pixels would not mend.
      const fps = (times.length - 1) / (total - Math.max(...times));
      times = [];
      if (settling) settling = false;
      else judge(fps, target, total);
    },
    get scale() {
      return SCALES[level]!;
    },
  };
}

/**
 * Whether the output is so short of time that the mixer must make do with fewer previews and readings.
 * It ends well above where it starts, since ending it costs frames again.
 */
export function isStarved(before: boolean, fps: number, target: number): boolean {
  return fps < Math.min(0.8 * target, before ? 1.5 * LEAST_SMOOTH : 0.8 * LEAST_SMOOTH);
}
