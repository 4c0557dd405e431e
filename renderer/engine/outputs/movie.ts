/** Encodes frames, and sound if there is any, into an MP4 or WebM file that is written as it grows. */
import {
  AudioSampleSource,
  getFirstEncodableAudioCodec,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
  type AudioCodec,
  type AudioSample,
  type StreamTargetChunk,
  type VideoCodec,
} from 'mediabunny';
import { InputError } from '../../../app/model/errors';
import type { Size } from '../../../app/model/math';
import { leaveOpenEnded } from './open-ended';

export interface MovieOptions {
  readonly container: 'mp4' | 'webm';
  readonly size: Size;
  readonly fps: number;
  readonly withSound: boolean;
  /** Encodes in real time, and writes so that the file plays even if it is never finished. */
  readonly live?: boolean;
  write(data: Uint8Array<ArrayBuffer>, position: number): Promise<void>;
}

export interface Movie {
  addFrame(image: CanvasImageSource, seconds: number): Promise<void>;
  /** Takes the sample over. */
  addSound(sample: AudioSample): Promise<void>;
  finish(): Promise<void>;
}

/** In order of preference: the first ones play in the most programs. */
const CODECS: Record<MovieOptions['container'], { video: VideoCodec[]; audio: AudioCodec[] }> = {
  mp4: { video: ['avc', 'vp9', 'av1'], audio: ['aac', 'opus'] },
  webm: { video: ['vp9', 'vp8', 'av1'], audio: ['opus'] },
};

/** Glitches are noise to an encoder, and need several times what a camera's picture does. */
const BITS_PER_PIXEL = 0.25;
const LEAST_BITRATE = 2e6;
const SOUND = { sampleRate: 48_000, numberOfChannels: 2 };

export async function openMovie({
  container,
  size,
  fps,
  withSound,
  live,
  write,
}: MovieOptions): Promise<Movie> {
  const { width, height } = size;
  const quality = new Quality({
    bitrate: Math.round(Math.max(LEAST_BITRATE, BITS_PER_PIXEL * width * height * fps)),
  });
  const even = width % 2 === 0 && height % 2 === 0;
  const candidates = CODECS[container].video.filter((codec) => even || codec !== 'avc');
  const codec = await getFirstEncodableVideoCodec(candidates, { width, height, quality });
  if (!codec)
    throw new InputError(`No encoder here takes ${width}×${height} video. Try another size, or a folder.`);

  let finishing = false;
  const stream = new WritableStream<StreamTargetChunk>({
    write({ data, position }) {
      if (live && container === 'webm' && !finishing) leaveOpenEnded(data);
      return write(data, position);
    },
  });
  const output = new Output({
    format:
      container === 'mp4'
        ? new Mp4OutputFormat(live ? { fastStart: 'fragmented', minimumFragmentDuration: 0.5 } : {})
        : new WebMOutputFormat({ minimumClusterDuration: 0.5 }),
    target: new StreamTarget(stream, { chunked: !live, chunkSize: 2 ** 20 }),
  });
  const video = new VideoSampleSource({
    codec,
    quality,
    keyFrameInterval: 1,
    latencyMode: live ? 'realtime' : 'quality',
  });
  output.addVideoTrack(video, { frameRate: fps });
  const sound = withSound ? await soundSource(CODECS[container].audio, live) : undefined;
  if (sound) output.addAudioTrack(sound);
  await output.start();

  return {
    async addFrame(image, timestamp) {
      const sample = new VideoSample(image, { timestamp, duration: 1 / fps });
      await video.add(sample).finally(() => sample.close());
    },
    addSound: async (sample) => sound?.add(sample).finally(() => sample.close()),
    finish() {
      finishing = true;
      return output.finalize();
    },
  };
}

async function soundSource(candidates: AudioCodec[], live = false): Promise<AudioSampleSource> {
  const codec = await getFirstEncodableAudioCodec(candidates, SOUND);
  if (!codec) throw new InputError('There is no sound encoder here.');
  // Live sound has this form already, and the resampler would hold back five seconds of the file.
  const transform = live ? undefined : SOUND;
  return new AudioSampleSource({ codec, quality: new Quality({ bitrate: 192_000 }), transform });
}
