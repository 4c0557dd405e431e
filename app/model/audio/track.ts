import { createAnalyser } from './analyser';
import { FEATURES, type Features, type Heard, type Hearing, type Hit, HITS } from './features';
import {
  createByteLog,
  packScopes,
  packStep,
  STEP_BYTES,
  STEPS_PER_SCOPE,
  unpackFeature,
  unpackHits,
  unpackScopes,
} from './packing';
import { pulseAt, STEPS_PER_SECOND } from './steps';
import { createBeatLog, dominantBpm, tempoAt } from './track-beats';

export { summarise, type Summary } from './summary';

const HINDSIGHT_CONFIDENCE = 0.8;

/** The analysis of a whole file. Times are in seconds. */
export interface Track {
  readonly duration: number;
  /** The tempo that holds for longest, or null if there are no beats. */
  readonly bpm: number | null;
  readonly beats: readonly number[];
  readonly hits: Readonly<Record<Hit, readonly number[]>>;
  /** Laid out by `packing.ts`. Read them with `heardBetween`. */
  readonly steps: Uint8Array;
  readonly scopes: Uint8Array;
}

export interface TrackWriter {
  push(samples: Float32Array): void;
  finish(): Track;
}

export function createTrackWriter(sampleRate: number, hearing: Hearing): TrackWriter {
  const analyser = createAnalyser(sampleRate);
  const steps = createByteLog();
  const scopes = createByteLog();
  const beatLog = createBeatLog();
  let samplesTaken = 0;
  let stepsTaken = 0;

  function keep(heard: Heard): void {
    steps.add(packStep(heard));
    if (stepsTaken++ % STEPS_PER_SCOPE === 0) scopes.add(packScopes(heard));
    beatLog.add(heard);
  }

  return {
    push(samples) {
      samplesTaken += samples.length;
      // A second at a time, since the unpacked steps of a long file would not fit in memory.
      for (let start = 0; start < samples.length; start += Math.ceil(sampleRate)) {
        analyser.push(samples.subarray(start, start + Math.ceil(sampleRate)), hearing).forEach(keep);
      }
    },
    finish() {
      const beats = beatLog.settle();
      const bytes = steps.bytes();
      const duration = samplesTaken / sampleRate;
      return {
        duration,
        bpm: dominantBpm(beats),
        beats,
        hits: hitTimes(bytes),
        steps: bytes,
        scopes: scopes.bytes(),
      };
    },
  };
}

const timeOf = (step: number): number => (step + 1) / STEPS_PER_SECOND;

export function hitTimes(steps: Uint8Array): Track['hits'] {
  const times = Object.fromEntries(HITS.map((hit) => [hit, [] as number[]])) as Record<Hit, number[]>;
  for (let step = 0; step < steps.length / STEP_BYTES; step++) {
    for (const hit of unpackHits(steps, step)) times[hit].push(timeOf(step));
  }
  return times;
}

/** Replays the steps later than `from` and no later than `to`, as if the sound were playing. */
export function heardBetween(track: Track, from: number, to: number): Heard[] {
  const count = track.steps.length / STEP_BYTES;
  const heard: Heard[] = [];
  // Starts early and compares times, so that rounding neither drops nor repeats a step between spans.
  const first = Math.max(0, Math.floor(from * STEPS_PER_SECOND) - 1);
  for (let step = first; step < count && timeOf(step) <= to; step++) {
    if (timeOf(step) > from) heard.push(replay(track, step));
  }
  return heard;
}

function replay({ steps, scopes, beats }: Track, step: number): Heard {
  const time = timeOf(step);
  const tempo = tempoAt(beats, time);
  const stored = Object.fromEntries(FEATURES.map((name) => [name, unpackFeature(steps, step, name)]));
  const pulse = tempo ? pulseAt(time - tempo.beat, tempo.bpm) : 0;
  // These beats are known in hindsight, so they hold even where the live tracker had none yet.
  const confidence = tempo ? stored.confidence || HINDSIGHT_CONFIDENCE : 0;
  const features = { ...stored, pulse, confidence } as Features;
  return { time, features, hits: unpackHits(steps, step), ...unpackScopes(scopes, step), tempo };
}
