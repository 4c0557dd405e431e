/** A sketch's instruments and effects, wired to one limited output. */
import { createRandom, hash } from '../../../../../app/model/random';
import { createInstruments } from './instruments';
import {
  createDelayLine,
  createLfoFilter,
  createReverbLine,
  type LfoFilterOptions,
  type Line,
} from './lines';
import { arp, chord, envelope, NOTES } from './notes';
import { createVoices, type Voices } from './voices';

export interface Rack {
  readonly voices: Voices;
  /** What `pattern` plays into. */
  readonly outlet: AudioNode;
  readonly masterGain: GainNode;
  readonly output: AudioNode;
  /** The members of `AE` that make sound. */
  readonly tools: object;
  /** Sixteen bands of 750 Hz, each from 0 to 255. */
  spectrum(): Uint8Array;
}

/** The compressor and the limiter each look this far ahead. */
const LOOK_AHEAD_SECONDS = 0.006;
export const RACK_LATENCY_SECONDS = 2 * LOOK_AHEAD_SECONDS;

export const BANDS = 16;

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export function createRack(real: BaseAudioContext, seed: number): Rack {
  const outlet = new DynamicsCompressorNode(real);
  const masterGain = new GainNode(real, { gain: 0.5 });
  const limiter = new DynamicsCompressorNode(real, {
    threshold: -3,
    knee: 0,
    ratio: 20,
    attack: 0,
    release: 0.1,
  });
  // A compressor only leans on a peak. A curve holds its ends, whatever comes in.
  const ceiling = new WaveShaperNode(real, { curve: [-1, 1] });
  const analyser = new AnalyserNode(real, {
    fftSize: 4 * BANDS,
    smoothingTimeConstant: 0.5,
    maxDecibels: -40,
  });
  outlet.connect(masterGain).connect(limiter).connect(ceiling).connect(analyser);

  // The lines go round the compressor, and must not arrive before what goes through it.
  const returns = new DelayNode(real, { delayTime: LOOK_AHEAD_SECONDS });
  returns.connect(masterGain);

  const voices = createVoices(real, outlet);
  const { context } = voices;
  const bands = new Uint8Array(BANDS);
  // Each has numbers of its own, so that one sounds the same whichever others are in use.
  const random = (part: number) => createRandom(hash(seed, part));

  function into<L extends Line>(next: AudioNode, line: L): L {
    line.connect(next);
    return line;
  }

  // A reverb costs a good part of a core, so a line is built only when a sketch asks for it.
  const delay = once(() => into(returns, createDelayLine(context)));
  const reverb = once(() =>
    into(returns, createReverbLine(context, random(1), { seconds: 2, steepness: 3 })),
  );
  const dub = once(() => {
    const hall = into(returns, createReverbLine(context, random(2), { seconds: 8, steepness: 2 }));
    return { delay: into(hall.destination, createDelayLine(context)), reverb: hall };
  });

  const tools = {
    ...createInstruments(context, random(0)),
    NOTES,
    LEnv: envelope,
    chord,
    arp,
    // Sketches call it with `new`, which an arrow function refuses.
    LfoFilter: function (_: unknown, options?: LfoFilterOptions) {
      return createLfoFilter(context, options);
    },
    get DelayLine() {
      return delay();
    },
    get ReverbLine() {
      return reverb();
    },
    get DubLine() {
      return dub();
    },
    get DEL() {
      return delay().destination;
    },
    get REV() {
      return reverb().destination;
    },
    get DUB() {
      return dub().delay.destination;
    },
  };

  function spectrum(): Uint8Array {
    analyser.getByteFrequencyData(bands);
    return bands;
  }

  return { voices, outlet, masterGain, output: analyser, tools, spectrum };
}
