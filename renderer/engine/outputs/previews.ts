/** Small pictures for the mixer: read back without waiting, encoded on another thread, never queued. */
import { scaleSize } from '../../../app/model/math';
import { PREVIEWS } from '../../../app/model/protocol';
import type { Composed } from '../engine';
import type { Gpu } from '../gl/gpu';
import { createReadback } from '../gl/readback';

export interface Previews {
  /** Call once a frame. It takes the pictures only when new ones are due. */
  offer(composed: Composed): void;
}

/** With no GPU, previews compete with the output for the same processor. */
const BUDGETS = {
  hardware: { side: 560, fps: 30, oversample: 2 },
  software: { side: 384, fps: 12, oversample: 1 },
};

export function createPreviews(
  { gl, pool, software, onRestore }: Gpu,
  send: (jpeg: ArrayBuffer) => void,
): Previews {
  const budget = BUDGETS[software ? 'software' : 'hardware'];
  const readback = createReadback(gl);
  const encoder = new Worker('jpeg-worker.js');
  let encoding = false;
  let dueAt = 0;

  onRestore(readback.restore);
  encoder.onmessage = ({ data }: MessageEvent<ArrayBuffer | null>) => {
    encoding = false;
    if (data) send(data);
  };

  return {
    offer({ pictures, painter }) {
      const arrived = encoding ? undefined : readback.collect();
      if (arrived) {
        encoding = true;
        encoder.postMessage(arrived, [arrived.data.buffer]);
      }
      const { time, size } = painter.frame;
      if (readback.busy || time < dueAt) return;
      dueAt = time + 0.9 / budget.fps;

      const each = scaleSize(size, budget.side / Math.max(size.width, size.height));
      const atlas = pool.take({ width: each.width * PREVIEWS.length, height: each.height });
      PREVIEWS.forEach((id, index) => {
        const { oversample } = budget;
        const picture =
          oversample > 1 ? painter.draw(pictures[id], scaleSize(each, oversample)) : pictures[id];
        const viewport = { ...each, x: index * each.width, y: 0 };
        painter.paint(picture, { framebuffer: atlas.framebuffer, viewport, opaque: true });
      });
      readback.start(atlas);
    },
  };
}
