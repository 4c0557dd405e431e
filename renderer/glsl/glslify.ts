/** Reads glslify's pragmas, and gives a module's names a space of their own. */
import { outlineOf } from './outline';
import { closing, errorAt, spell, splitList, type Token } from './tokens';

export type Renames = ReadonlyMap<string, readonly Token[]>;

export type Pragma =
  | { readonly action: 'export'; readonly value: readonly Token[] }
  | { readonly action: 'import'; readonly path: string }
  | { readonly action: 'require'; readonly path: string; readonly alias?: string; readonly mapping: Renames };

/** Takes off quotes or angle brackets. */
export const pathOf = (tokens: readonly Token[]): string => spell(tokens).replace(/^["'<]|["'>]$/g, '');

/** Takes what follows `#pragma glslify:`. */
export function readPragma(tokens: readonly Token[], directive: Token): Pragma {
  const alias = tokens[1]?.text === '=' ? tokens[0]!.text : undefined;
  const call = tokens.slice(alias ? 2 : 0);
  const action = call[0]?.text;
  const [first, ...rest] = call[1]?.text === '(' ? splitList(call.slice(2, closing(call, 1))) : [];
  if (first && action === 'export') return { action, value: first };
  if (first && action === 'import') return { action, path: pathOf(first) };
  if (first && action === 'require' && rest.every((item) => item[1]?.text === '=')) {
    const mapping = new Map(rest.map((item) => [item[0]!.text, item.slice(2)]));
    return { action, alias, path: pathOf(first), mapping };
  }
  throw errorAt(
    directive,
    'A glslify pragma is "name = require(path, a = b)", "export(name)" or "import(path)".',
  );
}

/** A name may stand for a whole expression, which may hold other such names. */
const MAX_GROWTH = 500_000;

/** Fields keep their names, both after a dot and where a struct declares them. */
export function rename(tokens: readonly Token[], renames: Renames): Token[] {
  let [structEnd, growth] = [-1, 0];
  return tokens.flatMap((token, index) => {
    if (index > structEnd && token.text === '{' && tokens[index - 2]?.text === 'struct')
      structEnd = closing(tokens, index);
    const declared =
      index < structEnd && tokens[index + 1]?.kind !== 'name' && tokens[index - 1]?.text !== '[';
    const replacement = declared || tokens[index - 1]?.text === '.' ? undefined : renames.get(token.text);
    if (replacement && (growth += replacement.length - 1) > MAX_GROWTH)
      throw errorAt(token, `With glslify, ${token.text} expands to too much code.`);
    return replacement?.map((piece) => ({ ...piece, origin: token.origin, spaced: true })) ?? token;
  });
}

/** New names for all that a module declares, except what it shares with the world outside the shader. */
export function privateNames(tokens: readonly Token[], serial: number): Renames {
  const { functions, globals, structs } = outlineOf(tokens);
  const own = globals.filter(({ storage }) => !storage || storage === 'const');
  const names = [...structs, ...[...functions, ...own].map(({ name }) => name)];
  // What the modules inside it declare is private already, and others may be using it by that name.
  const fresh = names.filter((name) => !/_m\d+$/.test(name));
  return new Map(fresh.map((name) => [name, [{ kind: 'name', text: `${name}_m${serial}` }]]));
}
