import { lerp } from '../math';
import { type Anchor, fitGrid, type Grid, shift, supportOf } from './grid';
import type { Passage } from './metre';
import type { Proposal } from './proposal';
import { STEPS_PER_SECOND, sum } from './steps';

/** Enough beats to fix the tempo for a long breakdown. Older ones fade, so that it can still drift. */
const ANCHORS = 32;
const ANCHOR_FADE = 0.9;

/** A stroke below this share of the usual beat is not the drums. */
const WEAK = 0.3;

/** New music may be far quieter than the old, but below this share it is only what lay beneath it. */
const FAINT = 0.06;

/** Another grid is better when it has this much more support, over this many steps. */
const LEAD = 1.3;
const RECENT = 3.5 * STEPS_PER_SECOND;

/** Time enough for a drum to be struck, at any tempo. */
const MOMENT = 1.5 * STEPS_PER_SECOND;

/** The beats being followed. Strokes near them keep them true, and without strokes they coast. In steps. */
export interface Flywheel {
  /** Its `beat` is the next one to be compared with the sound. */
  readonly grid: Grid;
  readonly anchors: readonly Anchor[];
  /** The usual accent on a beat. */
  readonly strength: number;
}

/** Starts on the beats proposed for a passage that began at `origin`. */
export function startFlywheel({ grid, anchors }: Proposal, origin: number, now: number): Flywheel {
  const passed = Math.ceil((now - origin - grid.beat) / grid.period);
  return {
    grid: shift(grid, origin + passed * grid.period),
    anchors: anchors.map(({ time, weight }) => ({ time: time + origin, weight })),
    strength: sum(anchors.map(({ weight }) => weight)) / anchors.length,
  };
}

/** Moves on to the next beat, given the stroke that fell on this one. */
export function turn(wheel: Flywheel, stroke: Anchor | null): Flywheel {
  let { grid, anchors, strength } = wheel;
  if (stroke && stroke.weight > WEAK * strength) {
    const faded = anchors.map(({ time, weight }) => ({ time, weight: weight * ANCHOR_FADE }));
    anchors = [...faded.slice(1 - ANCHORS), stroke];
    grid = fitGrid(grid, anchors);
    strength = lerp(strength, stroke.weight, 0.1);
  } else if (stroke) {
    // The drums may only have been turned down, in which case weak strokes must come to count.
    strength = lerp(strength, stroke.weight, 0.04);
  }
  return { grid: shift(grid, grid.period), anchors, strength };
}

/** How many times the tempo doubles from one grid to the other, or null if it is another tempo. */
export function octavesBetween(from: Grid, to: Grid): number | null {
  const octaves = Math.log2(from.period / to.period);
  return Math.abs(octaves - Math.round(octaves)) < 0.02 ? Math.round(octaves) : null;
}

/** Whether a rival grid fits a passage that began at `origin` so much better that it should take over. */
export function isOutdone(wheel: Flywheel, rival: Grid, { accent, hihat }: Passage, origin: number): boolean {
  const recent = Math.max(0, accent.length - RECENT);
  const support = supportOf(rival, accent, recent);
  const octaves = octavesBetween(wheel.grid, rival);
  // What is left in a breakdown often plays off the beat, so it must not take the beat over.
  const isOnlyHats = Math.max(...hihat.subarray(recent)) > Math.max(...accent.subarray(recent));
  if (isOnlyHats || support <= (octaves === null ? FAINT : WEAK) * wheel.strength) return false;
  if (!octaves) return support > LEAD * supportOf(shift(wheel.grid, -origin), accent, recent);
  // The octave is read from the pattern, which shows only when the drums play from end to end.
  const opening = supportOf(rival, accent.subarray(0, MOMENT));
  const ending = supportOf(rival, accent, accent.length - MOMENT);
  return Math.min(opening, ending) > WEAK * wheel.strength;
}
