/** Turns a chain into a shader and its numbers. The shader depends on the chain's shape alone. */
import simplex from 'glsl-noise/simplex/3d.glsl';
import {
  FUNCTIONS,
  moves,
  type Definition,
  type Input,
  type Shortcut,
} from '../../../../shaders/sketch/functions';
import helpers from '../../../../shaders/sketch/helpers.glsl';

/** One call in a chain. Extensions reach into chains by these names. */
export interface Link {
  readonly name: string;
  readonly transform: Definition;
  readonly userArgs: readonly unknown[];
}

export interface Chain {
  readonly transforms: Link[];
}

/** An output, one of `s0` to `s3`, or an extension's stand-in for one. */
export interface Sampled {
  getTexture(): unknown;
}

/** An argument that is one number for the whole picture: a constant, a function or an array. */
export interface Scalar {
  readonly given: unknown;
  readonly fallback: number;
}

/** Scalars, and where in the shader's numbers they go. */
export interface Binding {
  readonly at: number;
  readonly scalars: readonly Scalar[];
  readonly shortcut?: Shortcut;
}

export interface Plan {
  readonly fragment: string;
  /** The sketch's line for each line of the shader that it wrote itself. */
  readonly lines: readonly (number | undefined)[];
  readonly bindings: readonly Binding[];
  readonly count: number;
  /** The shader calls each `_texture` and its place in this list. */
  readonly textures: readonly Sampled[];
}

const MAX_CALLS = 4000;
const MAX_TEXTURES = 15;
/** WebGL2 promises 224 vectors. Constants past this many numbers are written into the shader. */
const MAX_NUMBERS = 800;

const HEAD = `precision highp float;
uniform float time;
uniform vec2 resolution;
uniform sampler2D prevBuffer;
varying vec2 uv;
${helpers}`;

/** Extensions know it as `_noise`, and bring a `mod289` of their own. */
const NOISE = simplex
  .replace(/^\s*(#pragma|\/\/).*/gm, '')
  .replace(/\bsnoise\b/g, '_noise')
  .replace(/\bmod289\b/g, '_mod289');

export const VERTEX = `attribute vec2 corner;
varying vec2 uv;
void main() { uv = 0.5 * corner + 0.5; gl_Position = vec4(corner, 0.0, 1.0); }`;

const isChain = (value: unknown): value is Chain => Array.isArray((value as Chain | null)?.transforms);
const isSampled = (value: unknown): value is Sampled =>
  typeof (value as Sampled | null)?.getTexture === 'function';
/** Text is GLSL, such as `"st.x * 10."`, unless it is just a number. */
const isGlsl = (value: unknown): value is string => typeof value === 'string' && Number.isNaN(Number(value));
const isScalar = (value: unknown): boolean => !isChain(value) && !isSampled(value) && !isGlsl(value);

const NO_TEXTURE: Sampled = { getTexture: () => undefined };

/** Throws a plain error, which belongs to the line that called `out`. */
export function compile(chain: Chain, known: ReadonlyMap<string, Definition>): Plan {
  const used = new Map<string, Definition>();
  const bindings: Binding[] = [];
  const textures: Sampled[] = [];
  const body: string[] = [];
  /** The link that is being compiled in each open chain. */
  const open = new Map<Chain, number>();
  let [count, variables, calls] = [0, 0, 0];

  /** Brings in the functions that an extension's GLSL calls, ahead of it. */
  function use(definition: Definition, seen = new Set<string>()): void {
    if (used.has(definition.name) || seen.has(definition.name)) return;
    seen.add(definition.name);
    if (!FUNCTIONS.includes(definition)) {
      for (const [, name] of definition.glsl.matchAll(/\b(\w+)\s*\(/g)) {
        const isItsOwn = new RegExp(`\\b(float|vec\\d|mat\\d)\\s+${name}\\s*\\(`).test(definition.glsl);
        if (known.has(name!) && !isItsOwn) use(known.get(name!)!, seen);
      }
    }
    used.set(definition.name, definition);
  }

  function bind(scalars: Scalar[], shortcut?: Shortcut): string[] {
    const at = count;
    bindings.push({ at, scalars, shortcut });
    count += shortcut?.count ?? scalars.length;
    return Array.from({ length: count - at }, (_, i) => `_numbers[${(at + i) >> 2}].${'xyzw'[(at + i) & 3]}`);
  }

  function number(given: unknown, fallback: unknown): string {
    const constant = given ?? fallback;
    // An argument that was left out is no number that anyone can edit, and as a constant it folds away.
    if ((given === undefined || count >= MAX_NUMBERS) && Number.isFinite(constant))
      return `(${(constant as number).toExponential()})`;
    return bind([{ given: constant, fallback: Number(fallback) || 0 }])[0]!;
  }

  function sampler(texture: Sampled): string {
    if (!textures.includes(texture) && textures.push(texture) > MAX_TEXTURES)
      throw new Error(`A chain can read ${MAX_TEXTURES} textures at most`);
    return `_texture${textures.indexOf(texture)}`;
  }

  function colorAt(given: Chain | Sampled, place: string): string {
    const [own, color] = [`_p${variables}`, `_c${variables++}`];
    if (isChain(given)) {
      body.push(`vec2 ${own} = ${place};`);
      emit(given, own, color);
    } else body.push(`vec4 ${color} = texture2D(${sampler(given)}, fract(${place}));`);
    return color;
  }

  function argument({ type, default: fallback }: Input, passed: unknown, place: string): string {
    const given = passed ?? fallback;
    if (type === 'sampler2D') return sampler(isSampled(given) ? given : NO_TEXTURE);
    if (isGlsl(given)) return `${type}(${given})`;
    if (isChain(given) || isSampled(given)) {
      const color = colorAt(given, place);
      // As a number, a texture is the sum of its channels.
      const summed = isChain(given) && given.transforms.at(-1)?.name === 'sum';
      return type === 'float' && !summed ? `dot(${color}, vec4(1.0))` : `${type}(${color})`;
    }
    const width = Number(/^[ib]?vec(\d)$/.exec(type)?.[1]);
    if (!width || !Array.isArray(given)) return `${type}(${number(passed, fallback)})`;
    const parts = Array.from({ length: width }, (_, index) => number(given[index], index === 3 ? 1 : 0));
    return `${type}(${parts.join(', ')})`;
  }

  /** Writes out the link's arguments, and gives its call on a subject. */
  function prepare({ transform, userArgs }: Link, place: string): (subject: string) => string {
    if (++calls > MAX_CALLS) throw new Error(`A chain can have ${MAX_CALLS} calls at most`);
    const { name, inputs } = transform;
    const shortcut = transform.shortcuts?.find(({ upTo = Infinity }) => userArgs.length <= upTo);
    const quick = shortcut && count < MAX_NUMBERS && inputs.every((_, index) => isScalar(userArgs[index]));
    if (!quick) use(transform);
    const args = quick
      ? bind(
          inputs.map((input, index) => ({ given: userArgs[index], fallback: Number(input.default) })),
          shortcut,
        )
      : inputs.map((input, index) => argument(input, userArgs[index], place));
    return (subject) => `${quick ? shortcut.helper : name}(${[subject, ...args].join(', ')})`;
  }

  /** The place goes up the chain from its end to its source, and the colour comes back down. */
  function emit(current: Chain, place: string, color: string): void {
    // A chain that is its own argument stands for what it was before that call.
    const outer = open.get(current);
    const down: string[] = [];
    for (let index = (outer ?? current.transforms.length) - 1; index >= 0; index--) {
      open.set(current, index);
      const link = current.transforms[index]!;
      const call = prepare(link, place);
      if (moves(link.transform.kind)) body.push(`${place} = ${call(place)};`);
      else down.unshift(index === 0 ? `vec4 ${color} = ${call(place)};` : `${color} = ${call(color)};`);
    }
    body.push(...(down.length > 0 ? down : [`vec4 ${color} = vec4(0.0);`]));
    if (outer === undefined) open.delete(current);
    else open.set(current, outer);
  }

  // GLSL in an argument knows the place as `st` and the colour as `c`.
  emit(chain, 'st', 'c');
  const main = `void main() {\nvec2 st = gl_FragCoord.xy / resolution;\n${body.join('\n')}\ngl_FragColor = c;\n}`;
  const needsNoise = [main, ...[...used.values()].map(({ glsl }) => glsl)].some((glsl) =>
    /\b(_noise|permute|taylorInvSqrt)\b/.test(glsl),
  );
  const parts: Pick<Definition, 'glsl' | 'line'>[] = [
    { glsl: HEAD + (needsNoise ? NOISE : '') },
    { glsl: `uniform vec4 _numbers[${Math.ceil(count / 4) || 1}];` },
    ...textures.map((_, index) => ({ glsl: `uniform sampler2D _texture${index};` })),
    ...used.values(),
    { glsl: main },
  ];
  return {
    fragment: parts.map(({ glsl }) => glsl).join('\n'),
    lines: parts.flatMap(({ glsl, line }) => glsl.split('\n').map(() => line)),
    bindings,
    count,
    textures,
  };
}
