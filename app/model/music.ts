import { SILENCE, type Heard } from './audio/features';
import { choice, range, toggle } from './params';

/** The beat and the sound at one frame. */
export interface Music {
  /** Beats since the clock started. A whole multiple of four is the start of a bar. */
  readonly beat: number;
  /** 0 while the clock is stopped. */
  readonly bpm: number;
  /** The latest analysis, with every hit since the frame before. */
  readonly heard: Heard;
}

export const NO_MUSIC: Music = { beat: 0, bpm: 120, heard: SILENCE };

/** Several steps of the analysis as one. A peak between two frames still shows in the next. */
export function gathered(steps: readonly Heard[], before: Heard): Heard {
  const latest = steps.at(-1) ?? before;
  const hits = [...new Set(steps.flatMap((step) => step.hits))];
  const features = { ...latest.features };
  for (const hit of hits) features[hit] = Math.max(...steps.map((step) => step.features[hit]));
  return { ...latest, features, hits };
}

export const HEARING_PARAMS = {
  gain: range(-24, 36, {
    initial: 0,
    unit: 'dB',
    help: 'Makes the sound louder or quieter for the analysis',
  }),
  gate: range(-90, -20, { initial: -60, unit: 'dB', help: 'Quieter sound counts as silence' }),
  normalise: toggle(true, { help: 'Follows the loudness, so that quiet music moves the picture as far' }),
};

export const AUDIO_PARAMS = {
  source: choice(['off', 'input', 'file', 'deck-a', 'deck-b', 'decks'], {
    initial: 'off',
    label: 'Listen to',
    help: "A microphone or line input, a file, one deck's clip before the crossfader, or the decks' mix",
  }),
  ...HEARING_PARAMS,
  play: toggle(true, { help: 'Plays or pauses the audio file' }),
  position: range(0, 1, { initial: 0, fires: true, help: 'Jumps to this place in the audio file' }),
  loop: toggle(true, { help: 'Starts the audio file again at its end' }),
  volume: range(0, 1, { initial: 1, help: 'Loudness of the audio file in the speakers' }),
};

export const REACT_PARAMS = {
  on: toggle(false, { label: 'React', help: 'Makes the source move with the music' }),
  scale: range(0, 1, { initial: 0.4, help: 'How far the bass pumps the size' }),
  color: range(0, 1, { initial: 0.25, label: 'Colour', help: 'How far the middle tones turn the hue' }),
  alpha: range(0, 1, { initial: 0, help: 'How far the picture fades when the music is quiet' }),
  amplitude: range(0, 1, { initial: 0.4, help: 'How much brighter the picture flashes on each hit' }),
};
