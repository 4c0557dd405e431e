/** Turns a preprocessed stage, in any GLSL from ES 1.00 to desktop 3.30, into GLSL ES 3.00. */
import type { Code } from './description';
import { LEGACY_FUNCTIONS } from './names';
import { declaredNames } from './outline';
import type { Unit } from './preprocess';
import { print, tokenize } from './tokens';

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

export function translate(unit: Unit, { stage, provided = {}, header = '' }: Translation): Code {
  const declared = declaredNames(unit);
  const all = { ...provided, ...(stage === 'fragment' && { gl_FragColor: 'out vec4 gl_FragColor;' }) };
  const added = Object.entries(all).filter(([name]) => unit.names.has(name) && !declared.has(name));
  const top = `precision highp float; precision highp int; precision highp sampler3D;`;
  const renames = new Map([
    ...LEGACY_FUNCTIONS,
    ['gl_FragColor', 'moshdeck_color'],
    ['attribute', 'in'],
    ['varying', stage === 'vertex' ? 'out' : 'in'],
  ]);
  const tokens = [...tokenize(top + added.map(([, code]) => code).join('\n') + header), ...unit.tokens];
  const { text, origins } = print(tokens.map((token) => ({ ...token, text: renames.get(token.text) ?? token.text })));
  return { text: `#version 300 es\n${text}\n`, origins: [undefined, ...origins, undefined] };
}
