/** Turns a preprocessed stage, in any GLSL from ES 1.00 to desktop 3.30, into GLSL ES 3.00. */
import type { Code } from './description';
import { glslName } from './names';
import type { Unit } from './preprocess';
import { rewrite, type Rewritten } from './syntax/parser';
import type { Symbols } from './syntax/symbols';
import { errorAt, print, tokenize, type Token } from './tokens';

export interface Translation {
  readonly stage: 'vertex' | 'fragment';
  /** Declarations by name. Each is added if the code uses the name and does not declare it. */
  readonly provided?: Readonly<Record<string, string>>;
  /** Code that is added in any case: after the version, the extensions and the precisions. */
  readonly header?: string;
}

/** The vertex stage of a pass that just covers its target. */
export const COVER: Code = {
  text: '#version 300 es\nlayout(location = 0) in vec2 corner;\nvoid main() { gl_Position = vec4(corner, 0, 1); }',
  origins: [undefined, undefined, undefined],
};

/** For `Translation.provided`, from types by name. A type may end in `[4]`. */
export function uniformDeclarations(types: Readonly<Record<string, string>>): Record<string, string> {
  return Object.fromEntries(Object.entries(types).map(([name, type]) => [name, `uniform ${type} ${name};`]));
}

const PRECISIONS = [
  'float',
  'int',
  'sampler2D',
  'sampler3D',
  'samplerCube',
  'sampler2DArray',
  'isampler2D',
  'usampler2D',
]
  .map((type) => `precision highp ${type};`)
  .join(' ');

/** ES 3.00 has these built in, and refuses their names. */
const CORE_EXTENSIONS = /^(all$|GL_ARB_)|derivatives|texture_lod|frag_depth|draw_buffers|gpu_shader/;

const overloads = (declare: (type: string) => string): string =>
  ['float', 'vec2', 'vec3', 'vec4'].map(declare).join('\n');

/** What other GLSLs have built in. */
const SUPPLIED = {
  texture2DRect:
    'vec4 texture2DRect(sampler2D s, vec2 p) { return texture(s, p / vec2(textureSize(s, 0))); }',
  fma: overloads((type) => `${type} fma(${type} a, ${type} b, ${type} c) { return a * b + c; }`),
  saturate: overloads((type) => `${type} saturate(${type} x) { return clamp(x, 0.0, 1.0); }`),
};

/** Plain variables, copied out at the end, since an output may not be indexed freely. */
const OUTPUTS = {
  moshdeckOutput: 'out vec4 moshdeckOutput;',
  gl_FragColor: 'vec4 gl_FragColor;',
  gl_FragData: 'vec4 gl_FragData[8];',
};

const declaresOutput = ({ globals }: Unit): boolean => globals.some(({ storage }) => storage === 'out');

function copyToOutput(unit: Unit, symbols: Symbols): string {
  const output = unit.globals.find(({ storage }) => storage === 'out')?.name ?? 'moshdeckOutput';
  if (symbols.variable('gl_FragData')) return `${glslName(output)} += ${glslName('gl_FragData')}[0];`;
  return symbols.variable('gl_FragColor') && output !== 'gl_FragColor'
    ? `${glslName(output)} += ${glslName('gl_FragColor')};`
    : '';
}

/** The provided declarations that the code needs, and those that they need in turn. */
function needed(unit: Unit, provided: Readonly<Record<string, string>>, roots: Iterable<string>): Token[] {
  const [functions, globals] = [unit.functions, unit.globals].map(
    (all) => new Set(all.map(({ name }) => name)),
  );
  const declares = (name: string, code: string) => (code.endsWith('}') ? functions! : globals!).has(name);
  const table = new Map(Object.entries(provided).filter(([name, code]) => !declares(name, code.trim())));
  const used = new Set(roots);
  for (const name of used) for (const { text } of tokenize(table.get(name) ?? '')) used.add(text);
  return [...table].flatMap(([name, code]) => (used.has(name) ? tokenize(code) : []));
}

/** `double` is only a type where a name follows it. */
function withoutDoubles(tokens: readonly Token[]): Token[] {
  return tokens.map((token, index) => {
    if (/^d(vec|mat)[234]$/.test(token.text)) return { ...token, text: token.text.slice(1) };
    return token.text === 'double' && tokens[index + 1]?.kind === 'name'
      ? { ...token, text: 'float' }
      : token;
  });
}

function parse(unit: Unit, { stage, provided = {}, header = '' }: Translation): Rewritten {
  const own = tokenize(header);
  const roots = [...unit.names, ...own.map(({ text }) => text)];
  if (unit.names.has('sampler2DRect')) roots.push('texture2DRect');
  const table: Record<string, string> = { ...SUPPLIED, ...(stage === 'fragment' && OUTPUTS), ...provided };
  if (!declaresOutput(unit)) roots.push('moshdeckOutput');
  return rewrite([...needed(unit, table, roots), ...own, ...withoutDoubles(unit.tokens)], stage);
}

/** The sampler type that the code treats each name as, where that is not plain from a declaration. */
export function samplerUses(unit: Unit, translation: Translation): ReadonlyMap<string, string> {
  return parse(unit, translation).symbols.samplerUses;
}

/** The driver would blame the code that we add after it. */
function checkBraces({ tokens }: Unit): void {
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.text === '{') open.push(token);
    if (token.text === '}' && !open.pop()) throw errorAt(token, 'This } closes nothing.');
  }
  if (open.length > 0) throw errorAt(open.at(-1), 'This { is never closed.');
}

export function translate(unit: Unit, translation: Translation): Code {
  checkBraces(unit);
  const { tokens, setup, symbols } = parse(unit, translation);
  if (!unit.names.has('main')) {
    throw errorAt(
      unit.tokens.findLast(({ origin }) => origin),
      `The ${translation.stage} shader has no main().`,
    );
  }
  const copy = copyToOutput(unit, symbols);
  const main = [
    ...tokenize('void main() {'),
    ...setup,
    ...tokenize(`${symbols.functionName('main')}(); ${copy} }`),
  ];
  const { text, origins } = print([...tokens, ...main]);
  const extensions = unit.extensions.filter((name) => !CORE_EXTENSIONS.test(name));
  const top = ['#version 300 es', ...extensions.map((name) => `#extension ${name} : enable`), PRECISIONS];
  return { text: [...top, text].join('\n'), origins: [...top.map(() => undefined), ...origins] };
}
