import { clamp, lerp } from '../math';
import type { Heard } from './features';
import { type Flywheel, isOutdone, octavesBetween, startFlywheel, turn } from './flywheel';
import { type Anchor, type Grid, REACH, strokeNear } from './grid';
import type { Passage } from './metre';
import { type Proposal, propose } from './proposal';
import { RISE_DELAY, type Strokes, VOICES } from './rises';
import { pulseAt, slide, STEPS_PER_SECOND, sum } from './steps';

// Times in this file are in steps.
const MEMORY = 6 * STEPS_PER_SECOND;
const SHORTEST_PASSAGE = 2.5 * STEPS_PER_SECOND;
const REVIEW_EVERY = STEPS_PER_SECOND / 4;
const LONGEST_SILENCE = 2 * STEPS_PER_SECOND;
const DELAY = RISE_DELAY * STEPS_PER_SECOND;

/** Enough for eight slow bars without drums, and to hear that they are back. */
const LONGEST_COAST = 32 * STEPS_PER_SECOND;

const FEWEST_ONSETS = 4;

/** A proposal is taken once it has gathered this much clarity, beyond chance, in reviews running. */
const PROOF = 0.8;
const CHANCE = 0.1;

export interface Beat {
  readonly tempo: Heard['tempo'];
  readonly pulse: number;
  readonly confidence: number;
}

const NO_BEAT: Beat = { tempo: null, pulse: 0, confidence: 0 };

/**
 * Takes the beat from a flywheel. Four times a second the last seconds are heard afresh, and if they
 * keep suggesting better beats, a new flywheel starts on those.
 */
export function createBeatTracker(): (strokes: Strokes, isOnset: boolean, isSilent: boolean) => Beat {
  const window = (): Float32Array => new Float32Array(MEMORY);
  const memory: Passage = { kick: window(), snare: window(), hihat: window(), accent: window() };
  const onsets = window();
  let now = 0;
  let silentFor = 0;
  let wheel: Flywheel | null = null;
  let proposal: Proposal | null = null;
  let proof = 0;
  let confirmedAt = 0;
  let confidence = 0;
  let latestBeat = -Infinity;

  const timeOf = (index: number): number => now - MEMORY + 1 + index;

  function remember(strokes: Strokes, isOnset: boolean): void {
    for (const voice of VOICES) slide(memory[voice], strokes[voice]);
    slide(memory.accent, strokes.kick + strokes.snare + 0.2 * strokes.hihat);
    slide(onsets, Number(isOnset));
  }

  function strokeOn(beat: number): Anchor | null {
    const { time, weight } = strokeNear(memory.accent, beat - timeOf(0));
    return sum(onsets, Math.round(time) - REACH) > 0 ? { time: timeOf(time), weight } : null;
  }

  function review(): void {
    const start = Math.max(0, onsets.indexOf(1) - REACH);
    const passage = excerpt(memory, start);
    const isLive = sum(onsets, MEMORY - LONGEST_SILENCE) > 0;
    const isEnough = isLive && MEMORY - start >= SHORTEST_PASSAGE && sum(onsets) >= FEWEST_ONSETS;
    const previous = proposal;
    proposal = isEnough ? propose(passage, wheel?.grid.period) : null;
    if (!proposal) return;
    const { grid, clarity } = proposal;
    if (!previous || octavesBetween(previous.grid, grid) !== 0) proof = 0;
    const isBetter = !wheel || isOutdone(wheel, grid, passage, timeOf(start));
    proof = isBetter ? proof + Math.min(clarity - CHANCE, PROOF / 2.5) : 0;
    if (proof >= PROOF) {
      wheel = startFlywheel(proposal, timeOf(start), now);
      proof = 0;
    }
    if (wheel && octavesBetween(wheel.grid, grid) !== null) confirmedAt = now;
  }

  function report({ beat, period }: Grid): Beat {
    const due = beat - DELAY + Math.floor((now - beat + DELAY) / period) * period;
    // A correction to the grid must not sound the same beat twice.
    if (due > latestBeat + 0.6 * period) latestBeat = due;
    const sureness =
      clamp(1.5 * (proposal?.clarity ?? 0), 0.3, 1) * (1 - (now - confirmedAt) / LONGEST_COAST);
    confidence = lerp(confidence || sureness, sureness, 0.03);
    const bpm = (60 * STEPS_PER_SECOND) / period;
    const pulse = pulseAt((now - latestBeat) / STEPS_PER_SECOND, bpm);
    return { tempo: { bpm, beat: latestBeat / STEPS_PER_SECOND }, pulse, confidence };
  }

  return (strokes, isOnset, isSilent) => {
    now++;
    remember(strokes, isOnset);
    silentFor = isSilent ? silentFor + 1 : 0;
    if (silentFor === LONGEST_SILENCE) onsets.fill(0);
    if (silentFor >= LONGEST_SILENCE || now - confirmedAt >= LONGEST_COAST) wheel = null;
    if (wheel && now > wheel.grid.beat + REACH + 1) wheel = turn(wheel, strokeOn(wheel.grid.beat));
    if (now % REVIEW_EVERY === 0) review();
    if (wheel) return report(wheel.grid);
    confidence = 0;
    return NO_BEAT;
  };
}

function excerpt({ kick, snare, hihat, accent }: Passage, start: number): Passage {
  const cut = (strokes: Float32Array): Float32Array => strokes.subarray(start);
  return { kick: cut(kick), snare: cut(snare), hihat: cut(hihat), accent: cut(accent) };
}
