/** Sound for a recording, kept in step with the clock that times its frames. */
import { AudioSample } from 'mediabunny';
import { openSoundInput } from '../devices';
import { openBus } from './bus';

export interface Tap {
  /** What was heard since the last call, given the seconds since the first. */
  take(seconds: number): AudioSample[];
  close(): void;
}

/** A sound card's clock is not the computer's. Past this, sound is dropped or padded to meet the picture. */
const MAX_DRIFT = 0.15;

/** Hands over a node's sound in blocks of interleaved stereo. Returns a way to stop. */
export async function openBlocks(
  source: AudioNode,
  onBlock: (block: Float32Array) => void,
): Promise<() => void> {
  const { context } = await openBus();
  const node = new AudioWorkletNode(context, 'tap', {
    numberOfOutputs: 0,
    channelCount: 2,
    channelCountMode: 'explicit',
  });
  source.connect(node);
  node.port.onmessage = ({ data }: MessageEvent<Float32Array>) => onBlock(data);
  return () => {
    source.disconnect(node);
    node.port.postMessage('stop');
  };
}

/** `input` is the label of a sound input. Without it, the tap is on the decks. */
export async function openTap(input?: string): Promise<Tap> {
  const { context, decks } = await openBus();
  const { sampleRate } = context;
  const mediaStream = input === undefined ? undefined : await openSoundInput(input);
  const source = mediaStream ? new MediaStreamAudioSourceNode(context, { mediaStream }) : decks;

  const heard: Float32Array[] = [];
  let written: number | undefined;
  const stop = await openBlocks(source, (block) => written !== undefined && heard.push(block));

  function stamp(data: Float32Array): AudioSample {
    const timestamp = written! / sampleRate;
    written! += data.length / 2;
    return new AudioSample({ data, format: 'f32', numberOfChannels: 2, sampleRate, timestamp });
  }

  let lateSince: number | undefined;
  return {
    take(seconds) {
      written ??= 0;
      const lead = (): number => written! / sampleRate - seconds;
      const samples = heard.splice(0).flatMap((block) => (lead() < MAX_DRIFT ? stamp(block) : []));
      // After a busy moment the blocks are only late, so a gap has to last before it is filled.
      lateSince = lead() < -MAX_DRIFT ? (lateSince ?? seconds) : undefined;
      if (lateSince !== undefined && seconds - lateSince > 1) {
        samples.push(stamp(new Float32Array(2 * Math.round(Math.min(-lead(), 10) * sampleRate))));
      }
      return samples;
    },
    close() {
      stop();
      for (const track of mediaStream?.getTracks() ?? []) track.stop();
    },
  };
}
