/** Seven instruments with the names, settings and defaults of liv3c0der's. */
import type { Random } from '../../../../../app/model/random';
import { envelope, pitchOf } from './notes';

export interface Instrument<Settings> {
  readonly parameters: Settings;
  /** Settings stay as they are given, until `reset`. */
  applyOptions(options?: Partial<Settings>): void;
  reset(): void;
  play(outlet: AudioNode, ...args: number[]): Instrument<Settings>;
  /** As `play`, with settings as its last argument. */
  p(outlet: AudioNode, ...args: (number | Partial<Settings>)[]): Instrument<Settings>;
}

type Voice<Settings> = (settings: Settings, outlet: AudioNode, ...args: number[]) => void;

const SAWTOOTH = 'sawtooth' as OscillatorType;
const DRUM = { volume: 0.8, sweep: 20, decay: 20, start: 200, end: 50 };
const SNARE = { volume: 0.5, sweep: 20, decay: 10, start: 400, end: 100, flt_freq: 4000, Q: 5 };
const HAT = { volume: 0.8, decay: 20, flt_freq: 6000, Q: 5 };
const ACID = { osc_type: SAWTOOTH, decay: 0.6, flt_freq: 300, flt_mod: 4000, Q: 10 };
const SPREAD = {
  ...{ osc_type: SAWTOOTH, spread: 10, flt_freq: 500, flt_mod: 2000, Q: 10 },
  ...{ amp_a: 0.01, amp_d: 0.1, amp_s: 0.8, amp_r: 0.1 },
  ...{ flt_a: 0.01, flt_d: 0.1, flt_s: 0.8, flt_r: 0.01 },
};
const SAW = { ...SPREAD, voices: 5, amp_a: 0.05, amp_d: 0.3, flt_s: 1, flt_freq: 4000, flt_mod: 3000, Q: 0 };
const WUB = {
  ...{ osc_type: 'square' as OscillatorType, decay: 0.9, flt_freq: 200, flt_mod: 100, Q: 10 },
  ...{ lfo_type: 'sine' as OscillatorType, lfo_freq: 4, flt_lfo: 500 },
};

const NOISE_SECONDS = 2;
const ATTACK_SECONDS = 0.001;

/** `takes` is how many numbers come before the settings: a time, or a time, a length and a note. */
function instrument<Settings extends object>(
  defaults: Settings,
  takes: 1 | 3,
  voice: Voice<Settings>,
): Instrument<Settings> {
  const parameters: Settings & { volume?: number } = { ...defaults };
  const self: Instrument<Settings> = {
    parameters,
    applyOptions: (options) => void Object.assign(parameters, options),
    reset() {
      delete parameters.volume;
      Object.assign(parameters, defaults);
    },
    play(outlet, ...args) {
      const given = Array.from({ length: takes }, (_, index) => args[index]);
      if (!given.every(Number.isFinite))
        throw new TypeError(
          `After its outlet, this instrument needs ${takes === 1 ? 'a time' : 'a time, a length and a note'}, but got ${given.map(String).join(', ')}.`,
        );
      voice(parameters, outlet, ...args);
      return self;
    },
    p(outlet, ...args) {
      self.applyOptions(args[takes] as Partial<Settings>);
      const numbers = Array.from({ length: takes }, (_, index) => args[index]);
      return self.play(outlet, ...([...numbers, parameters.volume] as number[]));
    },
  };
  return self;
}

export function createInstruments(
  context: BaseAudioContext,
  random: Random,
): Record<string, Instrument<object>> {
  const noiseBuffer = context.createBuffer(1, NOISE_SECONDS * context.sampleRate, context.sampleRate);
  noiseBuffer.copyToChannel(
    Float32Array.from({ length: noiseBuffer.length }, () => 2 * random() - 1),
    0,
  );

  function run<Node extends AudioScheduledSourceNode>(source: Node, time: number, length: number): Node {
    source.start(time);
    source.stop(time + length);
    return source;
  }

  function tone(type: OscillatorType, hertz: number, time: number, length: number): OscillatorNode {
    const oscillator = Object.assign(context.createOscillator(), { type });
    oscillator.frequency.value = hertz;
    return run(oscillator, time, length);
  }

  const noise = (time: number, length: number): AudioNode =>
    run(Object.assign(context.createBufferSource(), { buffer: noiseBuffer, loop: true }), time, length);

  function filter(type: BiquadFilterType, hertz: number, resonance: number): BiquadFilterNode {
    const node = Object.assign(context.createBiquadFilter(), { type });
    node.frequency.value = hertz;
    node.Q.value = resonance;
    return node;
  }

  /** Silent until it is told otherwise. */
  function amplifier(outlet: AudioNode): GainNode {
    const node = context.createGain();
    node.gain.value = 0;
    node.connect(outlet);
    return node;
  }

  /** Full at once, and falling to nothing over the last `fall` seconds. */
  function struck(outlet: AudioNode, volume: number, time: number, length: number, fall = length): GainNode {
    const node = amplifier(outlet);
    const attack = Math.min(1, ATTACK_SECONDS / length);
    envelope(node.gain, time, length, 0, volume, attack, 0, 1, Math.min(1 - attack, fall / length));
    return node;
  }

  const drum: Voice<typeof DRUM> = ({ volume, sweep, decay, start, end }, outlet, time) => {
    const body = tone('sine', start, time, 1 / decay);
    body.frequency.setValueAtTime(start, time).exponentialRampToValueAtTime(end, time + 1 / sweep);
    body.connect(struck(outlet, volume, time, 1 / decay));
    const click = amplifier(outlet);
    click.gain.setValueAtTime(volume, time).setTargetAtTime(0, time, 0.0007);
    tone('square', 40, time, 0.009).connect(click);
  };

  const snare: Voice<typeof SNARE> = (settings, outlet, time) => {
    const { volume, decay, flt_freq, Q } = settings;
    drum(settings, outlet, time);
    noise(time, 1 / decay)
      .connect(filter('lowpass', flt_freq, Q))
      .connect(struck(outlet, volume, time, 1 / decay));
  };

  const hat: Voice<typeof HAT> = ({ volume, decay, flt_freq, Q }, outlet, time) =>
    noise(time, 0.5 / decay)
      .connect(filter('bandpass', flt_freq, Q))
      .connect(struck(outlet, volume, time, 0.5 / decay));

  const acid: Voice<typeof ACID> = (settings, outlet, time, length, note, volume = 0.2) => {
    const { osc_type, decay, flt_freq, flt_mod, Q } = settings;
    const pluck = (param: AudioParam, min: number, max: number): void =>
      envelope(param, time, length, min, max, 0.01, decay, 0, 0);
    const [first, second, amp] = [
      filter('lowpass', flt_freq, Q),
      filter('lowpass', flt_freq, Q),
      amplifier(outlet),
    ];
    for (const { frequency } of [first, second]) pluck(frequency, flt_freq, flt_freq + flt_mod);
    pluck(amp.gain, 0, volume);
    tone(osc_type, pitchOf(note), time, length).connect(first).connect(second).connect(amp);
  };

  /** One oscillator for each of `detunings`, which count in steps of `spread` cents. */
  const stack =
    <Settings extends typeof SPREAD>(detunings: (settings: Settings) => number[]): Voice<Settings> =>
    (settings, outlet, time, length, note, volume = 0.1) => {
      const { amp_a, amp_d, amp_s, amp_r, flt_a, flt_d, flt_s, flt_r, flt_freq, flt_mod } = settings;
      const [lowpass, amp] = [filter('lowpass', flt_freq, settings.Q), amplifier(outlet)];
      envelope(lowpass.frequency, time, length, flt_freq, flt_freq + flt_mod, flt_a, flt_d, flt_s, flt_r);
      envelope(amp.gain, time, length, 0, volume, amp_a, amp_d, amp_s, amp_r);
      lowpass.connect(amp);
      for (const steps of detunings(settings))
        tone(settings.osc_type, pitchOf(note + (steps * settings.spread) / 100), time, length).connect(
          lowpass,
        );
    };

  const pairs = ({ voices }: typeof SAW): number[] => [
    0,
    ...Array.from({ length: voices }, (_, i) => [i, -i]).flat(),
  ];

  const wub: Voice<typeof WUB> = (settings, outlet, time, length, note, volume = 0.2) => {
    const lowpass = filter('lowpass', settings.flt_freq + settings.flt_mod, settings.Q);
    const depth = context.createGain();
    depth.gain.value = settings.flt_lfo;
    tone(settings.lfo_type, settings.lfo_freq, time, length).connect(depth).connect(lowpass.frequency);
    tone(settings.osc_type, pitchOf(note), time, length)
      .connect(lowpass)
      .connect(struck(outlet, volume, time, length, settings.decay));
  };

  return {
    DrumSynth: instrument(DRUM, 1, drum),
    SnareSynth: instrument(SNARE, 1, snare),
    NoiseHat: instrument(HAT, 1, hat),
    AcidSynth: instrument(ACID, 3, acid),
    SawSynth: instrument(SAW, 3, stack(pairs)),
    SpreadSynth: instrument(
      SPREAD,
      3,
      stack(() => [1, -1]),
    ),
    WubSynth: instrument(WUB, 3, wub),
  };
}
