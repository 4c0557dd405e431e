/** Opens a video file, or says exactly why it will not play. The file is streamed, never read whole. */
import {
  ALL_FORMATS,
  EncodedPacketSink,
  Input,
  UrlSource,
  VideoSampleSink,
  type InputAudioTrack,
  type InputVideoTrack,
} from 'mediabunny';
import { InputError } from '../../../../app/model/errors';
import { fetchMedia } from '../media';
import type { Pose } from '../surface';

export interface ClipFile {
  readonly sink: VideoSampleSink;
  readonly audio: InputAudioTrack | null;
  readonly pose: Pose;
  /** The times of the first frame's start and the last frame's end, in seconds. */
  readonly start: number;
  readonly end: number;
  readonly frameRate: number;
  readonly detail: string;
  dispose(): void;
}

export const CODEC_NAMES: Readonly<Record<string, string>> = {
  avc: 'H.264',
  hevc: 'HEVC',
  vp8: 'VP8',
  vp9: 'VP9',
  av1: 'AV1',
  prores: 'ProRes',
};

const CONVERT = 'Convert it to H.264, VP9 or AV1.';
const CACHE_BYTES = 32 * 2 ** 20;
/** Containers round their stated length, and sound may run on a little after the picture. */
const LENGTH_SLACK = 0.5;

export function openInput(url: string): Input {
  const source = new UrlSource(url, {
    fetchFn: fetchMedia,
    getRetryDelay: () => null,
    maxCacheSize: CACHE_BYTES,
  });
  return new Input({ source, formats: ALL_FORMATS });
}

export async function openClipFile(name: string, url: string): Promise<ClipFile> {
  const input = openInput(url);
  try {
    return await inspect(name, input);
  } catch (error) {
    input.dispose();
    throw error instanceof InputError ? error : damaged(name);
  }
}

export const damaged = (name: string): InputError =>
  new InputError(`${name} is damaged or cut short. Copy or download it again.`);

async function inspect(name: string, input: Input): Promise<ClipFile> {
  if (!(await input.canRead()))
    throw new InputError(`${name} is not an MP4, MOV, WebM or MKV video. ${CONVERT}`);
  const track = await input.getPrimaryVideoTrack();
  if (!track) {
    const hasTracks = (await input.getTracks()).length > 0;
    throw hasTracks ? new InputError(`${name} has no picture, only sound or data.`) : damaged(name);
  }

  const codec = await codecName(track);
  if (!(await track.canDecode()))
    throw new InputError(`${name} is ${codec} video, which cannot be decoded here. ${CONVERT}`);
  if (await isCutShort(input, track)) throw damaged(name);

  const { bestGuessFrameRate: frameRate } = await track.computeFrameRateMetrics();
  const size = `${await track.getDisplayWidth()}×${await track.getDisplayHeight()}`;
  return {
    sink: new VideoSampleSink(track),
    audio: await input.getPrimaryAudioTrack(),
    pose: {
      rotation: await track.getRotation(),
      flip: await track.getFlip(),
      aspect: (await track.getSquarePixelWidth()) / (await track.getSquarePixelHeight()),
    },
    // Frames before zero are what an editor trimmed away.
    start: Math.max(0, await track.getFirstTimestamp()),
    end: await track.computeDuration(),
    frameRate: frameRate > 0 && Number.isFinite(frameRate) ? frameRate : 30,
    detail: `${size}, ${codec}, ${Number(frameRate.toFixed(2))} fps`,
    dispose: () => input.dispose(),
  };
}

async function codecName(track: InputVideoTrack): Promise<string> {
  const codec = await track.getCodec();
  return codec ? (CODEC_NAMES[codec] ?? codec) : `"${String(await track.getInternalCodecId())}"`;
}

async function isCutShort(input: Input, track: InputVideoTrack): Promise<boolean> {
  if (!(await new EncodedPacketSink(track).getPacket(Infinity))) return true;
  const stated = await input.getDurationFromMetadata();
  return stated !== null && (await input.computeDuration()) < stated - Math.min(LENGTH_SLACK, stated / 4);
}
