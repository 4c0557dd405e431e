/**
 * A picture is a recipe, not pixels: a tree of GLSL snippets over textures. Nothing is drawn until
 * pixels are needed, and then the whole tree becomes one pass.
 *
 * Pictures have premultiplied alpha, and `uv` runs from 0,0 at the top left to 1,1.
 */
import { toRgb, type Params, type Value } from './params';

/**
 * What a snippet's `effect` function takes and gives:
 * - `color`:   `vec4 effect(vec4 color, vec2 uv)`, with straight alpha.
 * - `coord`:   `vec2 effect(vec2 uv)`, the place to read the input.
 * - `sample`:  `vec4 effect(vec2 uv)`, calling `source(uv)` (and `source2`) at will. Inputs are drawn first.
 * - `combine`: `vec4 effect(vec4 below, vec4 above)`, with one argument for each input.
 */
export type Stage = 'color' | 'coord' | 'sample' | 'combine';

export interface Snippet {
  /** Programs are cached by this name, so no two snippets may share it. */
  readonly name: string;
  readonly stage: Stage;
  readonly shader: string;
  /** Gives the shader a constant for each option of each choice, such as `MODE_QUAD`. */
  readonly params?: Params;
}

/** A float, a bool, a vec2 to vec4 or mat3 (by its length), or an array of floats. */
export type Uniform = number | boolean | readonly number[] | Float32Array;

/** The shader reads these as `params.NAME`. */
export type Uniforms = Readonly<Record<string, Uniform>>;

export interface Step {
  readonly kind: 'step';
  readonly snippet: Snippet;
  readonly inputs: readonly Picture[];
  readonly uniforms: Uniforms;
  /** How much of the result replaces the first input. Left out, all of it does, at no cost. */
  readonly mix?: number;
  /** Too costly to repeat inside another pass, so it gets its own. */
  readonly costly?: boolean;
}

/** Pixels on the GPU. Only the engine knows more about them. */
export interface Drawn {
  readonly kind: 'drawn';
  readonly width: number;
  readonly height: number;
}

export type Picture = Step | Drawn;

/**
 * A shader's `params.time` wraps here, so that a 32-bit float stays precise all night. Moving in
 * whole hundredths of `params.time` (as an angle) or of `params.time / TAU` (as a count) hides the seam.
 */
export const CLOCK_PERIOD = 200 * Math.PI;

export function step(snippet: Snippet, inputs: Picture[], uniforms: Uniforms = {}, mix?: number): Step {
  return { kind: 'step', snippet, inputs, uniforms, mix };
}

export const camelCase = (name: string): string =>
  name.replace(/-(.)/g, (_, first: string) => first.toUpperCase());

/** Parameter values as a shader wants them: names in camel case, colours as vec3, choices by their place. */
export function toUniforms(params: Params, values: Readonly<Record<string, Value>>): Uniforms {
  const uniforms: Record<string, Uniform> = {};
  for (const name in params) {
    const param = params[name]!;
    const value = values[name]!;
    if (param.type === 'text') continue;
    const key = camelCase(name);
    if (typeof value !== 'string') uniforms[key] = value;
    else uniforms[key] = param.type === 'choice' ? param.options.indexOf(value) : toRgb(value);
  }
  return uniforms;
}
