/** Where the engine's time goes, for the performance panel. */
import { lerp } from '../../app/model/math';
import { STAGES, type Stage } from '../../app/model/protocol';

export interface Stopwatch {
  time<T>(stage: Stage, work: () => T): T;
  /** A frame was drawn this long after the one before, where `target` a second were wanted. */
  frame(seconds: number, target: number): void;
  /** Milliseconds, averaged over some twenty frames. */
  readonly stages: Readonly<Record<Stage, number>>;
  readonly dropped: number;
}

const SMOOTHING = 0.05;

export function createStopwatch(): Stopwatch {
  const stages = Object.fromEntries(STAGES.map((stage) => [stage, 0])) as Record<Stage, number>;
  let dropped = 0;
  return {
    stages,
    time(stage, work) {
      const start = performance.now();
      const result = work();
      stages[stage] = lerp(stages[stage], performance.now() - start, SMOOTHING);
      return result;
    },
    frame: (seconds, target) => void (dropped += Math.max(0, Math.round(seconds * target) - 1)),
    get dropped() {
      return dropped;
    },
  };
}
