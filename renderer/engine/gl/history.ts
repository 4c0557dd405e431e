/** The last few seconds of a chain's input, in one texture array. */
import { TICK } from '../../../app/model/effect';
import { clamp, sameSize, wrap, type Size } from '../../../app/model/math';
import { bindForReading, SPARE_UNIT } from './context';
import type { Target } from './targets';

export interface History {
  /** Stores a frame, over the oldest if there is no room. */
  push(target: Target, time: number, capacity: number): void;
  /** Makes this the history that shaders read. */
  bind(): void;
  /** The slot of the frame nearest to that many seconds older than the newest. */
  slot(age: number): number;
  /** Seconds from the newest frame to the oldest, but no more than 60 frames a second would give. */
  readonly reach: number;
  /** Forgets the frames and keeps the memory. */
  empty(): void;
  free(): void;
}

/** The most layers that every WebGL2 implementation allows. */
const MAX_FRAMES = 256;

export function historyCapacity({ width, height }: Size, megabytes: number): number {
  return clamp(Math.floor((megabytes * 2 ** 20) / (4 * width * height)), 2, MAX_FRAMES);
}

export function createHistory(gl: WebGL2RenderingContext): History {
  let store: { texture: WebGLTexture; size: Size; capacity: number } | undefined;
  /** Newest first. */
  let times: number[] = [];
  let newest = 0;

  function bind(): void {
    gl.activeTexture(gl.TEXTURE0 + SPARE_UNIT);
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, store?.texture ?? null);
  }

  function free(): void {
    // A lost context has already taken its textures with it.
    if (store && gl.isTexture(store.texture)) gl.deleteTexture(store.texture);
    store = undefined;
    times = [];
  }

  function allocate({ width, height }: Size, capacity: number): void {
    free();
    store = { texture: gl.createTexture(), size: { width, height }, capacity };
    bind();
    gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, width, height, capacity);
    gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  }

  return {
    push(target, time, capacity) {
      if (store?.capacity !== capacity || !sameSize(store.size, target)) allocate(target, capacity);
      newest = (newest + 1) % capacity;
      times = [time, ...times.slice(0, capacity - 1)];
      bind();
      bindForReading(gl, target.framebuffer);
      gl.copyTexSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, newest, 0, 0, target.width, target.height);
    },
    bind,
    slot(age) {
      const wanted = times[0]! - age;
      let [low, high] = [0, times.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((times[middle]! + times[middle + 1]!) / 2 > wanted) low = middle + 1;
        else high = middle;
      }
      return wrap(newest - low, store?.capacity ?? 1);
    },
    get reach() {
      return store && times.length > 0 ? Math.min(times[0]! - times.at(-1)!, (store.capacity - 1) * TICK) : 0;
    },
    empty() {
      times = [];
    },
    free,
  };
}
