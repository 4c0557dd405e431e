/** A shader's own targets. Each is a pair, so that a pass can read what it wrote the frame before. */
import { clamp, sameSize, type Size } from '../../../../app/model/math';
import type { Inputs, ShaderDescription } from '../../../glsl/description';
import { createTexture, type RawTexture } from '../../gl/raw';

export interface Buffers {
  /** Makes them the size that this frame needs. Gives true if any was made anew. */
  fit(inputs: Inputs): boolean;
  read(name: string): RawTexture | undefined;
  /** The texture to draw on. With `over`, the one that was drawn on last. */
  write(name: string, over: boolean): RawTexture;
  /** What was drawn becomes what is read. */
  commit(name: string, written: RawTexture): void;
  dispose(): void;
}

const MAX_SIDE = 8192;
const CUBE = { width: 512, height: 512 };

export function createBuffers(gl: WebGL2RenderingContext, declared: ShaderDescription['buffers']): Buffers {
  const pairs = new Map<string, { front: RawTexture; back?: RawTexture }>();

  function make(name: string, size: Size): RawTexture {
    const { cube, format } = declared[name]!;
    return createTexture(gl, cube ? 'cube' : '2d', size, format);
  }

  function free(name: string): void {
    for (const texture of Object.values(pairs.get(name) ?? {})) gl.deleteTexture(texture?.handle ?? null);
    pairs.delete(name);
  }

  return {
    fit(inputs) {
      let renewed = false;
      for (const [name, buffer] of Object.entries(declared)) {
        const wanted = buffer.size?.(inputs) ?? (buffer.cube ? CUBE : inputs.size);
        const side = (length: number): number => clamp(Math.floor(length) || 1, 1, MAX_SIDE);
        const size = { width: side(wanted.width), height: side(buffer.cube ? wanted.width : wanted.height) };
        const front = pairs.get(name)?.front;
        if (front && sameSize(front, size)) continue;
        free(name);
        pairs.set(name, { front: make(name, size) });
        renewed = true;
      }
      return renewed;
    },
    read: (name) => pairs.get(name)?.front,
    write(name, over) {
      const pair = pairs.get(name)!;
      return over ? pair.front : (pair.back ??= make(name, pair.front));
    },
    commit(name, written) {
      const { front } = pairs.get(name)!;
      written.hasMipmaps = false;
      if (written !== front) pairs.set(name, { front: written, back: front });
    },
    dispose: () => [...pairs.keys()].forEach(free),
  };
}
