import { sum } from './steps';

/** Evenly spaced beats, of which one falls at `beat`. */
export interface Grid {
  readonly beat: number;
  readonly period: number;
}

/** A stroke that was taken for a beat. */
export interface Anchor {
  readonly time: number;
  readonly weight: number;
}

/** How many steps from a beat a stroke may fall and still be that beat. */
export const REACH = 4;

export const shift = ({ beat, period }: Grid, by: number): Grid => ({ beat: beat + by, period });

/** The beats from `from` up to `to`. */
export function beatsIn({ beat, period }: Grid, from: number, to: number): number[] {
  const first = Math.ceil((from - beat) / period);
  const length = Math.max(0, Math.ceil((to - beat) / period) - first);
  return Array.from({ length }, (_, index) => beat + (first + index) * period);
}

/** The strongest stroke near a step, placed between steps by its neighbours. */
export function strokeNear(strokes: Float32Array, step: number, reach = REACH): Anchor {
  const at = (index: number): number => strokes[index] ?? 0;
  const middle = Math.round(step);
  let top = middle;
  for (let index = middle - reach; index <= middle + reach; index++) if (at(index) > at(top)) top = index;
  const weight = at(top - 1) + at(top) + at(top + 1);
  return { time: weight > 0 ? top + (at(top + 1) - at(top - 1)) / weight : step, weight };
}

/**
 * The typical stroke on a grid's beats, from step `from` on. It is a mean of roots, so that a stroke on
 * every beat counts for more than a few heavy ones between them.
 */
export function supportOf(grid: Grid, strokes: Float32Array, from = 0): number {
  const beats = beatsIn(grid, from, strokes.length - 2);
  const roots = beats.map((beat) => Math.sqrt(strokeNear(strokes, beat, 1).weight));
  return (sum(roots) / (beats.length || 1)) ** 2;
}

/** The grid with this period that the strokes support best. */
export function placeGrid(period: number, strokes: Float32Array): Grid {
  let best = { beat: 0, support: 0 };
  for (let beat = 0; beat < period; beat++) {
    const support = supportOf({ beat, period }, strokes);
    if (support > best.support) best = { beat, support };
  }
  return { beat: best.beat, period };
}

/** Moves and stretches a grid to pass as near as it can to some anchors, by weighted least squares. */
export function fitGrid(grid: Grid, anchors: readonly Anchor[]): Grid {
  const total = sum(anchors.map(({ weight }) => weight));
  if (total === 0) return grid;
  const mean = (of: (count: number, error: number) => number): number =>
    anchors.reduce((sofar, { time, weight }) => {
      const count = Math.round((time - grid.beat) / grid.period);
      return sofar + (weight / total) * of(count, time - grid.beat - count * grid.period);
    }, 0);
  const centre = mean((count) => count);
  const offset = mean((_, error) => error);
  // The small constant leaves the period alone when the anchors are too few to tell it.
  const spread = mean((count) => (count - centre) ** 2) + 0.1;
  const stretch = mean((count, error) => (count - centre) * error) / spread;
  return { beat: grid.beat + offset - stretch * centre, period: grid.period + stretch };
}
