/** Waiting for the GPU without blocking. */
import { bindForReading } from './context';
import type { Target } from './targets';

/** Marks the work issued so far. The function that it returns tells whether the GPU has done it. */
export function fence(gl: WebGL2RenderingContext): () => boolean {
  let sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  return () => {
    if (sync && gl.getSyncParameter(sync, gl.SYNC_STATUS) === gl.UNSIGNALED) return false;
    gl.deleteSync(sync);
    sync = null;
    return true;
  };
}

export interface Readback {
  /** Starts copying the target. Call it only while `busy` is false. */
  start(target: Target): void;
  /** The pixels, once, when they have arrived. */
  collect(): ImageData | undefined;
  readonly busy: boolean;
  restore(): void;
}

export function createReadback(gl: WebGL2RenderingContext): Readback {
  let buffer = gl.createBuffer();
  let reading: { width: number; height: number; done: () => boolean } | undefined;

  return {
    start({ width, height, framebuffer }) {
      bindForReading(gl, framebuffer);
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
      gl.bufferData(gl.PIXEL_PACK_BUFFER, 4 * width * height, gl.STREAM_READ);
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, 0);
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
      reading = { width, height, done: fence(gl) };
    },
    collect() {
      if (!reading?.done()) return undefined;
      const image = new ImageData(reading.width, reading.height);
      reading = undefined;
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
      gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, image.data);
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
      return image;
    },
    get busy() {
      return reading !== undefined;
    },
    restore() {
      buffer = gl.createBuffer();
      reading = undefined;
    },
  };
}
