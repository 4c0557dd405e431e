/** Brings the browser's images and video frames to the GPU, upright and fitted to the frame. */
import { radians, sameSize, scaleSize, type Size } from '../../../app/model/math';
import type { Fit } from '../../../app/model/media-params';
import { step, type Picture, type Snippet } from '../../../app/model/picture';
import { NOTHING } from '../../../shaders/lib/blend';
import { bindForUpload } from '../gl/context';
import type { Gpu } from '../gl/gpu';
import { whole, type Painter } from '../gl/painter';
import { Blocks, createBlocksTexture, type BlocksTexture } from './clip/hap/blocks';
import { createPlanesTexture, Planes, type PlanesTexture } from './planes';

export type Image = VideoFrame | ImageBitmap | Planes | Blocks;

/** How stored pixels are meant to be shown: turned clockwise by `rotation` degrees, then mirrored. */
export interface Pose {
  readonly rotation: number;
  readonly flip: boolean;
  /** Width over height before turning, for pixels that are not square. */
  readonly aspect?: number;
}

export interface Surface {
  /** Takes the image over, and closes the one before. */
  show(image: Image, pose?: Pose): void;
  picture(fit: Fit, painter: Painter): Picture;
  /** Of the image as it is shown, upright. */
  readonly size: Size | undefined;
  restore(): void;
  dispose(): void;
}

const FIT: Snippet = {
  name: 'fit',
  stage: 'sample',
  shader: `vec4 effect(vec2 uv) {
  vec2 from = 0.5 + mat2(params.transform) * (uv - 0.5);
  return source(from) * inside(from);
}`,
};

const UPRIGHT: Pose = { rotation: 0, flip: false };

export function sizeOf(image: Image): Size {
  return 'displayWidth' in image ? { width: image.displayWidth, height: image.displayHeight } : image;
}

export function createSurface(gpu: Gpu): Surface {
  const { gl, pool } = gpu;
  let planes: PlanesTexture | undefined;
  let blocks: BlocksTexture | undefined;
  const uploaded = pool.holder();
  const shrunk = pool.holder();
  let shown: { image: Image; pose: Pose } | undefined;
  let stale = false;

  /** With no GPU, unpacking all of a HAP frame would cost more than a lowered quality saves. */
  function uploadSize(image: Image, { frame: { size, drawSize } }: Painter): Size {
    if (!(image instanceof Blocks && gpu.software)) return sizeOf(image);
    const covering = Math.max(drawSize.width / image.width, drawSize.height / image.height);
    return scaleSize(image, Math.min(1, Math.max(covering, drawSize.width / size.width)));
  }

  function upload(image: Exclude<Image, Planes>, painter: Painter): void {
    const size = uploadSize(image, painter);
    if (!uploaded.target || !sameSize(uploaded.target, size)) uploaded.hold(pool.take(size));
    const target = uploaded.target!;
    target.pending = () => {
      if (image instanceof Blocks) {
        const picture = (blocks ??= createBlocksTexture(gpu, image.layout)).upload(image);
        return painter.paint(picture, {
          framebuffer: target.framebuffer,
          viewport: whole(size),
          opaque: false,
        });
      }
      target.uploaded = true;
      bindForUpload(gl, target.texture);
      gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
      gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.BROWSER_DEFAULT_WEBGL);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    };
    shrunk.hold();
  }

  return {
    get size() {
      if (!shown) return undefined;
      const { width, height } = sizeOf(shown.image);
      return shown.pose.rotation % 180 === 0 ? { width, height } : { width: height, height: width };
    },
    show(image, pose = UPRIGHT) {
      shown?.image.close();
      shown = { image, pose };
      stale = true;
    },
    picture(fit, painter) {
      if (!shown) return NOTHING;
      const { image, pose } = shown;
      const { size, drawSize } = painter.frame;
      const transform = transformOf(
        fit,
        { aspect: sizeOf(image).width / sizeOf(image).height, ...pose },
        size,
      );
      const fits = transform.every((cell, i) => Math.abs(cell - IDENTITY[i]!) < 1e-6);
      const fresh = stale;
      stale = false;
      if (image instanceof Planes) {
        const converted = (planes ??= createPlanesTexture(gpu)).picture(image, fresh);
        return fits ? converted : step(FIT, [converted], { transform });
      }

      if (fresh || !sameSize(uploaded.target!, uploadSize(image, painter))) upload(image, painter);
      const full = uploaded.target!;
      if (fits && sameSize(full, drawSize) && !isAnamorphic(image)) return full;

      // A bilinear read skips texels once there are more than two for each pixel, and detail would sparkle.
      const density = Math.hypot(transform[0]! * full.width, transform[1]! * full.height) / drawSize.width;
      const halvings = Math.max(0, Math.ceil(Math.log2(density)) - 1);
      if (halvings === 0) return step(FIT, [full], { transform });
      const halved = (times: number): Size => scaleSize(full, 2 ** -times);
      if (!shrunk.target || !sameSize(shrunk.target, halved(halvings))) {
        let smaller = full;
        for (let times = 1; times <= halvings; times++) smaller = painter.draw(smaller, halved(times));
        shrunk.hold(smaller);
      }
      return step(FIT, [shrunk.target!], { transform });
    },
    restore() {
      stale = true;
      blocks?.restore();
    },
    dispose() {
      shown?.image.close();
      shown = undefined;
      planes?.dispose();
      blocks?.dispose();
      uploaded.hold();
      shrunk.hold();
    },
  };
}

const IDENTITY = [1, 0, 0, 1];

/** Browsers differ on the size at which they upload such a frame, so its texture is only ever read by uv. */
function isAnamorphic(image: Image): boolean {
  return 'visibleRect' in image && !sameSize(image.visibleRect!, sizeOf(image));
}

/** The matrix, column by column, from a place in the frame to a place in the image, both about their centres. */
function transformOf(fit: Fit, { rotation, flip, aspect }: Required<Pose>, frame: Size): number[] {
  const upright = rotation % 180 === 0 ? aspect : 1 / aspect;
  const wider = fit === 'stretch' ? 1 : upright / (frame.width / frame.height);
  const [across, down] = wider > 1 === (fit === 'cover') ? [1 / wider, 1] : [1, wider];
  const x = flip ? -across : across;
  const [cos, sin] = [Math.round(Math.cos(radians(rotation))), Math.round(Math.sin(radians(rotation)))];
  return [cos * x, -sin * x, sin * down, cos * down];
}
