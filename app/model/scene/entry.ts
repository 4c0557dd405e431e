/** A value in a JSON5 file that knows where it stands, so that a complaint about it can give the line. */
import { parseExpressionAt, type Expression, type Node, type Property } from 'acorn';
import { InputError, suggestion } from '../errors';
import { fileName } from '../file-names';
import { isRecord, parseJson } from '../text';
import { MAX_ITEMS } from './scene';

/** The keys and indices that lead to a value. */
export type Route = readonly (string | number)[];

export interface Entry {
  readonly value: unknown;
  readonly route: Route;
  readonly file: { readonly path: string; readonly text: string };
}

const MAX_LISTED = 30;

export function rootOf(path: string, text: string): Entry {
  try {
    return { value: parseJson(text), route: [], file: { path, text } };
  } catch (error) {
    const { message, line } = error as InputError;
    throw new InputError(`${fileName(path)}: ${message}`, line, path);
  }
}

/** JSON5 is JavaScript, and a JavaScript parser tells positions. */
const syntaxOf = (text: string): Expression => parseExpressionAt(text, 0, { ecmaVersion: 2020 });

/** The items of a list, or the properties of an object. */
export const partsOf = (node: Expression): Node[] =>
  node.type === 'ArrayExpression'
    ? (node.elements as Node[])
    : node.type === 'ObjectExpression'
      ? node.properties
      : [];

export const valueOf = (part: Node): Expression =>
  part.type === 'Property' ? (part as Property).value : (part as Expression);

export function indexIn(node: Expression, step: Route[number]): number {
  if (typeof step === 'number') return step;
  const keys = partsOf(node).map((part) => {
    const { key } = part as Partial<Property>;
    return key?.type === 'Identifier' ? key.name : key?.type === 'Literal' ? key.value : undefined;
  });
  return keys.lastIndexOf(step);
}

export function nodeAt(text: string, route: Route): Expression | undefined {
  return route.reduce<Expression | undefined>((node, step) => {
    const part = node && partsOf(node)[indexIn(node, step)];
    return part && valueOf(part);
  }, syntaxOf(text));
}

function lineOf({ file: { text }, route }: Entry): number {
  try {
    return text.slice(0, nodeAt(text, route)?.start ?? 0).split(/\r\n?|\n/).length;
  } catch {
    return 1; // Nested too deeply to be walked.
  }
}

export function fault(entry: Entry, message: string): InputError {
  const [line, { path }] = [lineOf(entry), entry.file];
  return new InputError(`${fileName(path)}, line ${line}: ${message}`, line, path);
}

export function unknown(entry: Entry, what: string, name: string, known: Iterable<string>): InputError {
  const names = [...known];
  const listed = names.length > 0 && names.length <= MAX_LISTED ? ` There are ${names.join(', ')}.` : '';
  return fault(
    entry,
    `There is no ${what} called "${name.slice(0, 100)}".${suggestion(name, names) || listed}`,
  );
}

const labelOf = ({ route }: Entry): string => {
  const key = route.filter((step) => typeof step === 'string').at(-1);
  return key === undefined ? 'A scene' : `${key === route.at(-1) ? '' : 'Each item of '}"${key}"`;
};

export function fieldsOf(entry: Entry | undefined): Map<string, Entry> {
  if (!entry) return new Map();
  const { value: record, route, file } = entry;
  if (!isRecord(record)) throw fault(entry, `${labelOf(entry)} must be an object, in { }.`);
  return new Map(
    Object.entries(record).map(([key, value]) => [key, { value, route: [...route, key], file }]),
  );
}

/** One item may stand without the brackets of a list. */
export function itemsOf(entry: Entry | undefined, most = MAX_ITEMS): Entry[] {
  if (!entry) return [];
  const { value: list, route, file } = entry;
  if (!Array.isArray(list)) return [entry];
  if (list.length > most) throw fault(entry, `${labelOf(entry)} may list ${most} items.`);
  return list.map((value, index) => ({ value, route: [...route, index], file }));
}

export function textOf(entry: Entry): string {
  if (typeof entry.value !== 'string' || entry.value === '')
    throw fault(entry, `${labelOf(entry)} must be a name, in quotes.`);
  return entry.value;
}

export function requireKnown(
  fields: ReadonlyMap<string, Entry>,
  what: string,
  known: readonly string[],
): void {
  for (const [key, entry] of fields) if (!known.includes(key)) throw unknown(entry, what, key, known);
}

/** What the entry names, among `known`. */
export function lookUp<T>(entry: Entry, what: string, known: ReadonlyMap<string, T>): T {
  const found = known.get(textOf(entry));
  if (found === undefined) throw unknown(entry, what, textOf(entry), known.keys());
  return found;
}
