/** The canvas that a plugin draws on, and what the host does to it around each frame. */
import { InputError } from '../../../../app/model/errors';
import { sameSize, type Size } from '../../../../app/model/math';
import { reusePrograms } from './relinking';

export interface Stage {
  readonly canvas: HTMLCanvasElement;
  readonly ctx: CanvasRenderingContext2D | WebGLRenderingContext;
  readonly isWebGl: boolean;
  /** Its WebGL context has gone, with all that the plugin made in it. */
  readonly lost: boolean;
  resize(size: Size): void;
  startFrame(clear: boolean): void;
  /** Undoes what a frame that threw half-way left behind. */
  abandonFrame(): void;
}

export function createStage(column: HTMLElement, size: Size, kind: string): Stage {
  const canvas = column.ownerDocument.createElement('canvas');
  column.prepend(Object.assign(canvas, { width: size.width, height: size.height }));
  return kind === 'webgl' || kind === 'webgl2' ? webGlStage(canvas, kind) : flatStage(canvas);
}

function flatStage(canvas: HTMLCanvasElement): Stage {
  const ctx = canvas.getContext('2d')!;
  const [save, restore] = [ctx.save.bind(ctx), ctx.restore.bind(ctx)];
  let saves = 0;
  let transform = ctx.getTransform();
  ctx.save = () => (saves++, save());
  ctx.restore = () => (saves--, restore());
  return {
    canvas,
    ctx,
    isWebGl: false,
    lost: false,
    resize({ width, height }) {
      if (!sameSize(canvas, { width, height })) Object.assign(canvas, { width, height });
    },
    // All state but the alpha carries over from frame to frame, and some plugins turn by leaving a transform.
    startFrame(clear) {
      [saves, transform] = [0, ctx.getTransform()];
      ctx.globalAlpha = 1;
      if (!clear) return;
      save();
      ctx.resetTransform();
      ctx.clearRect(0, 0, canvas.width, canvas.height);
      restore();
    },
    abandonFrame() {
      while (saves > 0) ctx.restore();
      ctx.setTransform(transform);
    },
  };
}

function webGlStage(canvas: HTMLCanvasElement, kind: string): Stage {
  const gl = canvas.getContext(kind, { preserveDrawingBuffer: true }) as WebGLRenderingContext | null;
  if (!gl) throw new InputError(`The plugin needs a ${kind} context, and the browser gave none.`);
  const nextFrame = reusePrograms(gl);
  return {
    canvas,
    ctx: gl,
    isWebGl: true,
    get lost() {
      return gl.isContextLost();
    },
    resize({ width, height }) {
      if (sameSize(canvas, { width, height })) return;
      Object.assign(canvas, { width, height });
      gl.viewport(0, 0, width, height);
    },
    startFrame(clear) {
      nextFrame();
      if (clear && !gl.getParameter(gl.FRAMEBUFFER_BINDING))
        gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    },
    abandonFrame() {},
  };
}
