/** Knows every source that a sketch has started, so that any of them can be taken back. */
export interface Voices {
  /** The audio context as a sketch sees it. Its `destination` is the sketch's outlet, and it cannot be shut. */
  readonly context: BaseAudioContext;
  /** Stand-ins for `GainNode` and its kin, which take that context. */
  readonly constructors: Readonly<Record<string, unknown>>;
  /** If `work` throws, nothing that it started is heard. */
  allOrNothing(work: () => void): void;
  /** Takes back what has not begun by then. */
  cancelFrom(time: number): void;
  stopAll(): void;
}

const NODES =
  'Analyser AudioBufferSource BiquadFilter ChannelMerger ChannelSplitter ConstantSource Convolver Delay DynamicsCompressor Gain IIRFilter Oscillator Panner StereoPanner WaveShaper';
export const NODE_CONSTRUCTORS = [...NODES.split(' ').map((name) => `${name}Node`), 'PeriodicWave'];
const NOT_THEIRS = ['close', 'suspend', 'resume', 'startRendering'];

/** A sample that is later than this is left out. Otherwise all that a bar has missed would sound at once. */
const LATE_SECONDS = 0.03;
/** A runaway loop would otherwise stall the audio thread, which the whole show shares. */
const MAX_VOICES = 4000;

export function createVoices(real: BaseAudioContext, outlet: AudioNode): Voices {
  const startOf = new Map<AudioScheduledSourceNode, number>();

  function silence(which: (start: number, source: AudioScheduledSourceNode) => boolean): void {
    for (const [source, start] of startOf) {
      if (!which(start, source)) continue;
      startOf.delete(source);
      source.stop();
      source.disconnect();
    }
  }

  function tracked<T>(made: T): T {
    if (!(made instanceof AudioScheduledSourceNode)) return made;
    const start = made.start.bind(made) as (...times: number[]) => void;
    made.start = (when = 0, ...rest: number[]) => {
      // Offline, a context may only rehearse, and then nothing in it ever ends.
      if (startOf.size >= MAX_VOICES && real instanceof AudioContext)
        throw new RangeError(`More than ${MAX_VOICES} sounds are playing or waiting.`);
      start(when, ...rest);
      startOf.set(made, when);
      made.addEventListener('ended', () => startOf.delete(made));
      const missed = when > 0 && when < real.currentTime - LATE_SECONDS;
      if (missed && made instanceof AudioBufferSourceNode && !made.loop) silence((_, each) => each === made);
    };
    return made;
  }

  const context = new Proxy(real, {
    get(_, name) {
      if (name === 'destination') return outlet;
      if (NOT_THEIRS.includes(name as string)) return async () => {};
      const value: unknown = Reflect.get(real, name);
      return typeof value === 'function' ? (...args: unknown[]) => tracked(value.apply(real, args)) : value;
    },
  });

  const standIn = (name: string): unknown =>
    new Proxy(Reflect.get(globalThis, name) as new (...args: unknown[]) => object, {
      construct: (Made, [given, ...rest]) => tracked(new Made(given === context ? real : given, ...rest)),
    });

  return {
    context,
    constructors: Object.fromEntries(NODE_CONSTRUCTORS.map((name) => [name, standIn(name)])),
    allOrNothing(work) {
      const before = new Set(startOf.keys());
      try {
        work();
      } catch (error) {
        silence((_, source) => !before.has(source));
        throw error;
      }
    },
    cancelFrom: (time) => silence((start) => start >= time),
    stopAll: () => silence(() => true),
  };
}
