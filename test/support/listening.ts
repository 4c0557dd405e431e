import { createAnalyser } from '../../app/model/audio/analyser';
import type { Heard, Hearing } from '../../app/model/audio/features';
import type { Loop } from './drums';

export const HEARING: Hearing = { gain: 0, gate: -60, normalise: true };

export function listen({ samples, sampleRate }: Omit<Loop, 'beats'>, hearing?: Partial<Hearing>): Heard[] {
  return createAnalyser(sampleRate).push(samples, { ...HEARING, ...hearing });
}

export const distanceTo = (times: readonly number[], time: number): number =>
  Math.min(...times.map((other) => Math.abs(other - time)));

export interface Score {
  /** The worst at any step, as a share of the tempo. */
  tempoError: number;
  /** The worst of any beat, in seconds. */
  beatError: number;
  passes: boolean;
}

/** Judges every step from `from` on. Half or double the tempo counts only outside 85 to 170 BPM. */
export function score(steps: readonly Heard[], beats: readonly number[], from: number): Score {
  const period = beats.at(-1)! - beats.at(-2)!;
  const bpm = 60 / period;
  const ratios = bpm < 84.99 || bpm > 170.01 ? [0.5, 1, 2] : [1];
  const onBeats = [...beats, beats.at(-1)! + period];
  const halfBeats = onBeats.flatMap((beat) => [beat, beat + period / 2]);
  let tempoError = 0;
  let beatError = 0;
  for (const { time, tempo } of steps) {
    if (time < from) continue;
    if (!tempo) return { tempoError: Infinity, beatError: Infinity, passes: false };
    tempoError = Math.max(
      tempoError,
      distanceTo(
        ratios.map((ratio) => tempo.bpm / bpm / ratio),
        1,
      ),
    );
    beatError = Math.max(beatError, distanceTo(tempo.bpm > 1.9 * bpm ? halfBeats : onBeats, tempo.beat));
  }
  return { tempoError, beatError, passes: tempoError <= 0.01 && beatError <= 0.04 };
}

/** One loop and then another, at the same sample rate. */
export function inTurn(first: Loop, second: Loop): Loop {
  const samples = new Float32Array(first.samples.length + second.samples.length);
  samples.set(first.samples);
  samples.set(second.samples, first.samples.length);
  const later = second.beats.map((beat) => beat + first.samples.length / first.sampleRate);
  return { samples, sampleRate: first.sampleRate, beats: [...first.beats, ...later] };
}
