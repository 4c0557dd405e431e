import type { Framebuffer2D, Regl, Texture2D } from 'regl';
import { sameSize, type Size } from '../../../app/model/math';
import type { Drawn } from '../../../app/model/picture';

/** A texture that can be drawn to. Its first row is the top of the picture. */
export interface Target extends Drawn {
  readonly texture: Texture2D;
  readonly framebuffer: Framebuffer2D;
  /** Fills the texture just before it is first read, so that a frame nobody sees is never uploaded. */
  pending?: () => void;
  /** The browser has sized its texture, and for video with non-square pixels not as this says. */
  uploaded?: boolean;
}

/** Every `Drawn` is a `Target`; effects are just not told. */
export function readable(drawn: Drawn): Target {
  const target = drawn as Target;
  const { pending } = target;
  target.pending = undefined;
  pending?.();
  return target;
}

/** One target kept from frame to frame. */
export interface Holder {
  readonly target: Target | undefined;
  /** Keeps this one, and lets go of the one before. */
  hold(target?: Drawn): void;
}

export interface Pool {
  /** A target with leftover pixels in it. It returns to the pool when the frame ends, unless it is held. */
  take(size: Size): Target;
  holder(): Holder;
  endFrame(): void;
  readonly count: number;
}

/** Long enough that an effect switched off for a bar or two finds its targets again. */
const IDLE_FRAMES = 240;

const optionsFor = ({ width, height }: Size) => ({ width, height, min: 'linear', mag: 'linear' }) as const;

export function createPool(regl: Regl): Pool {
  const entries = new Map<Target, { holds: number; used: number }>();
  let frame = 0;

  function take(size: Size): Target {
    for (const [target, entry] of entries) {
      if (entry.holds > 0 || entry.used === frame || !sameSize(target, size)) continue;
      entry.used = frame;
      if (target.uploaded) target.texture(optionsFor(size));
      return Object.assign(target, { pending: undefined, uploaded: false });
    }
    const { width, height } = size;
    const texture = regl.texture(optionsFor(size));
    const framebuffer = regl.framebuffer({ color: texture, depth: false, stencil: false });
    const target: Target = { kind: 'drawn', width, height, texture, framebuffer };
    entries.set(target, { holds: 0, used: frame });
    return target;
  }

  function changeHolds(target: Target | undefined, change: number): void {
    const entry = target && entries.get(target);
    if (entry) Object.assign(entry, { holds: entry.holds + change, used: frame });
  }

  return {
    take,
    holder() {
      const holder = {
        target: undefined as Target | undefined,
        hold(next?: Drawn): void {
          changeHolds(holder.target, -1);
          holder.target = next as Target | undefined;
          changeHolds(holder.target, 1);
        },
      };
      return holder;
    },
    endFrame() {
      frame++;
      for (const [target, { holds, used }] of entries) {
        if (holds > 0 || frame - used < IDLE_FRAMES) continue;
        target.framebuffer.destroy();
        target.texture.destroy();
        entries.delete(target);
      }
    },
    get count() {
      return entries.size;
    },
  };
}
