/** Changes one thing in JSON5 text, and leaves the comments and the layout round it as they are. */
import type { Expression } from 'acorn';
import { isRecord } from '../text';
import { indexIn, nodeAt, partsOf, type Route } from './entry';

/** An item of a list or a property of an object, with the comments above it and beside it. */
export interface Piece {
  readonly before: string;
  readonly body: string;
  readonly after: string;
}

const INDENT = '  ';
const COMMENT = String.raw`\/\/[^\r\n]*|\/\*(?:[^*]|\*(?!\/))*\*\/`;
const BESIDE = /^[ \t]*\/\/[^\r\n]*/;

const keyText = (key: string): string => (/^[a-z_]\w*$/i.test(key) ? key : print(key));

export function print(value: unknown): string {
  if (typeof value === 'string')
    return `'${JSON.stringify(value)
      .slice(1, -1)
      .replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`;
  if (Array.isArray(value)) return `[${value.map(print).join(', ')}]`;
  if (!isRecord(value)) return String(value);
  const fields = Object.entries(value).map(([key, field]) => `${keyText(key)}: ${print(field)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

/** Where the comma after a part is, past any comments, or -1. */
function commaIn(gap: string): number {
  return gap.replace(new RegExp(COMMENT, 'g'), (comment) => ' '.repeat(comment.length)).indexOf(',');
}

/** `tail` is what stands between the last piece and the closing bracket. */
function split(text: string, node: Expression): { pieces: Piece[]; tail: string } {
  const parts = partsOf(node);
  let lead = text.slice(node.start + 1, parts[0]?.start ?? node.end - 1);
  const pieces = parts.map(({ start, end }, index): Piece => {
    const gap = text.slice(end, parts[index + 1]?.start ?? node.end - 1);
    const comma = commaIn(gap);
    const rest = comma < 0 ? gap : gap.slice(0, comma) + gap.slice(comma + 1);
    const piece = { before: lead, body: text.slice(start, end), after: BESIDE.exec(rest)?.[0] ?? '' };
    lead = rest.slice(piece.after.length);
    return piece;
  });
  return { pieces, tail: lead };
}

const indentAt = (text: string, at: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', at) + 1))![0];

const hasBreak = (text: string): boolean => /[\r\n]/.test(text);

/** Gives the list or the object at `route` other pieces. With `upright`, each stands on a line of its own. */
export function rearrange(
  text: string,
  route: Route,
  change: (pieces: Piece[]) => Piece[],
  upright = false,
): string {
  const node = nodeAt(text, route)!;
  const { pieces: old, tail } = split(text, node);
  const pieces = change([...old]);
  const outer = (text.includes('\r\n') ? '\r\n' : '\n') + indentAt(text, node.start);
  const tall = upright || hasBreak(tail);
  const ownLine = old.findLast(({ before }) => hasBreak(before))?.before.match(/\r?\n[ \t]*(?![^]*\n)/)?.[0];
  const line = ownLine ?? outer + INDENT;

  const inside = pieces.map((piece, index) => {
    const { before, body, after } = piece;
    const isNew = !old.includes(piece);
    const breaks = upright || (isNew && tall) || Boolean(pieces[index - 1]?.after);
    const lead =
      breaks && !/^[ \t]*[\r\n]/.test(before) && !(index === 0 && !isNew && hasBreak(before))
        ? line + before.trimStart()
        : before || ' ';
    const comma = index < pieces.length - 1 || tall ? ',' : '';
    const whole = `${lead}${body}${comma}${after}`;
    return isNew
      ? whole.slice(0, line.length) + whole.slice(line.length).replace(/\r?\n/g, breaks ? line : outer)
      : whole;
  });
  const closing = hasBreak(tail) ? tail : tall || pieces.at(-1)?.after ? tail.trimEnd() + outer : tail || ' ';
  return text.slice(0, node.start + 1) + inside.join('') + closing + text.slice(node.end - 1);
}

export const pieceOf = (body: string): Piece => ({ before: '', body, after: '' });

/** A copy of the item at `route` with its comments, as it would stand with no indentation. */
export function copyOf(text: string, route: Route): Piece {
  const { before, body, after } = split(text, nodeAt(text, route.slice(0, -1))!).pieces[
    route.at(-1) as number
  ]!;
  const indent = new RegExp(String.raw`\r?\n${indentAt(text, nodeAt(text, route)!.start)}`, 'g');
  return { before: before.replace(indent, '\n').trimStart(), body: body.replace(indent, '\n'), after };
}

/** Makes the objects on the way, where they are missing. */
export function setAt(text: string, route: Route, value: unknown): string {
  const node = nodeAt(text, route);
  if (node) return text.slice(0, node.start) + print(value) + text.slice(node.end);
  const [parent, key] = [route.slice(0, -1), String(route.at(-1))];
  if (!nodeAt(text, parent)) return setAt(text, parent, { [key]: value });
  return rearrange(text, parent, (pieces) => [...pieces, pieceOf(`${keyText(key)}: ${print(value)}`)]);
}

export function removeAt(text: string, route: Route): string {
  const parent = route.slice(0, -1);
  const index = indexIn(nodeAt(text, parent)!, route.at(-1)!);
  return rearrange(text, parent, (pieces) => pieces.filter((_, at) => at !== index));
}

/** Into the list at `route`, which is made if it is missing. By default at its end. */
export function insertAt(text: string, route: Route, piece: Piece, index = Infinity): string {
  const listed = nodeAt(text, route) ? text : setAt(text, route, []);
  return rearrange(
    listed,
    route,
    (pieces) => [...pieces.slice(0, index), piece, ...pieces.slice(index)],
    true,
  );
}
