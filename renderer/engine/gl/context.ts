/** regl on WebGL2. This is the only file that knows regl's insides, or what regl lacks. */
import createRegl, { type Framebuffer2D, type Regl, type Texture2D } from 'regl';
import { InputError } from '../../../app/model/errors';

/** regl hands out texture units from 0 up and never gets this far, so raw GL calls can use it freely. */
export const SPARE_UNIT = 15;

export interface Context {
  readonly canvas: OffscreenCanvas;
  readonly gl: WebGL2RenderingContext;
  readonly regl: Regl;
  readonly renderer: string;
  /** The CPU is standing in for a GPU. */
  readonly software: boolean;
}

export function createContext(): Context {
  const canvas = new OffscreenCanvas(16, 16);
  const gl = canvas.getContext('webgl2', {
    antialias: false,
    depth: false,
    powerPreference: 'high-performance',
  });
  if (!gl)
    throw new InputError('WebGL 2 is not available. Update the graphics driver, or use a current Chrome.');
  const debug = gl.getExtension('WEBGL_debug_renderer_info');
  const renderer = String(gl.getParameter(debug?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
  presentAsWebGl1(gl);
  const regl = createRegl({ gl, extensions: ['angle_instanced_arrays'] });
  return {
    canvas,
    gl,
    regl,
    renderer,
    software: /llvmpipe|swiftshader|software|basic render/i.test(renderer),
  };
}

function presentAsWebGl1(gl: WebGL2RenderingContext): void {
  const instancing = {
    vertexAttribDivisorANGLE: gl.vertexAttribDivisor.bind(gl),
    drawArraysInstancedANGLE: (...args: Parameters<typeof gl.drawArraysInstanced>) =>
      gl.drawArraysInstanced(...args),
    drawElementsInstancedANGLE: gl.drawElementsInstanced.bind(gl),
  };
  const getExtension = gl.getExtension.bind(gl) as (name: string) => unknown;
  const getActiveUniform = gl.getActiveUniform.bind(gl);
  Object.assign(gl, {
    getExtension: (name: string): unknown =>
      name === 'angle_instanced_arrays' ? instancing : getExtension(name),
    // To regl an array sampler is then an integer, which is all that GL wants: the number of a unit.
    getActiveUniform(program: WebGLProgram, index: number): WebGLActiveInfo | null {
      const info = getActiveUniform(program, index);
      return info?.type === gl.SAMPLER_2D_ARRAY ? { name: info.name, size: info.size, type: gl.INT } : info;
    },
  });
}

export const handleOf = (texture: Texture2D): WebGLTexture =>
  (texture as unknown as { _texture: { texture: WebGLTexture } })._texture.texture;

export function bindForUpload(gl: WebGL2RenderingContext, texture: Texture2D): void {
  gl.activeTexture(gl.TEXTURE0 + SPARE_UNIT);
  gl.bindTexture(gl.TEXTURE_2D, handleOf(texture));
}

/** Leaves the drawing binding alone, because regl remembers that one. Null is the canvas. */
export function bindForReading(gl: WebGL2RenderingContext, framebuffer: Framebuffer2D | null): void {
  const inside = framebuffer as unknown as { _framebuffer: { framebuffer: WebGLFramebuffer } } | null;
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, inside?._framebuffer.framebuffer ?? null);
}
