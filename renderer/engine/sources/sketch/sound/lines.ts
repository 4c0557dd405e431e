/** Effects that a sketch plays into in place of its outlet. Each passes the dry sound on as well. */
import type { Random } from '../../../../../app/model/random';

export interface Line {
  readonly destination: AudioNode;
  connect(next: AudioNode): void;
}

export interface DelayLine extends Line {
  readonly delayTime: AudioParam;
  readonly feedback: AudioParam;
  readonly filterFrequency: AudioParam;
  readonly output: AudioParam;
}

export interface ReverbLine extends Line {
  readonly mix: AudioParam;
  /** Takes a recorded impulse response in place of the made one. */
  buffer(response: AudioBuffer): void;
}

export interface LfoFilterOptions {
  readonly type?: BiquadFilterType;
  readonly frequency?: number;
  readonly Q?: number;
  readonly lfo_type?: OscillatorType;
  readonly lfo_freq?: number;
  readonly lfo_gain?: number;
}

const MAX_DELAY_SECONDS = 10;

function gain(context: BaseAudioContext, level: number): GainNode {
  const node = context.createGain();
  node.gain.value = level;
  return node;
}

const lineOf = (destination: AudioNode, wet: AudioNode): Line => ({
  destination,
  connect: (next) => [destination, wet].forEach((node) => node.connect(next)),
});

export function createDelayLine(context: BaseAudioContext): DelayLine {
  const [input, feedback, wet] = [gain(context, 1), gain(context, 0.6), gain(context, 0.4)];
  const [delay, damping] = [context.createDelay(MAX_DELAY_SECONDS), context.createBiquadFilter()];
  delay.delayTime.value = 0.6;
  damping.frequency.value = 1000;
  damping.Q.value = 2;
  input.connect(delay).connect(wet);
  delay.connect(damping).connect(feedback).connect(delay);
  return {
    ...lineOf(input, wet),
    delayTime: delay.delayTime,
    feedback: feedback.gain,
    filterFrequency: damping.frequency,
    output: wet.gain,
  };
}

/** The room is noise that dies away over `seconds`, the sooner the higher `steepness` is. */
export function createReverbLine(
  context: BaseAudioContext,
  random: Random,
  { seconds, steepness }: { seconds: number; steepness: number },
): ReverbLine {
  const room = context.createBuffer(2, seconds * context.sampleRate, context.sampleRate);
  for (const samples of [room.getChannelData(0), room.getChannelData(1)])
    for (let at = 0; at < samples.length; at++)
      samples[at] = (2 * random() - 1) * (1 - at / samples.length) ** steepness;
  const [input, wet] = [gain(context, 1), gain(context, 0.5)];
  const convolver = Object.assign(context.createConvolver(), { buffer: room });
  input.connect(convolver).connect(wet);
  return {
    ...lineOf(input, wet),
    mix: wet.gain,
    buffer: (response) => void (convolver.buffer !== response && (convolver.buffer = response)),
  };
}

export function createLfoFilter(
  context: BaseAudioContext,
  options: LfoFilterOptions = {},
): Line & Record<string, unknown> {
  const {
    type = 'lowpass',
    frequency = 500,
    Q = 5,
    lfo_type = 'sine',
    lfo_freq = 0.11,
    lfo_gain = 0,
  } = options;
  const filter = Object.assign(context.createBiquadFilter(), { type });
  const lfo = Object.assign(context.createOscillator(), { type: lfo_type });
  const depth = gain(context, lfo_gain);
  [filter.frequency.value, filter.Q.value, lfo.frequency.value] = [frequency, Q, lfo_freq];
  lfo.connect(depth).connect(filter.frequency);
  lfo.start();
  return {
    ...lineOf(filter, filter),
    filter,
    lfo,
    frequency: filter.frequency,
    Q: filter.Q,
    lfo_freq: lfo.frequency,
    lfo_gain: depth.gain,
  };
}
