/** Turns a tree of snippets into one fragment shader. Text in, text out. */
import type { Params } from '../../../app/model/params';
import type { Step, Uniform } from '../../../app/model/picture';
import prelude from '../../../shaders/lib/prelude.glsl';

/** A step's input: a texture read smoothly, a texture read pixel for pixel, or a step earlier in the list. */
export type Input = `texture${number}` | `pixel${number}` | `step${number}`;

export interface Node {
  readonly step: Step;
  readonly inputs: readonly Input[];
}

export interface Plan {
  /** Inputs come before the steps that read them, so the last node is the result. */
  readonly nodes: readonly Node[];
  readonly textures: number;
}

/** Plans with the same key have the same shader. No parameter's value is part of it. */
export function keyOf({ nodes }: Plan): string {
  let key = '';
  for (const { step, inputs } of nodes) {
    key += `${step.snippet.name}${step.mix === undefined ? '' : '~'}(${inputs.join()})`;
  }
  return key;
}

export const uniformName = (node: number, name: string): string => `step${node}_${name}`;

/** The uniforms that a step's shader really reads. */
export function usedUniforms({ snippet }: Step): string[] {
  return [...new Set(Array.from(snippet.shader.matchAll(/\bparams\.(\w+)/g), (match) => match[1]!))];
}

export function readsScopes({ nodes }: Plan): boolean {
  return nodes.some(({ step }) => /\b(spectrum|waveform)\s*\(/.test(step.snippet.shader));
}

export function fuse({ nodes, textures }: Plan): string {
  const samplers = Array.from(
    { length: textures },
    (_, index) =>
      `uniform sampler2D sampler${index};\n` +
      `vec4 texture${index}(vec2 uv) { return textureLod(sampler${index}, uv, 0.0); }\n` +
      `vec4 pixel${index}(vec2 uv) { return texelFetch(sampler${index}, ivec2(uv * pixels), 0); }`,
  );

  // Colour steps hand straight alpha to each other, so a run of them converts only once each way.
  const straight = new Set(
    nodes.flatMap(({ step }, i) => (step.snippet.stage === 'color' ? `step${i}` : [])),
  );
  const read: Read = (input, uv, wantStraight = false) => {
    const call = `${input}(${uv})`;
    if (straight.has(input) === wantStraight) return call;
    return `${wantStraight ? 'straighten' : 'premultiply'}(${call})`;
  };

  return [
    '#version 300 es',
    prelude,
    'uniform vec2 pixels;\nuniform float leastAlpha;\nin vec2 place;\nout vec4 result;',
    ...samplers,
    ...nodes.map(
      (node, index) => `${declare(node, index)}\nvec4 step${index}(vec2 uv) {${body(node, index, read)}\n}`,
    ),
    `void main() {
  result = ${read(`step${nodes.length - 1}`, 'place')};
  result.a = max(result.a, leastAlpha);
}`,
  ].join('\n\n');
}

type Read = (input: Input, uv: string, wantStraight?: boolean) => string;

/** The snippet with its uniforms, and with its names made its own so that it can appear twice. */
function declare({ step, inputs }: Node, index: number): string {
  const { shader, params = {} } = step.snippet;
  const functions = new Map<string, string | undefined>([
    ['source', inputs[0]],
    ['source2', inputs[1]],
  ]);
  for (const [, name] of shader.matchAll(/^\w+ (\w+)\(/gm)) functions.set(name!, `${name}_${index}`);
  const constants = choiceConstants(params);

  const uniforms = usedUniforms(step).map((name) => {
    const value = step.uniforms[name];
    if (value === undefined)
      throw new Error(`The ${step.snippet.name} shader reads params.${name}, which is not set.`);
    return `uniform ${glslType(value)} ${uniformName(index, name)};`;
  });
  if (step.mix !== undefined) uniforms.push(`uniform float mix${index};`);

  const code = shader
    .replace(/\bparams\.(\w+)/g, (_, name: string) => uniformName(index, name))
    .replace(/\b\w+(?=\()/g, (name) => functions.get(name) ?? name)
    .replace(/\b[A-Z]+_[A-Z_]+\b/g, (name) => constants.get(name) ?? name);
  return [`// ${step.snippet.name}`, ...uniforms, code].join('\n');
}

function body({ step, inputs }: Node, index: number, read: Read): string {
  const [effect, amount] = [`effect_${index}`, `mix${index}`];
  const first = inputs[0]!;
  const mixed = (before: string, after: string): string =>
    `\n  return ${step.mix === undefined ? after : `mix(${before}, ${after}, ${amount})`};`;

  switch (step.snippet.stage) {
    case 'color':
      return `\n  vec4 color = ${read(first, 'uv', true)};${mixed('color', `${effect}(color, uv)`)}`;
    case 'sample':
      return mixed(`${first}(uv)`, `${effect}(uv)`);
    case 'combine': {
      const colors = inputs.map((input, i) => `\n  vec4 color${i} = ${read(input, 'uv')};`);
      return colors.join('') + mixed('color0', `${effect}(${inputs.map((_, i) => `color${i}`).join(', ')})`);
    }
    case 'coord':
      if (step.mix === undefined) return `\n  return ${read(first, `${effect}(uv)`)};`;
      // A loop names the input once, so nested steps do not double the code, and a full mix reads once.
      // Software renderers run the body of a `for` loop once more than it says, but not that of a `do`.
      return `
  vec4 sum = vec4(0);
  vec2 from = ${effect}(uv);
  float weight = ${amount};
  int reads = weight < 1.0 ? 2 : 1;
  do {
    sum += ${read(first, 'from')} * weight;
    from = uv;
    weight = 1.0 - weight;
  } while (--reads > 0);
  return sum;`;
  }
}

function choiceConstants(params: Params): Map<string, string> {
  const constants = new Map<string, string>();
  for (const [name, param] of Object.entries(params)) {
    if (param.type !== 'choice') continue;
    param.options.forEach((option, index) => {
      constants.set(`${name}_${option}`.toUpperCase().replaceAll('-', '_'), `${index}.0`);
    });
  }
  return constants;
}

function glslType(value: Uniform): string {
  if (typeof value === 'number') return 'float';
  if (typeof value === 'boolean') return 'bool';
  if (value instanceof Float32Array) return `float[${value.length}]`;
  return value.length === 9 ? 'mat3' : `vec${value.length}`;
}
