import { type Anchor, beatsIn, fitGrid, type Grid, placeGrid, strokeNear } from './grid';
import { chooseOctave, type Passage } from './metre';
import { findPeriodicity } from './periodicity';

/** Below this, sound repeats no more than noise does by chance. */
const LEAST_CLARITY = 0.22;

/** The beats that a passage suggests when heard afresh, in steps from its start. */
export interface Proposal {
  readonly grid: Grid;
  readonly anchors: readonly Anchor[];
  readonly clarity: number;
}

export function propose(passage: Passage, followedPeriod?: number): Proposal | null {
  const { kick, snare, hihat, accent } = passage;
  const { period, clarity } = findPeriodicity([kick, snare, hihat, accent]);
  if (clarity < LEAST_CLARITY) return null;
  const rough = chooseOctave(placeGrid(period, accent), passage, followedPeriod);
  const anchors = beatsIn(rough, 0, accent.length - 2).map((beat) => strokeNear(accent, beat));
  return { grid: fitGrid(rough, anchors), anchors, clarity };
}
