import type { Feature } from './features';
import { LEVELS } from './levels';
import { STEP_BYTES, unpackFeature } from './packing';
import type { Track } from './track';

interface Spread {
  readonly mean: number;
  readonly peak: number;
}

/** What a track comes to, as plain JSON. */
export interface Summary extends Pick<Track, 'duration' | 'bpm' | 'beats'> {
  /** The mean while a pulse was heard. */
  readonly confidence: number;
  readonly levels: Readonly<Record<(typeof LEVELS)[number], Spread>>;
  readonly hits: Pick<Track['hits'], 'kick' | 'snare' | 'hihat'>;
}

const rounded = (value: number): number => Math.round(value * 1000) / 1000;

export function summarise({ duration, bpm, beats, hits, steps }: Track): Summary {
  const levels = Object.fromEntries(LEVELS.map((name) => [name, spreadOf(steps, name)]));
  return {
    duration: rounded(duration),
    bpm,
    confidence: spreadOf(steps, 'confidence', (value) => value > 0).mean,
    levels: levels as Summary['levels'],
    beats,
    hits: { kick: hits.kick, snare: hits.snare, hihat: hits.hihat },
  };
}

function spreadOf(steps: Uint8Array, name: Feature, counts = (_: number): boolean => true): Spread {
  let total = 0;
  let counted = 0;
  let peak = 0;
  for (let step = 0; step < steps.length / STEP_BYTES; step++) {
    const value = unpackFeature(steps, step, name);
    total += value;
    if (counts(value)) counted++;
    peak = Math.max(peak, value);
  }
  return { mean: rounded(total / (counted || 1)), peak: rounded(peak) };
}
