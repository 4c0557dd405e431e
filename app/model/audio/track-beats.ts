/** The beats of a whole file, which can use what live tracking cannot: the sound that comes later. */

import type { Heard } from './features';
import { beatsIn, fitGrid, type Grid } from './grid';
import { STEPS_PER_SECOND, sum } from './steps';

/** Beats further apart than this have a gap between them, not a slow tempo. In seconds. */
const LONGEST_BEAT = 1;

/** A run this short that gives way to another was a wrong guess. */
const FEWEST_BEATS = 8;

/** How many beats fix the tempo at one place. */
const SPAN = 16;

/** How late the tracker may be in noticing new music, in seconds. */
const LATEST_LOCK = 12;

/** Steps from a beat within which the sound of its stroke arrives. */
const ARRIVAL = 7;

export interface BeatLog {
  add(heard: Heard): void;
  settle(): number[];
}

export function createBeatLog(): BeatLog {
  /** Each run is beats that the tracker gave without a jump. */
  const runs: number[][] = [];
  /** For each step: -1 for silence, otherwise how much like a beat its hits are. */
  const marks: number[] = [];
  let lastLevel = 0;

  return {
    add({ tempo, hits, features, waveform }) {
      const drums = Number(hits.includes('kick')) + Number(hits.includes('snare'));
      // The level lingers after a sound and the waveform misses a faint one, so it takes both.
      const isSilent = features.level <= lastLevel && waveform.every((byte) => byte === 128);
      lastLevel = features.level;
      marks.push(isSilent ? -1 : drums + (hits.includes('onset') ? 0.3 : 0));
      const run = runs.at(-1) ?? [];
      const last = run.at(-1) ?? -Infinity;
      if (!tempo || tempo.beat === last) return;
      const period = 60 / tempo.bpm;
      const isInStep = Math.abs(tempo.beat - last - period) < 0.03;
      const isInTempo = run.length < 2 || Math.abs((last - run.at(-2)!) / period - 1) < 0.05;
      if (isInStep && isInTempo) run.push(tempo.beat);
      else runs.push([tempo.beat]);
    },
    settle() {
      const kept = runs.filter((run, index) => run.length >= (index < runs.length - 1 ? FEWEST_BEATS : 2));
      const beats: number[] = [];
      for (const run of kept) join(beats, run, marks);
      return beats
        .filter((beat) => isAmidSound(beat, marks))
        .map((beat) => Math.max(0, Math.round(beat * 1000) / 1000));
    },
  };
}

function gridThrough(beats: readonly number[]): Grid {
  const rough = { beat: beats[0]!, period: (beats.at(-1)! - beats[0]!) / (beats.length - 1) };
  return fitGrid(
    rough,
    beats.map((time) => ({ time, weight: 1 })),
  );
}

/** Adds a run, carried back in time to where its beats start to fit the hits better than those before. */
function join(beats: number[], run: readonly number[], marks: readonly number[]): void {
  const grid = gridThrough(run.slice(0, SPAN));
  const earliest = Math.max(-0.03, run[0]! - LATEST_LOCK);
  const lead = beatsIn(grid, earliest, run[0]! - grid.period / 2);
  const rivals = beats.slice(beats.findLastIndex((beat) => beat < earliest) + 1);
  const fitFrom = (times: readonly number[], start: number): number =>
    sum(times.filter((time) => time >= start).map((time) => Math.max(0, ...marksAt(time, marks))));
  const starts = [...lead, run[0]!];
  const gains = starts.map((start) => fitFrom(lead, start) - fitFrom(rivals, start - grid.period / 2));
  // Of equally good starts the latest, so that no beats are made up for an opening without drums.
  const best = Math.max(...gains);
  const start = starts[gains.findLastIndex((gain) => gain > best - 0.01)]!;
  while (beats.length > 0 && beats.at(-1)! > start - grid.period / 2) beats.pop();
  for (const beat of [...lead, ...run]) if (beat >= start) beats.push(beat);
}

function marksAt(time: number, marks: readonly number[], before = 1, after = ARRIVAL): number[] {
  const step = Math.round(time * STEPS_PER_SECOND);
  return marks.slice(Math.max(0, step - before), Math.max(0, step + after));
}

/** A rest in a pattern keeps its beat, but the beats that the tracker ran on into silence go. */
function isAmidSound(beat: number, marks: readonly number[]): boolean {
  const reach = LONGEST_BEAT * STEPS_PER_SECOND;
  const sounds = (before: number, after: number): boolean =>
    marksAt(beat, marks, before, after).some((mark) => mark >= 0);
  return sounds(reach, ARRIVAL) && sounds(0, reach);
}

/** The tempo that most beats share, to a hundredth. */
export function dominantBpm(beats: readonly number[]): number | null {
  const span = Math.min(SPAN, Math.floor(beats.length / 4) + 1);
  const periods = beats
    .slice(span)
    .map((beat, index) => (beat - beats[index]!) / span)
    .sort((a, b) => a - b);
  let best = { from: 0, to: 0 };
  for (let from = 0, to = 0; from < periods.length; from++) {
    while (to < periods.length && periods[to]! <= 1.01 * periods[from]!) to++;
    if (to - from > best.to - best.from) best = { from, to };
  }
  if (best.to === 0) return null;
  // The ends of the cluster hold spans that straddle a change of tempo.
  const trim = Math.floor((best.to - best.from) / 4);
  const middle = periods.slice(best.from + trim, best.to - trim);
  return Math.round((6000 * middle.length) / sum(middle)) / 100;
}

/** The tempo at a time, as the analyser would give it had it known the beats in advance. */
export function tempoAt(beats: readonly number[], time: number): Heard['tempo'] {
  const index = countUpTo(beats, time) - 1;
  const beat = beats[index];
  if (beat === undefined) return null;
  const gap = (from: number): number => (beats[from + 1] ?? Infinity) - (beats[from] ?? -Infinity);
  const period = gap(index) <= LONGEST_BEAT ? gap(index) : gap(index - 1);
  if (period > LONGEST_BEAT || time - beat > period) return null;
  // One gap carries the rounding of its two beats, so take in its neighbours while they are like it.
  const isAlike = (from: number): boolean => Math.abs(gap(from) / period - 1) < 0.03;
  let [first, last] = gap(index) <= LONGEST_BEAT ? [index, index + 1] : [index - 1, index];
  while (index - first < SPAN / 2 && isAlike(first - 1)) first--;
  while (last - index < SPAN / 2 && isAlike(last)) last++;
  return { bpm: (60 * (last - first)) / (beats[last]! - beats[first]!), beat };
}

function countUpTo(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
