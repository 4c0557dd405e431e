import { clamp, lerp } from '../math';
import type { Heard } from './features';
import { type Anchor, fitGrid, type Grid, REACH, shift, strokeNear, supportOf } from './grid';
import type { Passage } from './metre';
import { type Proposal, propose } from './proposal';
import { RISE_DELAY, type Strokes, VOICES } from './rises';
import { pulseAt, slide, STEPS_PER_SECOND, sum } from './steps';

// Times in this file are in steps.
const MEMORY = 6 * STEPS_PER_SECOND;
const SHORTEST_PASSAGE = 2.5 * STEPS_PER_SECOND;
const RECENT = 3.5 * STEPS_PER_SECOND;
const REVIEW_EVERY = STEPS_PER_SECOND / 4;
const LONGEST_SILENCE = 2 * STEPS_PER_SECOND;
const DELAY = RISE_DELAY * STEPS_PER_SECOND;

const FEWEST_ONSETS = 4;

/** Eight bars without drums, and two to spare. */
const LONGEST_COAST = 40;

/** Enough beats to fix the tempo for a long breakdown. Older ones fade, so that it can still drift. */
const ANCHORS = 32;
const ANCHOR_FADE = 0.9;

/** A stroke below this share of the usual beat is not the drums. */
const WEAK = 0.3;

/** Another grid takes over when it has this much more support, in this many reviews running. */
const LEAD = 1.3;
const WINS = 3;

export interface Beat {
  readonly tempo: Heard['tempo'];
  readonly pulse: number;
  readonly confidence: number;
}

const NO_BEAT: Beat = { tempo: null, pulse: 0, confidence: 0 };

/** The beats being followed. */
interface Lock {
  /** Its `beat` is the next one to be compared with the sound. */
  grid: Grid;
  anchors: readonly Anchor[];
  /** The usual accent on a beat. */
  strength: number;
  /** Beats since the drums were last heard on one. */
  missed: number;
}

/**
 * Runs a grid of beats like a flywheel: strokes near its beats keep it true, and without them it
 * coasts. Four times a second the last seconds are heard afresh, and a better grid may take over.
 */
export function createBeatTracker(): (strokes: Strokes, isOnset: boolean, isSilent: boolean) => Beat {
  const window = (): Float32Array => new Float32Array(MEMORY);
  const memory: Passage = { kick: window(), snare: window(), hihat: window(), accent: window() };
  const onsets = window();
  let now = 0;
  let silentFor = 0;
  let lock: Lock | null = null;
  let wins = 0;
  let clarity = 0;
  let confidence = 0;
  let latest = -Infinity;

  /** The time of the first step in memory. */
  const origin = (): number => now - MEMORY + 1;

  function follow(held: Lock): void {
    const { time, weight } = strokeNear(memory.accent, held.grid.beat - origin());
    const wasStruck = sum(onsets, Math.round(time) - REACH) > 0;
    if (wasStruck && weight > WEAK * held.strength) {
      const faded = held.anchors.map((anchor) => ({ ...anchor, weight: anchor.weight * ANCHOR_FADE }));
      held.anchors = [...faded.slice(1 - ANCHORS), { time: time + origin(), weight }];
      held.grid = fitGrid(held.grid, held.anchors);
      held.strength = lerp(held.strength, weight, 0.1);
      held.missed = 0;
    } else held.missed++;
    held.grid = shift(held.grid, held.grid.period);
  }

  function review(): void {
    const start = Math.max(0, onsets.indexOf(1) - REACH);
    const isEnough = MEMORY - start >= SHORTEST_PASSAGE && sum(onsets, MEMORY - RECENT) >= FEWEST_ONSETS;
    const proposal = isEnough ? propose(excerpt(memory, start), lock?.grid.period) : null;
    clarity = proposal?.clarity ?? 0;
    const isWin = proposal && (!lock || displaces(shift(proposal.grid, start), lock));
    wins = isWin ? wins + 1 : 0;
    if (proposal && wins >= WINS) {
      lock = lockOn(proposal, origin() + start, now);
      wins = 0;
    }
  }

  function displaces(rival: Grid, held: Lock): boolean {
    const recently = (grid: Grid, strokes = memory.accent): number =>
      supportOf(grid, strokes, MEMORY - RECENT);
    const support = recently(rival);
    const octaves = Math.log2(rival.period / held.grid.period);
    const isRelated = Math.abs(octaves - Math.round(octaves)) < 0.02;
    // What is left in a breakdown often plays off the beat, so it must not take the beat over.
    const isLeftOver = isRelated || recently(rival, memory.hihat) > support;
    if (isLeftOver && support < 2 * WEAK * held.strength) return false;
    if (isRelated && Math.round(octaves) !== 0) return held.missed < 2;
    return support > LEAD * recently(shift(held.grid, -origin()));
  }

  function report({ grid, missed }: Lock): Beat {
    const due = grid.beat - DELAY + Math.floor((now - grid.beat + DELAY) / grid.period) * grid.period;
    // A correction to the grid must not sound the same beat twice.
    if (due > latest + 0.6 * grid.period) latest = due;
    const sureness = clamp(1.5 * clarity, 0.3, 1) * (1 - missed / LONGEST_COAST);
    confidence = lerp(confidence, sureness, 0.03);
    const bpm = (60 * STEPS_PER_SECOND) / grid.period;
    const pulse = pulseAt((now - latest) / STEPS_PER_SECOND, bpm);
    return { tempo: { bpm, beat: latest / STEPS_PER_SECOND }, pulse, confidence };
  }

  return (strokes, isOnset, isSilent) => {
    now++;
    for (const voice of VOICES) slide(memory[voice], strokes[voice]);
    slide(memory.accent, strokes.kick + strokes.snare + 0.2 * strokes.hihat);
    slide(onsets, Number(isOnset));
    silentFor = isSilent ? silentFor + 1 : 0;
    if (silentFor === LONGEST_SILENCE) onsets.fill(0);
    if (lock && now > lock.grid.beat + REACH + 1) follow(lock);
    if (lock && (lock.missed >= LONGEST_COAST || silentFor >= LONGEST_SILENCE)) lock = null;
    if (now % REVIEW_EVERY === 0) review();
    if (lock) return report(lock);
    confidence = 0;
    return NO_BEAT;
  };
}

function excerpt({ kick, snare, hihat, accent }: Passage, start: number): Passage {
  const cut = (strokes: Float32Array): Float32Array => strokes.subarray(start);
  return { kick: cut(kick), snare: cut(snare), hihat: cut(hihat), accent: cut(accent) };
}

function lockOn({ grid, anchors }: Proposal, origin: number, now: number): Lock {
  const passed = Math.ceil((now - origin - grid.beat) / grid.period);
  return {
    grid: shift(grid, origin + passed * grid.period),
    anchors: anchors.map(({ time, weight }) => ({ time: time + origin, weight })),
    strength: sum(anchors.map(({ weight }) => weight)) / anchors.length,
    missed: 0,
  };
}
