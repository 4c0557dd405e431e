/** Inputs of shapes that tempt a parser to backtrack, recurse or compare everything with everything. */
import { withMap } from '../../app/model/control/map-file';
import { range, readValue } from '../../app/model/params';
import { withPresets } from '../../app/model/presets/preset';
import { readRule } from '../../app/model/settings';
import { codeInLink } from '../../app/model/sketch';
import { instrumentSketch } from '../../renderer/engine/sources/sketch/instrument';
import { readDocument, readShader, readWholeScene } from './readers';

export const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
export const lines = (count: number, make: (index: number) => string) => times(count, make).join('\n');
export const keyed = (count: number, value: unknown, prefix = 'k') =>
  Object.fromEntries(times(count, (index) => [prefix + index, value]));
export const ours = (format: string, data: object) =>
  JSON.stringify({ format: `moshdeck-${format}`, version: 1, ...data });

export const MAIN = '\nvoid main() {}';
const shader = (text: string) => readShader(text + MAIN);
const isf = (header: object, code = '') => shader(`/*${JSON.stringify({ INPUTS: [], ...header })}*/${code}`);

/** Each is given about `n` times 10 characters. */
export const AWKWARD: Record<string, (n: number) => unknown> = {
  'digits that end in a letter': (n) =>
    readValue('It', range(0, 1, { initial: 0, help: '' }), `${'1'.repeat(10 * n)}x`),
  'a rule of spaces': (n) => readRule(`a${' '.repeat(10 * n)}b`),
  'a link with a space at its end': (n) => codeInLink(`https://a.test/?code=${'a'.repeat(10 * n)} b`),
  'a chain of calls': (n) => instrumentSketch(`a${'.invert(1)'.repeat(n)}`, 'a.hydra'),
  'unknown addresses': (n) => readDocument(ours('show', { values: keyed(n, 1, '/') })),
  'a list of wrong types': (n) => readDocument(ours('show', { presets: Array(5 * n).fill(0) })),
  'presets of one name, with typos': (n) => {
    const presets = times(n / 8, (seed) => ({
      name: 'A',
      scope: 'effects',
      values: { 'fx/blurr/on': seed },
    }));
    const document = readDocument(ours('presets', { presets }));
    return document.kind === 'preset' && withPresets([], document.presets);
  },
  'a map over itself': (n) => {
    const bindings = times(n / 10, (at) => ({ target: '/a', input: { kind: 'osc', address: `/${at}` } }));
    const document = readDocument(ours('map', { bindings }));
    return document.kind === 'map' && withMap(document.map.bindings, document.map);
  },
  'styles with a wide ancestry': (n) => {
    const styles = {
      root: {},
      wide: { extends: Array(n).fill('root') },
      ...keyed(n / 10, { extends: 'wide' }),
    };
    return readWholeScene(JSON.stringify({ styles }));
  },
  'a remark of digits': (n) => shader(`uniform float a; // ${'1'.repeat(10 * n)}\nfloat b = a;`),
  'a number of digits': (n) => shader(`float a = ${'1'.repeat(10 * n)}x;`),
  'slashes before the settings': (n) => shader(`${'/'.repeat(10 * n)}\n/*{ audio: true }*/`),
  'blank lines after the settings': (n) => shader(`/*{ PASSES: [] }*/${'\n'.repeat(10 * n)};`),
  'blank lines in a .shader file': (n) => readShader(`{ "a"${'\n'.repeat(10 * n)}, vertex: 1 }`),
  'a string that never ends': (n) => shader(`/*{ "INPUTS": ${'"\\'.repeat(5 * n)} }*/`),
  'layouts that never close': (n) => shader('layout(a;\n'.repeat(n)),
  'structs that never close': (n) => shader('struct a {'.repeat(n)),
  'a struct of many fields': (n) =>
    shader(`struct S { ${lines(n, (at) => `int a${at};`)} }; S s = S(${Array(n).fill(1)});`),
  'constants that each use the last twice': (n) =>
    shader(`const int a0 = 0;${lines(n / 4, (at) => `const int a${at + 1} = a${at} + a${at};`)}
      uniform float list[a${n / 4}];`),
  'outputs by the thousand': (n) => shader(lines(n / 2, (at) => `flat out int a${at};`)),
  'a file that includes itself': (n) => shader(`#pragma once\n${'#include "a.frag"\n'.repeat(n / 2)}`),
  'a macro that comes to nothing': (n) => shader(`#define F(x) ${'x '.repeat(n)}\n${'F() '.repeat(n)}`),
  'look-ups inside look-ups': (n) => readShader(`void mainImage() { ? ${'(iChannel0,'.repeat(n)} }`),
  'many buffers in a Shadertoy': (n) =>
    readShader(JSON.stringify({ renderpass: Array(n).fill({ type: 'buffer' }) })),
  'ISF points in a long file': (n) =>
    isf(
      { INPUTS: times(n / 20, (at) => ({ NAME: `p${at}`, TYPE: 'point2D', DEFAULT: 0.5 })) },
      ';'.repeat(n),
    ),
};
