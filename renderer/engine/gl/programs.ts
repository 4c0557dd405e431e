/** The cache of fused programs, and their compilation in the background. */
import type { DrawCommand, Framebuffer2D, Texture2D } from 'regl';
import { FEATURES } from '../../../app/model/audio/features';
import type { Frame } from '../../../app/model/effect';
import { wrap } from '../../../app/model/math';
import { camelCase } from '../../../app/model/picture';
import { SPARE_UNIT, type Context } from './context';
import { fuse, keyOf, uniformName, usedUniforms, readsScopes, type Plan } from './fuse';
import { createScopes } from './scopes';

export interface Pass {
  readonly plan: Plan;
  readonly textures: readonly Texture2D[];
  readonly frame: Frame;
  /** Null is the canvas. */
  readonly framebuffer: Framebuffer2D | null;
  readonly viewport: { x: number; y: number; width: number; height: number };
  /** Shows the picture over black. */
  readonly opaque: boolean;
}

export interface Programs {
  /** Whether `run` would start at once. If not, asking starts the compiler. */
  ready(plan: Plan): boolean;
  run(pass: Pass): void;
  restore(): void;
  readonly count: number;
}

const MAX_PROGRAMS = 256;
/** A program that is still wanted is asked for in every frame, and no frame has this many passes. */
const TWIN_PATIENCE_PASSES = 2000;

/** One triangle that covers the target. Textures have their top row first and the canvas has it last. */
const VERTEX = `#version 300 es
in vec2 corner;
uniform float down;
out vec2 place;
void main() {
  place = corner;
  gl_Position = vec4((2.0 * corner - 1.0) * vec2(1.0, down), 0.0, 1.0);
}`;

/** Whole bars, and few enough that a 32-bit float keeps the place within a beat. */
const BEAT_PERIOD = 1024;

type Command = DrawCommand & { destroy(): void; readonly listens: boolean };

export function createPrograms({ gl, regl }: Context): Programs {
  const corner = regl.buffer([0, 0, 2, 0, 0, 2]);
  const scopes = createScopes(regl);
  /** In order of last use. */
  const commands = new Map<string, Command>();
  const compiling = new Map<string, { twin: WebGLProgram; askedAt: number }>();
  let passes = 0;
  let parallel = gl.getExtension('KHR_parallel_shader_compile');

  function build(plan: Plan): Command {
    const uniforms: Record<string, (context: unknown, pass: Pass) => unknown> = {
      down: (_, { framebuffer }) => (framebuffer ? 1 : -1),
      leastAlpha: (_, { opaque }) => Number(opaque),
      resolution: (_, { frame }) => [frame.size.width, frame.size.height],
      texel: (_, { viewport }) => [1 / viewport.width, 1 / viewport.height],
      pixels: (_, { viewport }) => [viewport.width, viewport.height],
      seed: (_, { frame }) => frame.seed,
      history: () => SPARE_UNIT,
      musicScopes: () => scopes.texture,
      'music.beat': (_, { frame }) => wrap(frame.music.beat, BEAT_PERIOD),
      'music.bpm': (_, { frame }) => frame.music.bpm,
    };
    for (const name of FEATURES)
      uniforms[`music.${camelCase(name)}`] = (_, { frame }) => frame.music.heard.features[name];
    for (let i = 0; i < plan.textures; i++) uniforms[`sampler${i}`] = (_, { textures }) => textures[i];
    plan.nodes.forEach(({ step }, i) => {
      uniforms[`mix${i}`] = (_, pass) => pass.plan.nodes[i]!.step.mix;
      for (const name of usedUniforms(step)) {
        const value = (_: unknown, pass: Pass): unknown => pass.plan.nodes[i]!.step.uniforms[name];
        const example = step.uniforms[name];
        if (!(example instanceof Float32Array)) uniforms[uniformName(i, name)] = value;
        else {
          example.forEach((_, at) => {
            uniforms[`${uniformName(i, name)}[${at}]`] = (_, pass) => (value(_, pass) as Float32Array)[at];
          });
        }
      }
    });
    const command = regl({
      vert: VERTEX,
      frag: fuse(plan),
      attributes: { corner },
      count: 3,
      uniforms,
      depth: { enable: false },
      framebuffer: regl.prop<Pass, 'framebuffer'>('framebuffer'),
      viewport: regl.prop<Pass, 'viewport'>('viewport'),
    });
    return Object.assign(command, { listens: readsScopes(plan) }) as Command;
  }

  /** regl only compiles while we wait. But the browser caches programs, so we compile its twin first. */
  function startTwin(plan: Plan): WebGLProgram {
    const program = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, VERTEX],
      [gl.FRAGMENT_SHADER, fuse(plan)],
    ] as const) {
      const shader = gl.createShader(type)!;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      gl.deleteShader(shader);
    }
    gl.linkProgram(program);
    return program;
  }

  function dropTwin(key: string): void {
    gl.deleteProgram(compiling.get(key)!.twin);
    compiling.delete(key);
  }

  return {
    ready(plan) {
      const key = keyOf(plan);
      if (!parallel || commands.has(key)) return true;
      const twin = compiling.get(key)?.twin ?? startTwin(plan);
      compiling.set(key, { twin, askedAt: passes });
      return Boolean(gl.getProgramParameter(twin, parallel.COMPLETION_STATUS_KHR));
    },
    run(pass) {
      const key = keyOf(pass.plan);
      const command = commands.get(key) ?? build(pass.plan);
      passes++;
      for (const [other, { askedAt }] of compiling)
        if (other === key || passes - askedAt > TWIN_PATIENCE_PASSES) dropTwin(other);
      commands.delete(key);
      commands.set(key, command);
      if (command.listens) scopes.show(pass.frame.music.heard);
      command(pass);
      if (commands.size > MAX_PROGRAMS) {
        const [oldestKey, oldest] = commands.entries().next().value!;
        oldest.destroy();
        commands.delete(oldestKey);
      }
    },
    restore() {
      corner([0, 0, 2, 0, 0, 2]);
      scopes.restore();
      compiling.clear();
      parallel = gl.getExtension('KHR_parallel_shader_compile');
    },
    get count() {
      return commands.size;
    },
  };
}
