/** Drawing with plain WebGL2 between regl's commands, for what regl lacks: float, cube and volume textures. */
import type { Size } from '../../../app/model/math';
import type { TextureShape } from '../../glsl/description';
import { SPARE_UNIT, type Context } from './context';

/** WebGL2 has at least 32 units, and regl keeps below this one. */
export const FIRST_RAW_UNIT = 16;

/** regl believes that it knows the state, so the state is made its default before and put back after. */
export function withRawGl({ gl, regl }: Context, work: () => void): void {
  regl.poll();
  try {
    gl.disable(gl.DEPTH_TEST);
    work();
  } finally {
    gl.bindVertexArray(null);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.disable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ZERO);
    gl.enable(gl.DEPTH_TEST);
  }
}

export interface RawTexture extends Size {
  readonly handle: WebGLTexture;
  readonly shape: TextureShape;
  /** Its smaller levels match its pixels. */
  hasMipmaps?: boolean;
}

export const bindingOf = (gl: WebGL2RenderingContext, shape: TextureShape): GLenum =>
  ({ '2d': gl.TEXTURE_2D, cube: gl.TEXTURE_CUBE_MAP, '3d': gl.TEXTURE_3D })[shape];

export function bindSpare(gl: WebGL2RenderingContext, { shape, handle }: RawTexture): void {
  gl.activeTexture(gl.TEXTURE0 + SPARE_UNIT);
  gl.bindTexture(bindingOf(gl, shape), handle);
}

export type TexelFormat = 'byte' | 'half' | 'float';

/** The nearest that this GPU can both draw to and filter. */
function internalFormat(gl: WebGL2RenderingContext, format: TexelFormat): GLenum {
  if (format === 'byte') return gl.RGBA8;
  const drawable = gl.getExtension('EXT_color_buffer_float');
  if (format === 'float' && drawable && gl.getExtension('OES_texture_float_linear')) return gl.RGBA32F;
  return drawable || gl.getExtension('EXT_color_buffer_half_float') ? gl.RGBA16F : gl.RGBA8;
}

/** It starts transparent. */
export function createTexture(
  gl: WebGL2RenderingContext,
  shape: TextureShape,
  size: Size & { depth?: number },
  format: TexelFormat,
): RawTexture {
  const { width, height, depth = 1 } = size;
  const texture = { handle: gl.createTexture(), shape, width, height };
  const levels = 1 + Math.floor(Math.log2(Math.max(width, height, depth)));
  bindSpare(gl, texture);
  if (shape === '3d')
    gl.texStorage3D(gl.TEXTURE_3D, levels, internalFormat(gl, format), width, height, depth);
  else gl.texStorage2D(bindingOf(gl, shape), levels, internalFormat(gl, format), width, height);
  return texture;
}

/** RGBA, with the six faces of a cube or the slices of a volume one after another. */
export function fillTexture(
  gl: WebGL2RenderingContext,
  texture: RawTexture,
  pixels: Uint8Array | Float32Array,
): void {
  const { shape, width, height } = texture;
  const [type, layer] = [pixels instanceof Uint8Array ? gl.UNSIGNED_BYTE : gl.FLOAT, 4 * width * height];
  bindSpare(gl, texture);
  texture.hasMipmaps = false;
  if (shape === '3d')
    return gl.texSubImage3D(
      gl.TEXTURE_3D,
      0,
      0,
      0,
      0,
      width,
      height,
      pixels.length / layer,
      gl.RGBA,
      type,
      pixels,
    );
  for (let face = 0; face < (shape === 'cube' ? 6 : 1); face++)
    gl.texSubImage2D(faceOf(gl, texture, face), 0, 0, 0, width, height, gl.RGBA, type, pixels, face * layer);
}

export const faceOf = (gl: WebGL2RenderingContext, { shape }: RawTexture, face: number): GLenum =>
  shape === 'cube' ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : gl.TEXTURE_2D;
