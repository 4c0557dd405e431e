/** `hydra.audio` and `deck.reactivity`, fed from the engine's analysis. */
import { BINS, SILENCE, type Heard } from '../../../../app/model/audio/features';
import type { Music } from '../../../../app/model/music';
import { choice, range, toggle } from '../../../../app/model/params';
import type { Channel, Instance } from './api';
import type { Globals } from './clock';
import type { Control } from './controls';

/** Plugins were written for an analyser with 256 bins up to 22 kHz, so each of its bins spans four of ours. */
const PLUGIN_BINS = 256;
const SPAN = 4;

const CHANNELS = ['scale', 'color', 'alpha', 'amp'] as const;
const CAUSES = ['average', 'percentage'];
const EFFECTS = ['add', 'subtract', 'multiply'];
const UNLISTED: Channel = { enabled: false, on: false, cause: 'average', effect: 'add', strength: 100 };

export interface Hearing {
  readonly audio: object;
  readonly reactivity: object;
  /** Takes up the channels that the plugin supports. */
  controlsFor(instance: Instance): Control[];
  hear(music: Music, react: boolean): void;
  /** A beat is told to one frame, however many there are before the next. */
  startFrame(): void;
}

export function createHearing(globals: Globals): Hearing {
  const spectrum = new globals.Uint8Array(PLUGIN_BINS);
  let heard: Heard = SILENCE;
  let beat = -1;
  let told = -1;

  const filling =
    (read: (index: number) => number, length: number) =>
    (into: Uint8Array | Float32Array): void => {
      for (let index = 0; index < Math.min(length, into.length); index++) into[index] = read(index);
    };
  const audio = {
    listening: false,
    average: 0,
    percentage: 0,
    uint8Array: spectrum,
    bpm: { beatOn: false, current: 120, beatDuration: 500 },
    analyser: {
      fftSize: BINS,
      frequencyBinCount: PLUGIN_BINS,
      minDecibels: -100,
      maxDecibels: -30,
      getByteFrequencyData: filling((bin) => spectrum[bin]!, PLUGIN_BINS),
      getFloatFrequencyData: filling((bin) => (70 * spectrum[bin]!) / 255 - 100, PLUGIN_BINS),
      getByteTimeDomainData: filling((at) => heard.waveform[at]!, BINS),
      getFloatTimeDomainData: filling((at) => heard.waveform[at]! / 128 - 1, BINS),
    },
  };

  const channels = Object.fromEntries(CHANNELS.map((name) => [name, { ...UNLISTED }]));
  const reactivity = {
    ...channels,
    on: false,
    adjust(name: string, value: number): number {
      const { cause, effect, strength } = channels[name] ?? UNLISTED;
      const push = (cause === 'percentage' ? audio.percentage : audio.average) * strength;
      if (effect === 'multiply') return (value * push) / 100;
      return effect === 'subtract' ? Math.max(0, value - push / 10) : value + push / 10;
    },
  };

  return {
    audio,
    reactivity,
    controlsFor: (instance) =>
      CHANNELS.flatMap((name) => {
        const channel = Object.assign(channels[name]!, instance.reactivity?.[name]);
        return channel.enabled ? channelControls(name, channel) : [];
      }),
    hear(music, react) {
      heard = react ? music.heard : SILENCE;
      let sum = 0;
      for (let bin = 0; bin < BINS / SPAN; bin++) {
        sum += spectrum[bin] = Math.max(...heard.spectrum.subarray(SPAN * bin, SPAN * (bin + 1)));
      }
      audio.listening = reactivity.on = react;
      audio.average = sum / PLUGIN_BINS;
      audio.percentage = (100 * audio.average) / 256;
      if (music.bpm > 0) Object.assign(audio.bpm, { current: music.bpm, beatDuration: 60_000 / music.bpm });
      // A beat that is a sum of frames can fall a hair short.
      beat = Math.floor(music.beat + 1e-9);
    },
    startFrame() {
      audio.bpm.beatOn = beat !== told;
      told = beat;
    },
  };
}

function channelControls(name: string, channel: Channel): Control[] {
  const shared = { group: `React: ${name}`, steady: true };
  const among = (options: string[], given: string): string => (options.includes(given) ? given : options[0]!);
  const strength = Math.max(0, Number(channel.strength) || 0);
  const params = {
    on: toggle(Boolean(channel.on), {
      ...shared,
      label: 'On',
      help: `With React on, the sound drives ${name}`,
    }),
    cause: choice(CAUSES, {
      ...shared,
      initial: among(CAUSES, channel.cause),
      label: 'Cause',
      help: 'The loudness, from 0 to 255 or as a percentage',
    }),
    effect: choice(EFFECTS, {
      ...shared,
      initial: among(EFFECTS, channel.effect),
      label: 'Effect',
      help: 'What the loudness does to the value',
    }),
    strength: range(0, Math.max(100, strength), {
      ...shared,
      initial: strength,
      label: 'Strength',
      help: 'How far the sound moves it',
    }),
  };
  return Object.entries(params).map(([field, param]) => ({
    name: `react-${name}-${field}`,
    param,
    set: (value) => Object.assign(channel, { [field]: value }),
  }));
}
