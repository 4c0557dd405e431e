import { bandLoop, STYLE_NAMES } from '../support/band';
import { drumLoop, type Loop, type LoopOptions, type Pattern, PATTERNS } from '../support/drums';
import { listen, type Score, score } from '../support/listening';

const TEMPOS = [70, 85, 100, 122, 145, 170, 180];

/** The tracker has this many seconds of sound before it is judged. */
const GRACE = 8;

function conditions(bpm: number, variant: number): Omit<LoopOptions, 'bpm'>[] {
  const bar = 240 / bpm;
  const from = Math.ceil(GRACE / bar) * bar - 0.02;
  const breakdown = { from, to: from + (variant % 2 ? 4 : 8) * bar, hats: variant % 3 === 0 };
  return [
    { seconds: 11, lead: 0.7, gain: 0.05, swing: variant % 2 ? 0 : 1 / 3, swung: 8, sampleRate: 44_100 },
    { seconds: 11, noise: 0.05, swing: 0.25, humanise: 0.01, sampleRate: 22_050 },
    { seconds: breakdown.to + 2, noise: 0.01, breakdown, sampleRate: 22_050 },
  ];
}

const judge = (loop: Loop): Score => score(listen(loop), loop.beats, loop.beats[0]! + GRACE);

function row(name: string, scores: readonly Score[]): string {
  const worst = (errors: number[], scale: number, unit: string) =>
    errors.includes(Infinity) ? 'no lock' : `${(scale * Math.max(...errors)).toFixed(1)} ${unit}`;
  const errors = (of: readonly Score[]) => [
    worst(
      of.map(({ tempoError }) => tempoError),
      100,
      '%',
    ),
    worst(
      of.map(({ beatError }) => beatError),
      1000,
      'ms',
    ),
  ];
  const passed = scores.filter(({ passes }) => passes);
  const cells = [
    name,
    `${passed.length}/${scores.length}`,
    errors(scores).join(', '),
    errors(passed).join(', '),
  ];
  return `| ${cells.join(' | ')} |`;
}

/** Tracks loops from 70 to 180 BPM. A pass is 1 % and 40 ms at every step after the first 8 seconds. */
export function sweepTempo(): string {
  let seed = 5000;
  const tuned = (Object.keys(PATTERNS) as Pattern[]).map((pattern) => {
    const scores = TEMPOS.flatMap((bpm, index) =>
      conditions(bpm, index).map((options) => judge(drumLoop({ ...options, bpm, pattern, seed: ++seed }))),
    );
    return row(pattern, scores);
  });
  const heldOut = STYLE_NAMES.map((style) => {
    const scores = TEMPOS.map((bpm) => judge(bandLoop(style, bpm, 12, ++seed)));
    return row(`${style} (held out)`, scores);
  });
  const head = [
    '| Pattern | Passed | Worst tempo and beat error | Worst of those passed |',
    '| --- | --- | --- | --- |',
  ];
  return [...head, ...tuned, ...heldOut].join('\n');
}
