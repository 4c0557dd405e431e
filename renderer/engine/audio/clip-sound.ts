/** Feeds a tape with the seconds of a clip's sound that are about to be heard. */
import { AudioBufferSink, type InputAudioTrack } from 'mediabunny';
import type { DeckId } from '../../../app/model/show';
import { openBus } from './bus';
import type { Block, Cue, TapeMessage } from './tape';

export interface ClipSound {
  /** `level` is how loud it is in the speakers. */
  follow(cue: Cue, level: number): void;
  readonly problem: string | undefined;
  dispose(): void;
}

/** Audio codecs need a little of what came before to get their first samples right. */
const RUN_UP = 0.1;
const FADER_SECONDS = 0.005;

export function createClipSound(track: InputAudioTrack, deck: DeckId): ClipSound {
  const sink = new AudioBufferSink(track);
  const asked = new Set<number>();
  let node: AudioWorkletNode | undefined;
  let fader: GainNode | undefined;
  let problem: string | undefined;
  let disposed = false;

  const send = (message: TapeMessage): void => node?.port.postMessage(message);
  const fail = (): void => void (problem = "This clip's sound cannot be decoded here.");

  openBus()
    .then(({ context, decks, beforeFader }) => {
      if (disposed) return;
      node = new AudioWorkletNode(context, 'tape', { numberOfInputs: 0, outputChannelCount: [2] });
      fader = new GainNode(context, { gain: 0 });
      node.connect(fader).connect(decks);
      node.connect(beforeFader[deck]);
    })
    .catch(fail);

  async function decode(second: number): Promise<Block> {
    const rate = await track.getSampleRate();
    const channels = [new Float32Array(rate), new Float32Array(rate)] as const;
    let offset: number | undefined;
    for await (const { buffer, timestamp } of sink.buffers(Math.max(0, second - RUN_UP), second + 1)) {
      // Counting samples is exact, where a container's timestamps are rounded.
      offset ??= Math.round((timestamp - second) * rate);
      const at = offset;
      channels.forEach((samples, channel) => {
        const data = buffer.getChannelData(Math.min(channel, buffer.numberOfChannels - 1));
        if (at < rate) samples.set(data.subarray(Math.max(0, -at), rate - at), Math.max(0, at));
      });
      offset += buffer.length;
    }
    return { second, channels };
  }

  function secondsNeeded({ time, speed, in: from }: Cue): Set<number> {
    const ahead = Array.from({ length: 2 + Math.ceil(speed) }, (_, index) => index);
    return new Set([time, from].flatMap((start) => ahead.map((index) => Math.floor(start) + index)));
  }

  return {
    follow(cue, level) {
      if (!fader || problem) return;
      fader.gain.setTargetAtTime(level, fader.context.currentTime, FADER_SECONDS);
      send(cue);
      const needed = secondsNeeded(cue);
      for (const second of asked) {
        if (!needed.has(second) && asked.delete(second)) send({ second });
      }
      for (const second of needed) {
        if (asked.has(second)) continue;
        asked.add(second);
        decode(second).then((block) => asked.has(second) && send(block), fail);
      }
    },
    get problem() {
      return problem;
    },
    dispose() {
      disposed = true;
      send('stop');
      node?.disconnect();
      fader?.disconnect();
    },
  };
}
