import { describe, expect, test } from 'vitest';
import { declarationSchema } from '../../app/model/declared';
import { InputError } from '../../app/model/errors';
import { describeShader } from '../../renderer/glsl/describe';
import type { LineRule, Workspace } from '../../renderer/glsl/description';
import { readShader } from '../../renderer/glsl/file';
import { outlineOfText } from '../../renderer/glsl/outline';
import { resolvePath } from '../../renderer/glsl/paths';
import { preprocess } from '../../renderer/glsl/preprocess';
import { standIn, stockStandIn } from '../../renderer/glsl/textures/stand-ins';
import { print, tokenize } from '../../renderer/glsl/tokens';
import { translate } from '../../renderer/glsl/translate';
import { uniformControls } from '../../renderer/glsl/uniforms';
import { fc } from '../support/property';

type Files = Record<string, string>;
const MAIN = '/show/main.frag';

const workspaceOf = (text: string, files: Files = {}, rules: LineRule[] = []): Workspace => ({
  read: (path) => Promise.resolve(path === MAIN ? text : files[path]),
  searchPaths: ['/libraries', '/elsewhere/lygia'],
  rules,
});

async function unitOf(...given: Parameters<typeof workspaceOf>) {
  const workspace = workspaceOf(...given);
  return preprocess([(await readShader(MAIN, workspace))!], workspace);
}

const expanded = async (text: string, files?: Files) =>
  (await unitOf(text, files)).tokens.map((token) => token.text).join(' ');

const translated = async (text: string) =>
  translate(await unitOf(`${text}\nvoid main() {}`), { stage: 'fragment' }).text.replace(/\s/g, '');

describe('the preprocessor', () => {
  test.each([
    ['#define A(x) x + A(x)\nA(A(1))', '1 + A ( 1 ) + A ( 1 + A ( 1 ) )'],
    ['#define F(a, b) a##b\nF(x,\n2)', 'x2'],
    ['#define G (x) x\nG', '( x ) x'],
    ['#define A B\n#define B(x) [x]\nA(1) B', '[ 1 ] B'],
    ['#define L 1 \\\r\n 2\r\nL', '1 2'],
    ['#define N 3\n#if N / 2 == 1 && !defined(M)\na\n#elif 1\nb\n#else\nc\n#endif', 'a'],
    ['#if 0\n#if (\n#else\na\n#endif\n#else\nb\n#endif', 'b'],
    ['a /* é\n#error */ b // ü\n\u00a0c', 'a b c'],
  ])('expands %j', async (text, result) => expect(await expanded(text)).toBe(result));

  test('fills placeholders from macros and from the values beside the shader', async () => {
    const files = { '/show/main.values.json': '{"lights": {"count": 4}}' };
    const text = '#define n 2\n${n} {{ lights.count }} /* shaderity: @{n} */ /* shaderity: @{unset} */';
    expect(await expanded(text, files)).toBe('2 4 2');
    await expect(expanded('\n${missing}')).rejects.toThrow('"missing" is not set');
  });

  test('includes a file once, from beside the shader or from a search path', async () => {
    const files = {
      '/show/a.glsl': '#include <b.glsl>\na',
      '/libraries/b.glsl': 'b',
      '/elsewhere/lygia/math/c.glsl': '#include "../d.glsl"\n#ifndef C\n#define C\nc\n#endif',
      '/elsewhere/lygia/d.glsl': '#ifndef D\n#define D\n#include "math/c.glsl"\nd\n#endif',
    };
    const text = '#include "a.glsl"\n#include "./a.glsl"\n#include "../lygia/math/c.glsl"';
    expect(await expanded(text, files)).toBe('b a d c');
  });

  test('names the files of a cycle, and the line of a missing include', async () => {
    const files = { '/show/a.glsl': '\n#include "main.frag"' };
    const cycle = expanded('#include "a.glsl"', files);
    await expect(cycle).rejects.toThrow('main.frag → a.glsl → main.frag');
    await expect(cycle).rejects.toMatchObject({ file: '/show/a.glsl', line: 2 });
    await expect(expanded('\n\n#include "no.glsl"')).rejects.toMatchObject({ file: MAIN, line: 3 });
  });

  test('refuses includes and macros that grow without bound', async () => {
    const levels = Array.from({ length: 40 }, (_, level) => level);
    const files = Object.fromEntries(levels.map((n) => [`/show/${n}.glsl`, `#include "${n + 1}.glsl"`]));
    await expect(expanded('#include "0.glsl"', files)).rejects.toThrow('over 32 deep');
    const growing = levels
      .slice(0, 5)
      .map((n) => `#define M${n}${` M${n + 1}`.repeat(100)}`)
      .join('\n');
    await expect(expanded(`${growing}\nM0`)).rejects.toThrow('too much code');
  });

  test('keeps the names of glslify modules apart, and maps their arguments', async () => {
    const files = {
      '/node_modules/pack/package.json': '{"glslify": "lib/x.glsl"}',
      '/node_modules/pack/lib/x.glsl': 'float f() { return map(); }\n#pragma glslify: export(f)',
    };
    const text = '#pragma glslify: g = require(pack, map = mine)\nfloat f() { return g(); }';
    expect(await expanded(text, files)).toMatch(
      /^float (f_\w+) \( \) \{ return mine \( \) ; \} float f \( \) \{ return \1 \(/,
    );
  });

  test('blanks the lines that a rule matches, and moves no others', async () => {
    const rules: LineRule[] = [{ match: String.raw`^#\[vertex]`, stage: 'vertex' }];
    const text = '#[vertex]\nx';
    expect((await readShader(MAIN, workspaceOf(text, {}, rules)))!.stage).toBe('vertex');
    expect((await unitOf(text, {}, rules)).tokens).toMatchObject([{ text: 'x', origin: { line: 2 } }]);
    await expect(unitOf(text)).rejects.toThrow('rule');
  });

  test('resolves Windows paths', () => {
    expect(resolvePath('C:\\a\\b', '../c.glsl')).toBe('C:/a/c.glsl');
    expect(resolvePath('\\\\server\\share', 'c.glsl')).toBe('//server/share/c.glsl');
  });
});

describe('translation', () => {
  test.each([
    ['float f(int n) { return n / 2 * 1.5; }', 'returnfloat(n/2)*1.5;'],
    ['vec2 f(ivec2 p) { return max(p, 0.5); }', 'max(vec2(p),0.5)'],
    ['int f(int n) { return max(n, 1); }', 'returnmax(n,1);'],
    ['float a[2] = {1, 2f};', '=float[](1.0,2.0);'],
    ['uniform float u = 2.0;', 'uniformfloatu;'],
    ['void f() { vec2 p, q = p; }', 'vec2p=vec2(0),q=p;'],
    ['uniform float u; const float a = 1.0, b = u; const float c = a;', 'b=u;c=a;'],
  ])('rewrites %s', async (text, part) => expect(await translated(text)).toContain(part));

  test('gives every line its origin, even one that is moved or included', async () => {
    const files = { '/show/a.glsl': '\n\nuniform float included;' };
    const unit = await unitOf('#include "a.glsl"\nfloat moved =\n included + 7.0;\nvoid main() {}', files);
    const { text, origins } = translate(unit, { stage: 'fragment' });
    const lines = text.split('\n');
    const originOf = (part: string) => origins[lines.findIndex((line) => line.includes(part))];
    expect(origins).toHaveLength(lines.length);
    expect(originOf('float included')).toEqual({ file: '/show/a.glsl', line: 3 });
    expect(originOf('7.0')).toEqual({ file: MAIN, line: 3 });
  });

  test('points at a brace that is never closed', async () => {
    await expect(translated('\nvoid f() {')).rejects.toMatchObject({ file: MAIN, line: 2 });
  });

  test('lists the functions and uniforms of unfinished code', () => {
    const { functions, uniforms } = outlineOfText('uniform vec2 a, b[2];\nfloat f(in vec2 p) { if (');
    expect(functions).toMatchObject([
      { name: 'f', type: 'float', parameters: ['in vec2 p'], origin: { line: 2 } },
    ]);
    expect(uniforms.map(({ name }) => name)).toEqual(['a', 'b']);
  });
});

test.each([
  ['uniform float a; // 0..10', { a: { min: 0, max: 10, initial: 5 } }],
  ['uniform float a; // min -1 max 10 default 2', { a: { min: -1, max: 10, initial: 2 } }],
  ['// [1, 8]\nuniform int a = 3;', { a: { min: 1, max: 8, initial: 3, integer: true } }],
  ['uniform vec2 a = vec2(1, -2); // -4 to 4', { 'a-x': { initial: 1, min: -4 }, 'a-y': { initial: -2 } }],
  [
    'uniform vec4 tint = vec4(1, 0, 0, 0.5);',
    { tint: { initial: '#ff0000' }, 'tint-alpha': { initial: 0.5 } },
  ],
  ['uniform vec3 sky; // #0080FF', { sky: { type: 'color', initial: '#0080ff' } }],
  ['uniform bool on = true;', { on: { type: 'toggle', initial: true } }],
])('%j becomes parameters', async (text, params) => {
  expect(uniformControls((await unitOf(text)).uniforms).params).toMatchObject(params);
});

test('the colour noise repeats red in green at the offset that 3D noise counts on', () => {
  const { pixels } = standIn(stockStandIn('', 'Xsf3zn')!, true);
  const at = (x: number, y: number, channel: number) => pixels[4 * (256 * (y % 256) + (x % 256)) + channel];
  for (let x = 0; x < 256; x += 5) expect(at(x + 37, 2 * x + 17, 1)).toBe(at(x, 2 * x, 0));
  expect(new Set(pixels).size).toBe(256);
});

describe('any input', () => {
  const pieces = [
    ...'float vec2 int struct uniform const out void a b f 1 2. .5f ( ) ( ) { } [ ] , ; ; = + ++ - ? : . x'.split(
      ' ',
    ),
    ...'if for else return iChannel0 texture ${a} /* */ // " \\ é'.split(' '),
    ...[
      '\n',
      '\n#define a',
      '\n#define f(a)',
      '\n#if',
      '\n#endif\n',
      '\n#include',
      '\n#pragma glslify:',
      '\n#iChannel0',
    ],
  ];
  const code = fc
    .array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' })
    .map((all) => all.join(' '));

  async function describesOrExplains(text: string) {
    const description = await describeShader(MAIN, workspaceOf(text)).catch((error: unknown) => {
      expect(error).toBeInstanceOf(InputError);
    });
    if (!description) return;
    declarationSchema.parse({ params: description.params });
    for (const { fragment } of description.passes)
      expect(fragment.origins).toHaveLength(fragment.text.split('\n').length);
  }

  test('is printed as the same tokens', () => {
    const texts = (text: string) => tokenize(text).map((token) => token.text);
    const plain = code.filter((text) => !/["\\$]/.test(text));
    fc.assert(
      fc.property(plain, (text) => void expect(texts(print(tokenize(text)).text)).toEqual(texts(text))),
    );
  });

  test('is described or explained, as code', () =>
    fc.assert(
      fc.asyncProperty(code, code, (top, body) =>
        describesOrExplains(`${top}\nvoid mainImage() { ${body} }`),
      ),
    ));

  test('is described or explained, as JSON', () => {
    const value = fc.jsonValue({ maxDepth: 1 });
    const TYPE = fc.constantFrom(
      'event',
      'bool',
      'long',
      'float',
      'point2D',
      'color',
      'image',
      'audio',
      'other',
    );
    const input = fc.record({
      NAME: value,
      TYPE,
      MIN: value,
      MAX: value,
      DEFAULT: value,
      VALUES: value,
      LABELS: value,
    });
    const pass = fc.record({ TARGET: value, WIDTH: value, inputs: fc.array(value), code: value });
    return fc.assert(
      fc.asyncProperty(fc.array(input), fc.array(pass), value, async (INPUTS, PASSES, IMPORTED) => {
        await describesOrExplains(`/*${JSON.stringify({ INPUTS, PASSES, IMPORTED })}*/ void main() {}`);
        await describesOrExplains(JSON.stringify({ renderpass: PASSES, info: IMPORTED }));
      }),
      { numRuns: 80 },
    );
  });
});
