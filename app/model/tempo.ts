/** The one clock of beats and bars, and the ways to find a tempo. Times are in milliseconds. */
import { clamp } from './math';
import { choice, range, toggle, trigger } from './params';

export const BEATS_PER_BAR = 4;

export const TEMPO_PARAMS = {
  bpm: range(20, 400, {
    initial: 120,
    taper: 2,
    played: true,
    digits: 1,
    label: 'BPM',
    help: 'Beats a minute',
  }),
  tap: trigger({ help: 'Tap it with the beat to set the tempo and find the beat' }),
  sync: trigger({ help: 'Makes this moment the first beat of a bar' }),
  earlier: trigger({ help: 'Nudges the beat 10 ms earlier' }),
  later: trigger({ help: 'Nudges the beat 10 ms later' }),
  halve: trigger({ help: 'Halves the tempo' }),
  double: trigger({ help: 'Doubles the tempo' }),
  follow: choice(['off', 'audio', 'midi'], {
    initial: 'off',
    played: true,
    help: 'Takes the tempo and the beat from the sound, or from MIDI clock',
  }),
  lock: toggle(false, { played: true, help: 'Holds the tempo, whatever the sound, MIDI clock or taps say' }),
  latency: range(-500, 500, {
    initial: 0,
    unit: 'ms',
    played: true,
    help: "Runs the picture this far ahead of the beat, to cancel a projector's delay",
  }),
};

export const BPM = '/tempo/bpm';

/** It was at `beat` at the time `at`. Only a change of tempo or of phase has to be told to anyone. */
export interface Clock {
  readonly bpm: number;
  readonly beat: number;
  readonly at: number;
  readonly running: boolean;
}

export const beatAt = ({ bpm, beat, at, running }: Clock, now: number): number =>
  running ? beat + ((now - at) * bpm) / 60_000 : beat;

export const fitBpm = (bpm: number): number => clamp(bpm, TEMPO_PARAMS.bpm.min, TEMPO_PARAMS.bpm.max);

/** The beat goes on from where it is. */
export function retimed(clock: Clock, now: number, change: Partial<Clock>): Clock {
  return { ...clock, beat: beatAt(clock, now), at: now, ...change };
}

/** The start of a bar, or of another span of beats. A clock never goes back by more than half a beat. */
export const nextStart = (beat: number, span = BEATS_PER_BAR): number =>
  span * Math.ceil((beat - 0.5) / span) + 0;

/** Takes a tempo, and moves the phase by `share` of the way to having a multiple of `grid` beats at `beatTime`. */
export function aligned(
  clock: Clock,
  now: number,
  bpm: number,
  beatTime: number,
  share = 1,
  grid = 1,
): Clock {
  const next = retimed(clock, now, { bpm: fitBpm(bpm), running: true });
  const then = beatAt(next, beatTime);
  return { ...next, beat: next.beat + share * (grid * Math.round(then / grid) - then) };
}

export interface Line {
  readonly slope: number;
  at(x: number): number;
}

/** The least-squares line through at least two points. */
export function fitLine(points: readonly (readonly [x: number, y: number])[]): Line {
  const mean = (axis: 0 | 1): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const [meanX, meanY] = [mean(0), mean(1)];
  let [across, spread] = [0, 0];
  for (const [x, y] of points) {
    across += (x - meanX) * (y - meanY);
    spread += (x - meanX) ** 2;
  }
  const slope = across / spread;
  return { slope, at: (x) => meanY + slope * (x - meanX) };
}

const MAX_TAPS = 16;
const BOUNCE_MS = 100;
const PAUSE_MS = 3100;
/** As a share of a beat: a tap further off than this means a new tempo. */
const STRAY = 0.28;

const gapsOf = (taps: readonly number[]): number[] => taps.slice(1).map((time, index) => time - taps[index]!);

/** The middle gap, or the shorter of the middle two: a missed tap only ever makes one longer. */
const usualGap = (taps: readonly number[]): number =>
  gapsOf(taps).sort((a, b) => a - b)[(taps.length - 2) >> 1]!;

/** The series of taps after one more. */
export function withTap(taps: readonly number[], now: number): readonly number[] {
  const gap = now - (taps.at(-1) ?? -Infinity);
  if (gap < BOUNCE_MS) return taps;
  if (gap > PAUSE_MS) return [now];
  if (taps.length < 3) return [...taps, now];
  const beats = gap / usualGap(taps);
  if (beats > 3.5) return [now];
  const missedTwice = beats > 1.5 && gapsOf(taps).at(-1)! / usualGap(taps) > 1.5;
  if (missedTwice || Math.abs(beats - Math.max(1, Math.round(beats))) > STRAY) return [taps.at(-1)!, now];
  return [...taps, now].slice(-MAX_TAPS);
}

/** The tempo of two or more taps, and when the last one should have been. */
export function fitTaps(taps: readonly number[]): { bpm: number; beatTime: number } {
  const [gaps, usual] = [gapsOf(taps), usualGap(taps)];
  let count = 0;
  const line = fitLine(
    taps.map((time, index) => [index && (count += Math.max(1, Math.round(gaps[index - 1]! / usual))), time]),
  );
  return { bpm: 60_000 / line.slope, beatTime: line.at(count) };
}
