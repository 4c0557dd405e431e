/** A clip's frames in order, forwards or backwards. */
import type { VideoSample } from 'mediabunny';
import { scaleSize, type Size } from '../../../../app/model/math';
import { Planes } from '../planes';
import type { Image } from '../surface';
import type { ClipFile } from './file';
import { frameLength, NUDGE, type ReadFrames, type Timed } from './tour';

export interface ClipFrame extends Timed {
  readonly image: Image;
}

/** Video only decodes forwards, so reverse play decodes a stretch this large and hands it out backwards. */
const STRETCH_BYTES = 128 * 2 ** 20;
const STRETCH_SECONDS = 2;

export function createReader(
  file: ClipFile,
  renderSize: () => Size,
  asPlanes: boolean,
): ReadFrames<ClipFrame> {
  if ('read' in file.video) return file.video.read;
  const sink = file.video;
  const period = 1 / file.frameRate;

  function frameOf(sample: VideoSample, image: Image): ClipFrame {
    return {
      image,
      time: sample.timestamp,
      duration: frameLength(sample.duration, file.frameRate),
      close: () => image.close(),
    };
  }

  const planesOf = async (video: VideoFrame): Promise<Planes | undefined> =>
    asPlanes ? Planes.of(video) : undefined;

  async function* forwards(from: number): AsyncGenerator<ClipFrame> {
    for await (const sample of sink.samples(from)) {
      const video = sample.toVideoFrame();
      const planes = await planesOf(video);
      if (planes) video.close();
      const frame = frameOf(sample, planes ?? video);
      sample.close();
      yield frame;
    }
  }

  /** A decoder has only a few frames to lend, so those that wait are copied, at no more than twice the size shown. */
  async function copy(sample: VideoSample): Promise<ClipFrame> {
    const { width, height } = copySize(sample);
    const video = sample.toVideoFrame();
    try {
      const resize = { resizeWidth: width, resizeHeight: height };
      return frameOf(sample, (await planesOf(video)) ?? (await createImageBitmap(video, resize)));
    } finally {
      video.close();
      sample.close();
    }
  }

  function copySize({ squarePixelWidth: width, squarePixelHeight: height }: VideoSample): Size {
    const needed = Math.max(renderSize().width, renderSize().height) / Math.max(width, height);
    return scaleSize({ width, height }, needed > 0.5 ? 1 : 0.5);
  }

  async function readStretch(from: number, until: number): Promise<ClipFrame[]> {
    const frames: ClipFrame[] = [];
    try {
      for await (const sample of sink.samples(Math.max(from, file.start), until))
        frames.push(await copy(sample));
    } catch (error) {
      for (const frame of frames) frame.close();
      throw error;
    }
    return frames;
  }

  async function* backwards(from: number): AsyncGenerator<ClipFrame> {
    // The first stretch is a single frame, so that a jump shows at once.
    const sample = await sink.getSample(Math.max(from, file.start));
    if (!sample) return;
    const { width, height } = copySize(sample);
    const seconds = Math.min(STRETCH_SECONDS, (period * STRETCH_BYTES) / (4 * width * height));
    let stretch = [await copy(sample)];
    let earlier: Promise<ClipFrame[]> | undefined;
    try {
      while (stretch.length > 0) {
        const until = stretch[0]!.time - NUDGE;
        earlier = until > file.start ? readStretch(until - seconds, until) : undefined;
        earlier?.catch(() => {}); // It is awaited below, but may fail before then.
        while (stretch.length > 0) yield stretch.pop()!;
        stretch = (await earlier) ?? [];
        earlier = undefined;
      }
    } finally {
      const closeAll = (frames: ClipFrame[]): void => frames.forEach((frame) => frame.close());
      closeAll(stretch);
      earlier?.then(closeAll, () => {});
    }
  }

  return (from, direction) => (direction > 0 ? forwards(from) : backwards(from));
}
