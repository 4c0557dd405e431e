import { TAU } from '../../app/model/math';
import { createRandom, type Random } from '../../app/model/random';

/** A bar of sixteenth notes for each voice: `x` is a full stroke and `o` a soft one. */
export const PATTERNS = {
  house: {
    kick: 'x...x...x...x...',
    snare: '....x.......x...',
    open: '..x...x...x...x.',
    bass: '..x...x...x...x.',
  },
  techno: { kick: 'x...x...x...x...', open: '..x...x...x...x.', bass: '..x...x...x...x.' },
  rock: { kick: 'x.......x.......', snare: '....x.......x...', hihat: 'x.x.x.x.x.x.x.x.' },
  kick: { kick: 'x...x...x...x...' },
  click: { click: 'x...o...o...o...' },
  breakbeat: { kick: 'x.x.......xx....', snare: '....x..o.o..x..o', hihat: 'x.x.x.x.x.x.x.x.' },
  'two-step': { kick: 'x.........x.....', snare: '....x.......x...', hihat: 'x.x.x.x.x.x.x.x.' },
  'hip-hop': { kick: 'x......x..x.....', snare: '....x.......x...', hihat: 'xoxoxoxoxoxoxoxo' },
} satisfies Record<string, Partial<Record<Voice, string>>>;

export type Pattern = keyof typeof PATTERNS;
type Voice = 'kick' | 'snare' | 'hihat' | 'open' | 'bass' | 'click';

export interface LoopOptions {
  bpm: number;
  seconds: number;
  sampleRate?: number;
  pattern?: Pattern;
  /** How late every second note is, as a share of a note: 0 is straight and 1/3 is triplets. */
  swing?: number;
  swung?: 8 | 16;
  /** The peak of the white noise that is added. */
  noise?: number;
  /** The drums are out between these seconds. A pad plays, unless the hats are kept. */
  breakdown?: { from: number; to: number; hats?: boolean };
  /** The most that a stroke is early or late, in seconds. */
  humanise?: number;
  gain?: number;
  /** Seconds of silence before the first beat. */
  lead?: number;
  /** Chooses the sound of the kit, as well as the noise. */
  seed?: number;
}

export interface Loop {
  samples: Float32Array;
  sampleRate: number;
  beats: number[];
}

export function drumLoop(options: LoopOptions): Loop {
  const { bpm, seconds, sampleRate = 44_100, pattern = 'rock', swing = 0, swung = 16 } = options;
  const { noise = 0, breakdown, humanise = 0, gain = 1, lead = 0, seed = 1 } = options;
  const random = createRandom(seed);
  const kit = createKit(sampleRate, random);
  const samples = new Float32Array(Math.round(seconds * sampleRate));
  const play = (sound: Float32Array, time: number, volume: number) => {
    const start = Math.max(0, Math.round(time * sampleRate));
    const length = Math.min(sound.length, samples.length - start);
    for (let index = 0; index < length; index++) samples[start + index]! += volume * sound[index]!;
  };

  const beats: number[] = [];
  const sixteenth = 15 / bpm;
  const delays = swung === 16 ? [0, 1, 0, 1] : [0, 1, 2, 1];
  for (let note = 0; lead + note * sixteenth < seconds; note++) {
    const time = lead + (note + swing * delays[note % 4]!) * sixteenth;
    if (note % 4 === 0) beats.push(time);
    const isOut = breakdown && time >= breakdown.from && time < breakdown.to;
    for (const [voice, bar] of Object.entries(PATTERNS[pattern]) as [Voice, string][]) {
      const isKept = breakdown?.hats && (voice === 'hihat' || voice === 'open');
      if (bar[note % 16] === '.' || (isOut && !isKept)) continue;
      const volume = (bar[note % 16] === 'x' ? 1 : 0.45) * (humanise ? 1 - 0.25 * random() : 1);
      play(kit[voice], time + humanise * (2 * random() - 1), volume);
    }
  }
  if (breakdown && !breakdown.hats) play(pad(breakdown.to - breakdown.from, sampleRate), breakdown.from, 1);
  for (let index = Math.round(lead * sampleRate); index < samples.length; index++) {
    samples[index] = gain * (0.6 * samples[index]! + noise * (2 * random() - 1));
  }
  return { samples, sampleRate, beats };
}

export function render(seconds: number, sampleRate: number, at: (time: number) => number): Float32Array {
  return new Float32Array(Math.round(seconds * sampleRate)).map((_, index) => at(index / sampleRate));
}

function createKit(sampleRate: number, random: Random): Record<Voice, Float32Array> {
  const pick = (low: number, high: number) => low + (high - low) * random();
  const struck = (decay: number, at: (time: number) => number) =>
    render(7 * decay, sampleRate, (time) => at(time) * Math.exp(-time / decay));
  /** White noise through two high-pass filters. */
  const hiss = (cutoff: number) => {
    const pull = 1 - Math.exp((-TAU * cutoff) / sampleRate);
    const lows = [0, 0];
    return () => {
      let value = pick(-1, 1);
      for (const stage of [0, 1])
        value = (value - (lows[stage]! += pull * (value - lows[stage]!))) / (1 - pull / 2);
      return value;
    };
  };
  const [pitch, sweep, drop] = [pick(42, 62), pick(50, 160), pick(0.012, 0.04)];
  const [shell, rattle, wires] = [pick(170, 240), pick(0.3, 0.7), hiss(pick(100, 900))];
  const [shine, metal] = [pick(0.2, 0.45), hiss(pick(4000, 8000))];
  const [note, depth, beep] = [pick(45, 100), pick(0.25, 0.5), pick(800, 2500)];
  const bassWave = (time: number) =>
    [1, 2, 3, 4, 5].reduce((sum, partial) => sum + Math.sin(TAU * partial * note * time) / partial ** 1.5, 0);
  return {
    kick: struck(
      pick(0.05, 0.16),
      (time) => 0.9 * Math.sin(TAU * (pitch * time + sweep * drop * (1 - Math.exp(-time / drop)))),
    ),
    snare: struck(pick(0.035, 0.08), (time) => rattle * wires() + 0.3 * Math.sin(TAU * shell * time)),
    hihat: struck(pick(0.01, 0.025), () => shine * metal()),
    open: struck(pick(0.05, 0.1), () => shine * metal()),
    bass: render(
      0.16,
      sampleRate,
      (time) => depth * bassWave(time) * Math.min(1, time / 0.004, (0.16 - time) / 0.03),
    ),
    click: struck(0.006, (time) => 0.8 * Math.sin(TAU * beep * time)),
  };
}

/** A minor chord with each note doubled out of tune, so that it wavers as a real pad does. */
function pad(seconds: number, sampleRate: number): Float32Array {
  const notes = [220, 261.6, 329.6].flatMap((note) => [note, note * 1.006]);
  return render(seconds, sampleRate, (time) => {
    const swell = Math.min(1, time / 0.3, (seconds - time) / 0.1);
    return 0.06 * swell * notes.reduce((sum, note) => sum + Math.sin(TAU * note * time), 0);
  });
}

/** A mono 16-bit WAV file. */
export function wavBytes(samples: Float32Array, sampleRate: number): Uint8Array {
  const bytes = Buffer.alloc(44 + 2 * samples.length);
  bytes.write('RIFF', 0);
  bytes.writeUInt32LE(bytes.length - 8, 4);
  bytes.write('WAVEfmt ', 8);
  bytes.writeUInt32LE(16, 16);
  bytes.writeUInt16LE(1, 20); // PCM
  bytes.writeUInt16LE(1, 22); // Channels
  bytes.writeUInt32LE(sampleRate, 24);
  bytes.writeUInt32LE(2 * sampleRate, 28);
  bytes.writeUInt16LE(2, 32);
  bytes.writeUInt16LE(16, 34);
  bytes.write('data', 36);
  bytes.writeUInt32LE(2 * samples.length, 40);
  samples.forEach((sample, index) => {
    bytes.writeInt16LE(Math.round(32767 * Math.max(-1, Math.min(1, sample))), 44 + 2 * index);
  });
  return bytes;
}
