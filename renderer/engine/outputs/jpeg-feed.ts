/** JPEGs of what the GPU drew: read back without waiting, encoded on another thread, and never queued. */
import type { Gpu } from '../gl/gpu';
import { createReadback } from '../gl/readback';
import type { Target } from '../gl/targets';

/** Call once a frame. `draw` is called only when another picture is due and there is room for it. */
export type JpegFeed = (time: number, draw: () => Target, fps?: number) => void;

export interface JpegOptions {
  readonly fps: number;
  readonly quality: number;
  send(jpeg: ArrayBuffer): void;
}

/** It takes one picture at a time, and takes its pixels over. */
export function createJpegEncoder(): (image: ImageData, quality: number) => Promise<ArrayBuffer | null> {
  let worker: Worker | undefined;
  return (image, quality) =>
    new Promise((resolve) => {
      worker ??= new Worker('jpeg-worker.js');
      worker.onmessage = ({ data }: MessageEvent<ArrayBuffer | null>) => resolve(data);
      worker.postMessage({ image, quality }, [image.data.buffer]);
    });
}

export function createJpegFeed({ gl, onRestore }: Gpu, { fps: usual, quality, send }: JpegOptions): JpegFeed {
  const readback = createReadback(gl);
  const encoder = createJpegEncoder();
  let encoding = false;
  let [dueAt, offeredAt] = [0, 0];
  onRestore(readback.restore);

  async function encode(image: ImageData): Promise<void> {
    encoding = true;
    const jpeg = await encoder(image, quality);
    encoding = false;
    if (jpeg) send(jpeg);
  }

  return (time, draw, fps = usual) => {
    const arrived = encoding ? undefined : readback.collect();
    // A picture left over from when somebody last watched is not worth showing.
    if (arrived && time - offeredAt < 2) void encode(arrived);
    offeredAt = time;
    if (readback.busy || time < dueAt) return;
    dueAt = Math.max(dueAt + 1 / fps, time + 0.5 / fps);
    readback.start(draw());
  };
}
