/** The mix for the frame relay's viewers, at the size, rate and quality that huff's viewers are used to. */
import { scaleSize } from '../../../app/model/math';
import type { Composed } from '../engine';
import type { Gpu } from '../gl/gpu';
import { whole } from '../gl/painter';
import { createJpegFeed } from './jpeg-feed';

const LONGEST_SIDE = 1280;

export function createStream(gpu: Gpu, send: (jpeg: ArrayBuffer) => void): (composed: Composed) => void {
  const feed = createJpegFeed(gpu, { fps: 30, quality: 0.76, send });
  return ({ pictures, painter }) =>
    feed(painter.frame.time, () => {
      const { drawSize } = painter.frame;
      const size = scaleSize(drawSize, Math.min(1, LONGEST_SIDE / Math.max(drawSize.width, drawSize.height)));
      const target = gpu.pool.take(size);
      painter.paint(pictures.master, {
        framebuffer: target.framebuffer,
        viewport: whole(size),
        opaque: true,
      });
      return target;
    });
}
