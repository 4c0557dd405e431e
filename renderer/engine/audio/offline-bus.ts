/** Where sources play when there is no audience. It opens no device, and is heard only in a render's file. */
import { AudioSample } from 'mediabunny';

export interface OfflineBus {
  readonly context: BaseAudioContext;
  readonly decks: AudioNode;
}

export interface Take {
  /** Some source has asked for the bus. */
  readonly used: boolean;
  /** Works the sound out up to this time, and gives what is new. */
  until(seconds: number): AsyncGenerator<AudioSample>;
}

const RATE = 48_000;
/** A context moves in blocks of this many samples. */
const QUANTUM = 128;
/** The most that an analyser remembers. */
const WINDOW = 32_768;

let recorded: (() => OfflineBus) | undefined;

/** Outside a take, the context never runs: what is played into it is only rehearsed. */
export function openOfflineBus(): OfflineBus {
  if (recorded) return recorded();
  const context = new OfflineAudioContext(2, QUANTUM, RATE);
  return { context, decks: context.destination };
}

/** Records what sources play from now on, in step with the frames, so that a picture can follow its own sound. */
export function startTake(seconds: number): Take {
  let bus: { context: OfflineAudioContext; decks: AudioNode; taps: AnalyserNode[] } | undefined;
  let done = 0;

  // A context hands its sound over only at the end, so it is read from analysers as it goes.
  function open(): NonNullable<typeof bus> {
    const context = new OfflineAudioContext(1, Math.ceil(seconds * RATE) + 2 * QUANTUM, RATE);
    const decks = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
    const splitter = decks.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
    const taps = [0, 1].map(() => new AnalyserNode(context, { fftSize: WINDOW }));
    taps.forEach((tap, channel) => splitter.connect(tap, channel).connect(context.destination));
    return { context, decks, taps };
  }
  recorded = () => (bus ??= open());

  return {
    get used() {
      return bus !== undefined;
    },
    async *until(time) {
      const end = QUANTUM * Math.floor((time * RATE) / QUANTUM);
      const recent = new Float32Array(WINDOW);
      while (bus && done < end) {
        const { context, taps } = bus;
        const count = Math.min(WINDOW, end - done);
        const paused = context.suspend((done + count) / RATE);
        await Promise.race([
          paused,
          (done === 0 ? context.startRendering() : context.resume()).then(() => paused),
        ]);
        const data = new Float32Array(2 * count);
        taps.forEach((tap, channel) => {
          tap.getFloatTimeDomainData(recent);
          data.set(recent.subarray(-count), channel * count);
        });
        yield new AudioSample({
          data,
          format: 'f32-planar',
          numberOfChannels: 2,
          sampleRate: RATE,
          timestamp: done / RATE,
        });
        done += count;
      }
    },
  };
}
