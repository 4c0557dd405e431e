/**
 * Loops that share no code, sounds or patterns with `drums.ts`. The beat tracker is measured on these
 * and not tuned on them, so keep it that way: to mend a miss, first make it happen in `drums.ts`.
 */

import { TAU } from '../../app/model/math';
import { createRandom, type Random } from '../../app/model/random';
import type { Loop } from './drums';

/** Called once for each sample with the seconds since the stroke. */
type Sound = (time: number) => number;
type Instrument = (random: Random, sampleRate: number) => Sound;

const fade = (time: number, seconds: number) => Math.max(0, 1 - time / seconds) ** 3;
const saw = (cycles: number) => 2 * (cycles % 1) - 1;

function bandPass(centre: number, width: number, sampleRate: number) {
  const radius = Math.exp((-Math.PI * width) / sampleRate);
  const feedback = 2 * radius * Math.cos((TAU * centre) / sampleRate);
  let [in1, in2, out1, out2] = [0, 0, 0, 0];
  return (input: number) => {
    const output = ((1 - radius ** 2) / 2) * (input - in2) + feedback * out1 - radius ** 2 * out2;
    in2 = in1;
    in1 = input;
    out2 = out1;
    return (out1 = output);
  };
}

const noiseBurst =
  (centre: number, width: number, envelope: Sound): Instrument =>
  (random, sampleRate) => {
    const filter = bandPass(centre, width, sampleRate);
    return (time) => filter(2 * random() - 1) * envelope(time);
  };

const cymbal =
  (seconds: number): Instrument =>
  (_, sampleRate) => {
    const filter = bandPass(8500, 2500, sampleRate);
    const squares = (time: number) =>
      [317, 463, 587, 811].reduce((sum, pitch) => sum + Math.sign(saw(pitch * time)), 0);
    return (time) => (time < seconds ? 0.3 * filter(squares(time)) * fade(time, seconds) : 0);
  };

const INSTRUMENTS = {
  boom: () => (time) =>
    Math.tanh(2 * Math.sin(TAU * (48 * time + 1.5 * Math.log1p(time * 90))) * fade(time, 0.4)),
  thud: (random) => (time) =>
    Math.sin(TAU * 68 * time) * fade(time, 0.2) + (random() - 0.5) * fade(time, 0.01),
  crack: (random) => (time) =>
    (random() - 0.5) * fade(time, 0.25) + 0.4 * Math.sin(TAU * 185 * time) * fade(time, 0.12),
  clap: noiseBurst(1300, 1200, (time) => 1.5 * (time < 0.02 ? fade(time % 0.01, 0.015) : fade(time, 0.22))),
  shaker: noiseBurst(7000, 3000, (time) => 0.4 * Math.min(time / 0.012, fade(time, 0.1))),
  tick: cymbal(0.07),
  wash: cymbal(0.35),
  block: () => (time) => Math.sin(TAU * 1000 * time) * fade(time, 0.04),
  sub: () => (time) => 0.45 * Math.sin(TAU * 55 * time) * Math.min(time / 0.01, fade(time, 0.4) ** 0.3),
  stab: () => (time) => 0.12 * (saw(262 * time) + saw(311 * time) + saw(392 * time)) * fade(time, 0.25),
} satisfies Record<string, Instrument>;

const every = (beats: number, from = 0) =>
  Array.from({ length: Math.ceil((8 - from) / beats) }, (_, index) => from + index * beats);

/** Two bars each, as the beats on which each instrument plays. */
const STYLES = {
  disco: { thud: every(1), clap: every(2, 1), wash: every(1, 0.5), shaker: every(0.25) },
  trance: { boom: every(1), sub: every(1, 0.5), stab: every(0.75), wash: every(1, 0.5) },
  pop: { thud: [0, 2, 2.5, 4, 6], crack: every(2, 1), tick: every(0.5), sub: [0, 3.5, 4] },
  funk: { thud: [0, 0.75, 2.5, 4, 4.5, 6.25], crack: every(2, 1), tick: every(0.25), stab: [1.5, 5.75] },
  jungle: { boom: [0, 2.5, 4, 5.75, 6.5], crack: every(2, 1), shaker: every(0.5), sub: [0, 1.5, 4] },
  'boom-bap': { boom: [0, 1.5, 2.5, 4, 6.5, 6.75], clap: every(2, 1), tick: every(0.5) },
  metronome: { block: every(1) },
} satisfies Record<string, Partial<Record<keyof typeof INSTRUMENTS, number[]>>>;

export type Style = keyof typeof STYLES;
export const STYLE_NAMES = Object.keys(STYLES) as Style[];

/** The seed also chooses the sample rate, swing, looseness, level, rumble and opening silence. */
export function bandLoop(style: Style, bpm: number, seconds: number, seed: number): Loop {
  const random = createRandom(seed);
  const oneOf = (...values: number[]) => values[Math.floor(random() * values.length)]!;
  const [sampleRate, swing, slop] = [oneOf(22_050, 44_100, 48_000), oneOf(0, 0.04, 0.08), oneOf(0, 0.02)];
  const [level, rumble, start] = [oneOf(0.5, 0.05), oneOf(0, 0.03), random()];
  const samples = new Float32Array(Math.round((start + seconds) * sampleRate));
  const timeOf = (beat: number) => start + (beat * 60) / bpm;

  for (const [name, places] of Object.entries(STYLES[style])) {
    const sound = INSTRUMENTS[name as keyof typeof INSTRUMENTS](random, sampleRate);
    const stroke = new Float32Array(0.4 * sampleRate).map((_, index) => sound(index / sampleRate));
    for (let bars = 0; timeOf(bars) < start + seconds; bars += 8) {
      for (const place of places) {
        const time = timeOf(bars + place + (place % 0.5 ? swing : 0)) + slop * (random() - random());
        const first = Math.max(0, Math.round(time * sampleRate));
        const force = 0.7 + 0.3 * random();
        const length = Math.min(stroke.length, samples.length - first);
        for (let index = 0; index < length; index++) samples[first + index]! += force * stroke[index]!;
      }
    }
  }
  let brown = 0;
  for (let index = 0; index < samples.length; index++) {
    brown = 0.98 * brown + rumble * (random() - 0.5);
    samples[index] = level * Math.tanh(samples[index]! + brown);
  }
  const beats = Array.from({ length: Math.ceil((seconds * bpm) / 60) }, (_, beat) => timeOf(beat));
  return { samples, sampleRate, beats };
}
