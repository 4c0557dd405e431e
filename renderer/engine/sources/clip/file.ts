/** Opens a video file, or says exactly why it will not play. The file is streamed, never read whole. */
import {
  ALL_FORMATS,
  EncodedPacketSink,
  Input,
  MATROSKA,
  MP4,
  QTFF,
  UrlSource,
  VideoSampleSink,
  WEBM,
  type InputAudioTrack,
  type InputVideoTrack,
} from 'mediabunny';
import { InputError } from '../../../../app/model/errors';
import { NEEDS_CONVERSION } from '../../../../app/model/source';
import type { Gpu } from '../../gl/gpu';
import { fetchMedia } from '../media';
import type { Pose } from '../surface';
import { VARIANTS } from './hap/formats';
import { canPlayHap, openHapTrack, type HapTrack } from './hap/track';

export interface ClipFile {
  readonly video: VideoSampleSink | HapTrack;
  readonly audio: InputAudioTrack | null;
  readonly pose: Pose;
  /** The times of the first frame's start and the last frame's end, in seconds. */
  readonly start: number;
  readonly end: number;
  readonly frameRate: number;
  readonly detail: string;
  dispose(): void;
}

const CODEC_NAMES: Readonly<Record<string, string>> = {
  avc: 'H.264',
  hevc: 'HEVC',
  vp8: 'VP8',
  vp9: 'VP9',
  av1: 'AV1',
  prores: 'ProRes',
};

/** Those with an index to seek by. In others, mediabunny also passes over a picture that it does not know. */
const CLIP_FORMATS = [MP4, QTFF, MATROSKA, WEBM];
const CACHE_BYTES = 32 * 2 ** 20;
/** Containers round their stated length, and sound may run on a little after the picture. */
const LENGTH_SLACK = 0.5;

export function openInput(url: string, formats = ALL_FORMATS): Input {
  const source = new UrlSource(url, {
    fetchFn: fetchMedia,
    getRetryDelay: () => null,
    maxCacheSize: CACHE_BYTES,
  });
  return new Input({ source, formats });
}

export async function openClipFile(name: string, url: string, gpu: Gpu): Promise<ClipFile> {
  const input = openInput(url, CLIP_FORMATS);
  try {
    return await inspect(name, input, gpu);
  } catch (error) {
    input.dispose();
    throw error instanceof InputError ? error : damaged(name);
  }
}

export const damaged = (name: string): InputError =>
  new InputError(`${name} is damaged or cut short. Copy or download it again.`);

async function inspect(name: string, input: Input, gpu: Gpu): Promise<ClipFile> {
  if (!(await input.canRead()))
    throw new InputError(`${name} is not an MP4, MOV, WebM or MKV video. ${NEEDS_CONVERSION}`);
  const track = await input.getPrimaryVideoTrack();
  if (!track) {
    const hasTracks = (await input.getTracks()).length > 0;
    throw hasTracks ? new InputError(`${name} has no picture, only sound or data.`) : damaged(name);
  }

  if (await isCutShort(input, track)) throw damaged(name);
  const variant = VARIANTS.get(await track.getInternalCodecId());
  const codec = variant?.name ?? (await codecName(track));
  if (!(variant ? canPlayHap(gpu, variant) : await track.canDecode()))
    throw new InputError(`${name} is ${codec} video, which cannot be decoded here. ${NEEDS_CONVERSION}`);

  const { bestGuessFrameRate: guess } = await track.computeFrameRateMetrics();
  const frameRate = guess > 0 && Number.isFinite(guess) ? guess : 30;
  const size = `${await track.getDisplayWidth()}×${await track.getDisplayHeight()}`;
  const facts = {
    audio: await input.getPrimaryAudioTrack(),
    pose: {
      rotation: await track.getRotation(),
      flip: await track.getFlip(),
      aspect: (await track.getSquarePixelWidth()) / (await track.getSquarePixelHeight()),
    },
    // Frames before zero are what an editor trimmed away.
    start: Math.max(0, await track.getFirstTimestamp()),
    end: await track.computeDuration(),
    frameRate,
    detail: `${size}, ${codec}, ${Number(frameRate.toFixed(2))} fps`,
  };
  const hap = variant && (await openHapTrack(gpu, track, { ...facts, name, variant }));
  return {
    ...facts,
    video: hap ?? new VideoSampleSink(track),
    dispose() {
      hap?.dispose();
      input.dispose();
    },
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
