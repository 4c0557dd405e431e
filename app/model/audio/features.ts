/** What the analysis says about sound. Everything that moves with the music reads this and nothing else. */

/** Things that happen at an instant. Each is also a feature that jumps up then, and falls back to 0. */
export const HITS = [
  'kick',
  'snare',
  'hihat',
  'onset',
  'onset-sub',
  'onset-low',
  'onset-mid',
  'onset-high',
] as const;

export const BANDS = ['sub', 'low', 'mid', 'high'] as const;

/** Each runs from 0 to 1. */
export const FEATURES = ['level', ...BANDS, ...HITS, 'pulse', 'confidence'] as const;

export type Hit = (typeof HITS)[number];
export type Feature = (typeof FEATURES)[number];
export type Features = Readonly<Record<Feature, number>>;

/** The length of a spectrum and of a waveform. */
export const BINS = 512;

/** One step of the analysis, about a hundredth of a second. */
export interface Heard {
  /** Seconds of sound so far. */
  readonly time: number;
  readonly features: Features;
  readonly hits: readonly Hit[];
  /** Even steps from 0 to 11 kHz, with -100 dB as 0 and -30 dB as 255, as shaders made for the web expect. */
  readonly spectrum: Uint8Array;
  /** The latest samples, with silence at 128. */
  readonly waveform: Uint8Array;
  /** Null while no pulse can be heard. `beat` is the time of the latest beat, on the scale of `time`. */
  readonly tempo: { readonly bpm: number; readonly beat: number } | null;
}

export const SILENCE: Heard = {
  time: 0,
  features: Object.fromEntries(FEATURES.map((name) => [name, 0])) as Features,
  hits: [],
  spectrum: new Uint8Array(BINS),
  waveform: new Uint8Array(BINS).fill(128),
  tempo: null,
};

export interface Hearing {
  /** Decibels added to the sound. */
  readonly gain: number;
  /** Sound below this many decibels, after the gain, counts as silence. */
  readonly gate: number;
  /** Scales the level and the bands so that the loudest of the last seconds reaches 1. */
  readonly normalise: boolean;
}
