/** The mixer's three small pictures, side by side in one JPEG. */
import { scaleSize } from '../../../app/model/math';
import { PREVIEWS } from '../../../app/model/protocol';
import type { Composed } from '../engine';
import type { Gpu } from '../gl/gpu';
import { createJpegFeed } from './jpeg-feed';

/** With no GPU, previews compete with the output for the same processor. */
const BUDGETS = {
  hardware: { side: 560, fps: 30, oversample: 2 },
  software: { side: 384, fps: 12, oversample: 1 },
};

const STARVED_FPS = 3;

export function createPreviews(
  gpu: Gpu,
  send: (jpeg: ArrayBuffer) => void,
): (composed: Composed, starved: boolean) => void {
  const { side, fps, oversample } = BUDGETS[gpu.software ? 'software' : 'hardware'];
  const feed = createJpegFeed(gpu, { fps, quality: 0.82, send });

  return ({ pictures, painter }, starved) =>
    feed(
      painter.frame.time,
      () => {
        const { size } = painter.frame;
        const each = scaleSize(size, side / Math.max(size.width, size.height));
        const atlas = gpu.pool.take({ width: each.width * PREVIEWS.length, height: each.height });
        PREVIEWS.forEach((id, index) => {
          const picture =
            oversample > 1 ? painter.draw(pictures[id], scaleSize(each, oversample)) : pictures[id];
          const viewport = { ...each, x: index * each.width, y: 0 };
          painter.paint(picture, { framebuffer: atlas.framebuffer, viewport, opaque: true });
        });
        return atlas;
      },
      starved ? STARVED_FPS : fps,
    );
}
