/** Lists what a shader declares at its top level. It forgives unfinished code, so the editor can use it. */
import type { Origin } from './description';
import { closing, lex, spell, splitList, type Token } from './tokens';

export interface GlobalVariable {
  readonly name: string;
  readonly type: string;
  readonly storage?: 'uniform' | 'attribute' | 'varying' | 'in' | 'out' | 'const';
  /** What stands between its square brackets, if it is an array. */
  readonly length?: readonly Token[];
  readonly initialiser?: readonly Token[];
  /** The comment beside it, or else above it. */
  readonly remark?: string;
  readonly origin?: Origin;
}

export interface FunctionOutline {
  readonly name: string;
  readonly type: string;
  /** As written, such as "out vec4 color". */
  readonly parameters: readonly string[];
  readonly origin?: Origin;
}

export interface Outline {
  /** Those with a body. */
  readonly functions: readonly FunctionOutline[];
  readonly globals: readonly GlobalVariable[];
  readonly uniforms: readonly GlobalVariable[];
  readonly structs: readonly string[];
}

const STORAGES = ['uniform', 'attribute', 'varying', 'in', 'out', 'const'] as const;

export const QUALIFIERS: ReadonlySet<string> = new Set([
  ...STORAGES,
  ...'inout highp mediump lowp flat smooth noperspective centroid invariant precise'.split(' '),
]);

function variablesOf(statement: readonly Token[]): GlobalVariable[] {
  let at = statement[0]?.text === 'layout' ? closing(statement, 1) + 1 : 0;
  let storage: GlobalVariable['storage'];
  for (; QUALIFIERS.has(statement[at]?.text ?? ''); at++) {
    storage ??= STORAGES.find((word) => word === statement[at]!.text);
  }
  if (statement[at]?.text === 'struct') at++;
  const type = statement[at++];
  if (type?.kind !== 'name' || type.text === 'precision') return [];
  const bracket = statement[at]?.text;
  const shared = bracket === '[' ? statement.slice(at + 1, closing(statement, at)) : undefined;
  if (bracket === '[' || bracket === '{') at = closing(statement, at) + 1;
  return splitList(statement.slice(at)).flatMap((item) => {
    const [name, next] = item;
    if (name?.kind !== 'name' || next?.text === '(') return [];
    const equals = item.findIndex(({ text }) => text === '=');
    return {
      name: name.text,
      type: type.text,
      storage,
      length: next?.text === '[' ? item.slice(2, closing(item, 1)) : shared,
      initialiser: equals < 0 ? undefined : item.slice(equals + 1),
      remark: name.remark,
      origin: name.origin,
    };
  });
}

export function outlineOf(tokens: readonly Token[]): Outline {
  const functions: FunctionOutline[] = [];
  const globals: GlobalVariable[] = [];
  const structs: string[] = [];
  for (let at = 0, start = 0; at < tokens.length; at++) {
    const { text } = tokens[at]!;
    if (text === 'struct' && tokens[at + 1]?.kind === 'name') structs.push(tokens[at + 1]!.text);
    if (text === ';') {
      for (const variable of variablesOf(tokens.slice(start, at))) globals.push(variable);
      start = at + 1;
    } else if (text === '(' || text === '{') {
      const [open, name] = [at, tokens[at - 1]];
      at = closing(tokens, open);
      if (text !== '(' || tokens[at + 1]?.text !== '{' || name?.kind !== 'name') continue;
      functions.push({
        name: name.text,
        type: spell(tokens.slice(start, open - 1).filter((token) => !QUALIFIERS.has(token.text))),
        parameters: splitList(tokens.slice(open + 1, at))
          .map(spell)
          .filter((item) => item !== 'void'),
        origin: name.origin,
      });
      at = closing(tokens, at + 1);
      start = at + 1;
    }
  }
  return { functions, globals, uniforms: globals.filter(({ storage }) => storage === 'uniform'), structs };
}

/** Without the preprocessor: all branches of `#if` count, and no includes. */
export function outlineOfText(text: string, file = ''): Outline {
  const { lines } = lex(text, { file, line: 1 });
  return outlineOf(lines.filter((line) => line[0]!.text !== '#').flat());
}
