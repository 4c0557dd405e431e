/** The mix as a video track. */
import type { Size } from '../../../app/model/math';

export interface MixTrack {
  readonly track: MediaStreamTrack;
  /** `draw` is called only for a frame that will be sent. */
  offer(size: Size, draw: (size: Size) => OffscreenCanvas): void;
}

const LONGEST_SIDE = 1920;
/** A little under a thirtieth of a second, so that every other frame of sixty makes it. */
const MIN_GAP_MS = 28;

/** Encoders keep colour for blocks of two by two pixels. */
function encodable({ width, height }: Size): Size {
  const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height));
  const even = (side: number): number => 2 * Math.max(1, Math.round((side * scale) / 2));
  return { width: even(width), height: even(height) };
}

export function createMixTrack(): MixTrack {
  const track = new MediaStreamTrackGenerator({ kind: 'video' });
  const writer = track.writable.getWriter();
  let sentAt = -Infinity;
  return {
    track,
    offer(size, draw) {
      const now = performance.now();
      if (now - sentAt < MIN_GAP_MS || !writer.desiredSize) return;
      sentAt = now;
      const frame = new VideoFrame(draw(encodable(size)), { timestamp: 1000 * now, alpha: 'discard' });
      writer.write(frame).catch(() => frame.close());
    },
  };
}
