import { beatsIn, type Grid, shift, strokeNear, supportOf } from './grid';
import { type Voice, VOICES } from './rises';
import { STEPS_PER_SECOND, sum } from './steps';

/** The last seconds of strokes. `accent` blends the voices by how surely each marks a beat. */
export type Passage = Readonly<Record<Voice | 'accent', Float32Array>>;

/** Here a tempo and its half are equally likely: drum and bass, or hip-hop. */
const EVEN_BPM = 170;

/** This far above it no pattern can make the case for the fast one, and this far below for the slow. */
const DOUBT_BPM = 14;

/** The head start of the tempo that is already being followed. */
const LOYALTY = 0.1;

/** Says whether the beat is this grid or every second line of it. `followed` is the period in use. */
export function chooseOctave(fast: Grid, passage: Passage, followed = 0): Grid {
  const { beat, period } = fast;
  const bpm = (60 * STEPS_PER_SECOND) / period;
  const isFollowed = (candidate: number): number => Number(Math.abs(followed / candidate - 1) < 0.05);
  const loyalty = LOYALTY * (isFollowed(2 * period) - isFollowed(period));
  const needed = 0.5 + (0.5 * (bpm - EVEN_BPM)) / DOUBT_BPM + loyalty;
  const bar = foldBar(fast, passage);
  if (Math.max(sameness(bar), backbeat(bar)) >= needed) return fast;
  const even = { beat, period: 2 * period };
  const odd = shift(even, period);
  return supportOf(odd, passage.accent) > supportOf(even, passage.accent) ? odd : even;
}

const COUNTS = [0, 1, 2, 3];

/** The mean stroke of each voice on each of four beats. Which of them is the first is not known. */
type Bar = Readonly<Record<Voice, readonly number[]>>;

function foldBar({ beat, period }: Grid, passage: Passage): Bar {
  const fold = (strokes: Float32Array): number[] =>
    COUNTS.map((count) => {
      const beats = beatsIn({ beat: beat + count * period, period: 4 * period }, 0, strokes.length - 2);
      return sum(beats.map((step) => strokeNear(strokes, step).weight)) / (beats.length || 1);
    });
  return { kick: fold(passage.kick), snare: fold(passage.snare), hihat: fold(passage.hihat) };
}

const alternate = (strokes: readonly number[], parity: number): number[] =>
  strokes.filter((_, count) => count % 2 === parity);

/** Near 1 when every beat sounds the same, so that there is no ground for skipping half of them. */
function sameness(bar: Bar): number {
  // The heaviest is left out, since it may be the accent that starts a bar.
  const weights = COUNTS.map((count) => sum(VOICES.map((voice) => bar[voice][count]!)));
  const heaviest = weights.indexOf(Math.max(...weights));
  const others = VOICES.map((voice) => bar[voice].filter((_, count) => count !== heaviest));
  const shared = sum(others.map((strokes) => Math.min(...strokes)));
  return ratio(shared, sum(others.map((strokes) => Math.max(...strokes)))) ** 2;
}

/** Near 1 when a snare falls on every second beat, with a kick in between. */
function backbeat({ kick, snare, hihat }: Bar): number {
  const parity = snare.indexOf(Math.max(...snare)) % 2;
  const weaker = Math.min(...alternate(snare, parity));
  const isRegular = ratio(weaker, Math.max(...snare));
  const isSnare = ratio(weaker, Math.max(0.5 * Math.max(...kick), 2 * Math.max(...hihat)));
  const isAnswered = ratio(Math.max(...alternate(kick, 1 - parity)), Math.max(...kick)) ** 2;
  return Math.min(isRegular, isSnare, isAnswered);
}

const ratio = (part: number, whole: number): number => (whole > 0 ? Math.min(1, part / whole) : 0);
