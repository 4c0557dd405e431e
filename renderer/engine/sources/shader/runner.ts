/** Runs a description's passes, whatever dialect it came from. It owns all that they need on the GPU. */
import { step, type Picture, type Snippet } from '../../../../app/model/picture';
import type { Inputs, ShaderDescription, Texture } from '../../../glsl/description';
import { handleOf } from '../../gl/context';
import type { Painter } from '../../gl/painter';
import type { RawTexture } from '../../gl/raw';
import type { Target } from '../../gl/targets';
import { compileProgram, type UserProgram } from '../../gl/user-program';
import type { Feed, Loading } from '../source';
import { createBuffers } from './buffers';
import { createChannels, type Channels } from './channels';
import { createDrawer, isTexture } from './drawer';

export type Given = Omit<Inputs, 'frame' | 'size' | 'sizeOf'>;

export interface Runner extends Pick<Channels, 'advance' | 'settled' | 'notes' | 'dispose'> {
  /** Starts loading the textures that a frame would read, without drawing it. */
  prepare(given: Given, feed: Feed): void;
  picture(given: Given, painter: Painter, feed: Feed): Picture;
}

const ALPHAS = {
  ignored: 'vec4(color.rgb, 1)',
  straight: 'premultiply(color)',
  premultiplied: 'vec4(min(color.rgb, color.a), color.a)',
};

const fromShader = (alpha: keyof typeof ALPHAS): Snippet => ({
  name: `from shader ${alpha}`,
  stage: 'sample',
  shader: `vec4 effect(vec2 uv) { vec4 color = source(vec2(uv.x, 1.0 - uv.y)); return ${ALPHAS[alpha]}; }`,
});

const code = (text: string) => ({ text: `#version 300 es\nprecision highp float;\n${text}`, origins: [] });

/** Shows the buffer that is the picture. */
const copyOf = (name: string): ShaderDescription['passes'][number] => ({
  vertex: code(
    'layout(location = 0) in vec2 corner; out vec2 uv; void main() { uv = 0.5 + 0.5 * corner; gl_Position = vec4(corner, 0, 1); }',
  ),
  fragment: code(
    'uniform sampler2D picture; in vec2 uv; out vec4 color; void main() { color = texture(picture, uv); }',
  ),
  uniforms: () => ({ picture: { from: 'buffer', name } }),
});

/** Rejects with the first error, and then holds nothing. */
async function compileAll(
  gl: WebGL2RenderingContext,
  passes: ShaderDescription['passes'],
): Promise<UserProgram[]> {
  const started = new Map<string, Promise<UserProgram>>();
  const results = await Promise.allSettled(
    passes.map(({ vertex, fragment }) => {
      const key = vertex.text + fragment.text;
      if (!started.has(key)) started.set(key, compileProgram(gl, vertex, fragment));
      return started.get(key)!;
    }),
  );
  const programs = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  const failure = results.find((result) => result.status === 'rejected');
  if (!failure) return programs;
  for (const { program } of new Set(programs)) gl.deleteProgram(program);
  throw failure.reason;
}

export async function createRunner(description: ShaderDescription, loading: Loading): Promise<Runner> {
  const { gpu } = loading;
  const passes = description.output
    ? [...description.passes, copyOf(description.output)]
    : description.passes;
  const programs = await compileAll(gpu.gl, passes);
  const [buffers, channels, drawer] = [
    createBuffers(gpu.gl, description.buffers),
    createChannels(loading),
    createDrawer(gpu),
  ];
  const finish = fromShader(description.alpha);
  let frame = 0;

  function inputsFor(given: Given, size: Inputs['size']): Inputs {
    const sizeOf = (texture: Texture): Inputs['size'] => {
      if (texture.from === 'input' || texture.from === 'other-deck') return size;
      const { width = 1, height = 1 } =
        (texture.from === 'buffer' ? buffers.read(texture.name) : channels.sizeOf(texture)) ?? {};
      return { width, height };
    };
    return { ...given, frame, size, sizeOf };
  }

  function run(given: Given, painter: Painter, feed: Feed, picture: Target): void {
    const { width, height } = picture;
    const before = inputsFor(given, { width, height });
    // A simulation that seeds itself on its first frame must do so again.
    if (buffers.fit(before)) frame = 0;
    const inputs = { ...before, frame: frame++ };
    const screen: RawTexture = { handle: handleOf(picture.texture), shape: '2d', width, height };

    passes.forEach((pass, index) => {
      const program = programs[index]!;
      const target = pass.target === undefined ? screen : buffers.write(pass.target, pass.over ?? false);
      for (let face = 0; face < (target.shape === 'cube' ? 6 : 1); face++) {
        const uniforms = pass.uniforms(inputs, { width: target.width, height: target.height, face });
        const textures = program.uniforms.flatMap(({ name, shape }) => {
          const value = uniforms[name];
          if (!shape || !isTexture(value)) return [];
          return [
            [
              name,
              value.from === 'buffer' ? buffers.read(value.name) : channels.resolve(value, painter, feed),
            ] as const,
          ];
        });
        drawer.draw({
          pass,
          program,
          geometry: pass.geometry?.(inputs),
          uniforms,
          textures: new Map(textures),
          target,
          face,
        });
      }
      if (pass.target !== undefined) buffers.commit(pass.target, target);
    });
  }

  return {
    prepare(given, feed) {
      passes.forEach((pass, index) => {
        const uniforms = pass.uniforms(inputsFor(given, loading.size), { ...loading.size, face: 0 });
        for (const { name } of programs[index]!.uniforms)
          if (isTexture(uniforms[name])) channels.open(uniforms[name], feed);
      });
    },
    picture(given, painter, feed) {
      const target = gpu.pool.take(painter.frame.drawSize);
      const draw = (): void => run(given, painter, feed, target);
      // With no state to keep up, a picture that nobody looks at need not be drawn.
      if (Object.keys(description.buffers).length === 0) target.pending = draw;
      else draw();
      return step(finish, [target]);
    },
    advance: channels.advance,
    settled: channels.settled,
    get notes() {
      return channels.notes;
    },
    dispose() {
      for (const part of [buffers, channels, drawer]) part.dispose();
      for (const { program } of new Set(programs)) gpu.gl.deleteProgram(program);
    },
  };
}
