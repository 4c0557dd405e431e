/** The things that can be listened to, each as a stream of analysed steps. */
import { createAnalyser } from '../../../app/model/audio/analyser';
import type { Heard } from '../../../app/model/audio/features';
import { heardBetween } from '../../../app/model/audio/track';
import { InputError } from '../../../app/model/errors';
import { fileName } from '../../../app/model/file-names';
import type { AUDIO_PARAMS } from '../../../app/model/music';
import type { ValuesOf } from '../../../app/model/params';
import type { DeckId } from '../../../app/model/show';
import { openSoundInput } from '../devices';
import { checkReadable } from '../sources/media';
import { openBus } from './bus';
import { fetchTrack } from './file-analysis';
import { openBlocks } from './tap';

export type AudioValues = ValuesOf<typeof AUDIO_PARAMS>;

export interface Listener {
  values(): AudioValues;
  /** The last of the steps has only just ended. */
  hear(steps: readonly Heard[]): void;
  /** It has stopped for good, and has to be opened again. */
  lose(reason: string): void;
}

export interface Feed {
  /** Called when the values have changed. */
  follow?(): void;
  readonly transport?: { readonly duration: number; time: number };
  close(): void;
}

const REPLAY_MS = 10;

async function analyse(node: AudioNode, listener: Listener): Promise<Feed> {
  const analyser = createAnalyser(node.context.sampleRate);
  const close = await openBlocks(node, (stereo) => {
    const mono = Float32Array.from(
      { length: stereo.length / 2 },
      (_, at) => (stereo[2 * at]! + stereo[2 * at + 1]!) / 2,
    );
    listener.hear(analyser.push(mono, listener.values()));
  });
  return { close };
}

export async function hearDecks(deck: DeckId | undefined, listener: Listener): Promise<Feed> {
  const bus = await openBus();
  return analyse(deck ? bus.beforeFader[deck] : bus.decks, listener);
}

export async function hearInput(label: string, listener: Listener): Promise<Feed> {
  const { context } = await openBus();
  const mediaStream = await openSoundInput(label);
  const tracks = mediaStream.getTracks();
  for (const track of tracks)
    track.onended = () => listener.lose('The sound input has gone. It is heard again when it is back.');
  const feed = await analyse(new MediaStreamAudioSourceNode(context, { mediaStream }), listener);
  return {
    close() {
      feed.close();
      for (const track of tracks) track.stop();
    },
  };
}

export async function hearFile(path: string, url: string, listener: Listener): Promise<Feed> {
  const { context, decks } = await openBus();
  // The player would not say why a file cannot be read.
  await checkReadable(url);
  const player = new Audio(url);
  const unplayable = `${fileName(path)} has no sound that can be decoded. Use WAV, MP3, FLAC, Ogg or AAC.`;
  await new Promise((resolve, reject) => {
    player.onloadedmetadata = resolve;
    player.onerror = () => reject(new InputError(unplayable));
  });
  player.onerror = () => listener.lose(`${fileName(path)} can no longer be read.`);
  const [source, volume] = [
    new MediaElementAudioSourceNode(context, { mediaElement: player }),
    new GainNode(context),
  ];
  source.connect(volume).connect(decks);
  const feed = await analyse(source, listener);
  let playing = false;

  return {
    follow() {
      const { play, loop, volume: gain } = listener.values();
      player.loop = loop;
      volume.gain.value = gain;
      // A browser plays nothing until its page has been clicked.
      if (play && !playing)
        player
          .play()
          .catch(
            (error: Error) =>
              error.name === 'NotAllowedError' && listener.lose('Click the mixer to let the sound play.'),
          );
      if (!play) player.pause();
      playing = play;
    },
    transport: {
      get duration() {
        return Number.isFinite(player.duration) ? player.duration : 0;
      },
      get time() {
        return player.currentTime;
      },
      set time(seconds) {
        playing &&= !player.ended;
        player.currentTime = seconds;
      },
    },
    close() {
      feed.close();
      volume.disconnect();
      player.onerror = null;
      player.removeAttribute('src');
      player.load();
    },
  };
}

export async function replayFeatures(path: string, url: string, listener: Listener): Promise<Feed> {
  const track = await fetchTrack(path, url);
  const transport = { duration: track.duration, time: 0 };
  let before = performance.now();
  const timer = setInterval(() => {
    const { play, loop } = listener.values();
    const [from, now] = [transport.time, performance.now()];
    if (play) transport.time = Math.min(from + (now - before) / 1000, track.duration);
    before = now;
    listener.hear(heardBetween(track, Math.max(from, transport.time - 1), transport.time));
    if (loop && transport.time >= track.duration) transport.time = 0;
  }, REPLAY_MS);
  return { transport, close: () => clearInterval(timer) };
}
