/** Draws one pass: its program, its textures and its geometry, onto a texture. */
import type { Geometry, Pass, Texture, TextureShape, UniformValue } from '../../../glsl/description';
import type { Context } from '../../gl/context';
import { bindingOf, createTexture, faceOf, FIRST_RAW_UNIT, withRawGl, type RawTexture } from '../../gl/raw';
import type { UserProgram } from '../../gl/user-program';

export interface Draw {
  readonly pass: Pick<Pass, 'over' | 'depth' | 'blend'>;
  readonly program: UserProgram;
  readonly geometry?: Geometry;
  readonly uniforms: Readonly<Record<string, UniformValue | undefined>>;
  /** By the sampler's name. */
  readonly textures: ReadonlyMap<string, RawTexture | undefined>;
  readonly target: RawTexture;
  readonly face: number;
}

export interface Drawer {
  draw(draw: Draw): void;
  dispose(): void;
}

export const isTexture = (value: UniformValue | undefined): value is Texture =>
  typeof value === 'object' && 'from' in value;

const COVER: Geometry = {
  mode: 'triangles',
  count: 3,
  attributes: { corner: { size: 2, data: Float32Array.of(-1, -1, 3, -1, -1, 3) } },
};
const MODES = ['points', 'lines', 'line-loop', 'line-strip', 'triangles', 'triangle-strip', 'triangle-fan'];
const MAX_VERTEX_BUFFERS = 32;

export function createDrawer(context: Context): Drawer {
  const { gl } = context;
  const [framebuffer, vertexArray] = [gl.createFramebuffer(), gl.createVertexArray()];
  const samplers = new Map<string, WebGLSampler>();
  const blanks = new Map<TextureShape, RawTexture>();
  const vertexBuffers = new Map<Float32Array, WebGLBuffer>();
  let depth: { buffer: WebGLRenderbuffer; key: string } | undefined;

  function cached<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
    if (!map.has(key)) map.set(key, make());
    return map.get(key)!;
  }

  const samplerFor = ({ wrap = 'clamp', filter = 'linear' }: Partial<Texture>): WebGLSampler =>
    cached(samplers, wrap + filter, () => {
      const sampler = gl.createSampler();
      const wrapping = { clamp: gl.CLAMP_TO_EDGE, repeat: gl.REPEAT, mirror: gl.MIRRORED_REPEAT }[wrap];
      for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R])
        gl.samplerParameteri(sampler, axis, wrapping);
      gl.samplerParameteri(sampler, gl.TEXTURE_MAG_FILTER, filter === 'nearest' ? gl.NEAREST : gl.LINEAR);
      gl.samplerParameteri(
        sampler,
        gl.TEXTURE_MIN_FILTER,
        { nearest: gl.NEAREST, linear: gl.LINEAR, mipmap: gl.LINEAR_MIPMAP_LINEAR }[filter],
      );
      return sampler;
    });

  function setUniforms({ program, uniforms, textures, target }: Draw): void {
    let unit = FIRST_RAW_UNIT;
    for (const { name, shape, set } of program.uniforms) {
      const value = uniforms[name];
      if (!shape) {
        if (value !== undefined && !isTexture(value)) set(value);
        continue;
      }
      const given = textures.get(name);
      // A texture cannot be read while it is drawn on.
      const usable = given?.shape === shape && given.handle !== target.handle;
      const texture = usable
        ? given
        : cached(blanks, shape, () => createTexture(gl, shape, { width: 1, height: 1 }, 'byte'));
      const sampling = isTexture(value) ? value : undefined;
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(bindingOf(gl, shape), texture.handle);
      if (sampling?.filter === 'mipmap' && !texture.hasMipmaps) gl.generateMipmap(bindingOf(gl, shape));
      texture.hasMipmaps ||= sampling?.filter === 'mipmap';
      gl.bindSampler(unit, samplerFor(sampling ?? {}));
      set(unit++);
    }
  }

  function setAttributes({ attributes }: UserProgram, geometry: Geometry): void {
    for (const { name, location } of attributes) {
      const attribute =
        geometry === COVER
          ? location === 0
            ? COVER.attributes.corner
            : undefined
          : geometry.attributes[name];
      if (!attribute) continue;
      const buffer = vertexBuffers.get(attribute.data) ?? gl.createBuffer();
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      if (!vertexBuffers.delete(attribute.data))
        gl.bufferData(gl.ARRAY_BUFFER, attribute.data, gl.STATIC_DRAW);
      vertexBuffers.set(attribute.data, buffer);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, attribute.size, gl.FLOAT, false, 0, 0);
    }
    for (const [data, buffer] of [...vertexBuffers].slice(0, -MAX_VERTEX_BUFFERS))
      if (vertexBuffers.delete(data)) gl.deleteBuffer(buffer);
  }

  function depthFor({ width, height }: RawTexture): WebGLRenderbuffer {
    const key = `${width} ${height}`;
    if (depth?.key !== key) {
      depth = { key, buffer: depth?.buffer ?? gl.createRenderbuffer() };
      gl.bindRenderbuffer(gl.RENDERBUFFER, depth.buffer);
      gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT24, width, height);
    }
    return depth.buffer;
  }

  function aim({ pass, target, face }: Draw): void {
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, faceOf(gl, target, face), target.handle, 0);
    gl.framebufferRenderbuffer(
      gl.FRAMEBUFFER,
      gl.DEPTH_ATTACHMENT,
      gl.RENDERBUFFER,
      pass.depth ? depthFor(target) : null,
    );
    gl.viewport(0, 0, target.width, target.height);
    if (!pass.over) gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 0]);
    if (pass.depth) {
      gl.clearBufferfv(gl.DEPTH, 0, [1]);
      gl.enable(gl.DEPTH_TEST);
    }
    if (pass.blend) {
      gl.getExtension('EXT_float_blend');
      gl.enable(gl.BLEND);
      const kept = pass.blend === 'add' ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA;
      gl.blendFuncSeparate(gl.SRC_ALPHA, kept, gl.ONE, kept);
    }
  }

  return {
    draw: (draw) =>
      withRawGl(context, () => {
        const { program, geometry = COVER } = draw;
        aim(draw);
        gl.useProgram(program.program);
        setUniforms(draw);
        gl.bindVertexArray(vertexArray);
        setAttributes(program, geometry);
        gl.drawArrays(MODES.indexOf(geometry.mode), 0, geometry.count);
        for (const { location } of program.attributes) gl.disableVertexAttribArray(location);
      }),
    dispose() {
      gl.deleteFramebuffer(framebuffer);
      gl.deleteVertexArray(vertexArray);
      gl.deleteRenderbuffer(depth?.buffer ?? null);
      for (const sampler of samplers.values()) gl.deleteSampler(sampler);
      for (const buffer of vertexBuffers.values()) gl.deleteBuffer(buffer);
      for (const { handle } of blanks.values()) gl.deleteTexture(handle);
    },
  };
}
