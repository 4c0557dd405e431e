/** Cuts GLSL into tokens that remember where they came from, and joins tokens into text again. */
import { InputError } from '../../app/model/errors';
import type { Code, Origin } from './description';

export interface Token {
  /** A placeholder's text is its name. An optional one is written as a comment. */
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'placeholder' | 'optional-placeholder';
  readonly text: string;
  /** Tokens of one line share one object. */
  readonly origin?: Origin;
  /** Space comes before it. */
  readonly spaced?: boolean;
  /** The comment on its line, or else the one that stands alone on the line above. */
  readonly remark?: string;
}

export interface Comment {
  /** Without its delimiters. */
  readonly text: string;
  readonly line: number;
}

export interface Lexed {
  /** As the preprocessor sees them: joined at backslashes, and never empty. */
  readonly lines: readonly (readonly Token[])[];
  readonly comments: readonly Comment[];
}

/** Of a file, and of a stage with its includes and macros. */
export const MAX_TOKENS = 1_000_000;

/** WebGL's own limit for a name or a number. Paths and remarks are held to it too. */
export const MAX_TOKEN_LENGTH = 1024;

const LEXEME = new RegExp(
  [
    /(?<newline>\n)/,
    /(?<splice>\\[ \t]*\n)/,
    /\/\*\s*shaderity:\s*@\{(?<optional>[\w.]+)\}\s*\*\//,
    /\/\/(?<remark>[^\n]*(?:(?<=\\)\n[^\n]*)*)/,
    /\/\*(?<block>[^]*?)(?:\*\/|$)/,
    /(?:[$@]\{ *(?<dollar>[\w.]+) *\}|\{\{ *(?<braces>[A-Za-z_][\w.]*) *\}\})/,
    /(?<name>[A-Za-z_]\w*)/,
    /(?<number>0[xX]\w+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?\w*)/,
    /(?<string>"[^"\n]*"|'[^'\n]*')/,
    /(?<symbol><<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|[-+*/%&|^<>=!]=|[!-~])/,
    /[^\n!-~]+/,
  ]
    .map((part) => part.source)
    .join('|'),
  'g',
);

const KINDS = [
  ['name', 'name'],
  ['symbol', 'symbol'],
  ['number', 'number'],
  ['string', 'string'],
  ['dollar', 'placeholder'],
  ['braces', 'placeholder'],
  ['optional', 'optional-placeholder'],
] as const;

/**
 * Fails only past `most` tokens. Anything outside ASCII counts as space.
 * Without `start`, the text is ours and has no origins.
 */
export function lex(text: string, start?: Origin, most = Infinity): Lexed {
  const lines: (Token & { remark?: string })[][] = [[]];
  const comments: Comment[] = [];
  let line = start?.line ?? 1;
  let origin = start;
  let [spaced, count] = [true, 0];
  for (const match of text.replace(/\r\n?/g, '\n').matchAll(LEXEME)) {
    const groups = match.groups!;
    const found = KINDS.find(([group]) => groups[group] !== undefined);
    if (found) {
      if (++count > most) throw errorAt({ origin }, `The shader is too long: over ${most} tokens.`);
      lines.at(-1)!.push({ kind: found[1], text: groups[found[0]]!, origin, spaced });
      spaced = false;
      continue;
    }
    const comment = groups.remark ?? groups.block;
    if (comment !== undefined) comments.push({ text: comment, line });
    if (groups.newline && lines.at(-1)!.length > 0) lines.push([]);
    if (!groups.splice) spaced = true;
    if (!match[0].includes('\n')) continue;
    line += match[0].split('\n').length - 1;
    origin = start && { ...start, line };
  }
  attachRemarks(lines.flat(), comments);
  return { lines: lines.filter((tokens) => tokens.length > 0), comments };
}

function attachRemarks(tokens: { origin?: Origin; remark?: string }[], comments: readonly Comment[]): void {
  const remarks = new Map(
    comments.map(({ line, text }) => [
      line,
      text.includes('\n') ? undefined : text.slice(0, MAX_TOKEN_LENGTH),
    ]),
  );
  const withCode = new Set(tokens.map((token) => token.origin?.line));
  for (const token of tokens) {
    const line = token.origin?.line;
    if (line)
      token.remark = remarks.get(line) ?? (withCode.has(line - 1) ? undefined : remarks.get(line - 1));
  }
}

export const tokenize = (text: string): Token[] => lex(text).lines.flat();

/** As it was written, with one space for any run of them. */
export const spell = (tokens: readonly Token[]): string =>
  tokens.map((token, index) => (index > 0 && token.spaced ? ' ' : '') + token.text).join('');

export function errorAt(token: Pick<Token, 'origin'> | undefined, message: string): InputError {
  const { line, file, part } = token?.origin ?? {};
  return new InputError(part ? `${part}: ${message}` : message, line, file);
}

export function checkLength(token: Token): Token {
  if (token.text.length <= MAX_TOKEN_LENGTH) return token;
  throw errorAt(token, `"${token.text.slice(0, 20)}…" is over ${MAX_TOKEN_LENGTH} characters long.`);
}

const OPENING = new Set('([{');
const CLOSING = new Set(')]}');
const nesting = ({ text }: Token): number => (OPENING.has(text) ? 1 : CLOSING.has(text) ? -1 : 0);

/** The index of the bracket that closes the one at `open`, or the length if none does. */
export function closing(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    depth += nesting(tokens[index]!);
    if (depth <= 0) return index;
  }
  return tokens.length;
}

/** Splits at the commas that are outside all brackets. */
export function splitList(tokens: readonly Token[]): Token[][] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += nesting(token);
    if (depth === 0 && token.text === ',') items.push([]);
    else items.at(-1)!.push(token);
  }
  return tokens.length > 0 ? items : [];
}

const TIGHT = new Set('()[],;');

/** Starts a line wherever the origin changes, so that each line has just one. */
export function print(tokens: readonly Token[]): Code {
  const lines: string[] = [];
  const origins: (Origin | undefined)[] = [];
  let last: Token | undefined;
  for (const token of tokens) {
    if (token.text === '') continue;
    if (!last || token.origin !== last.origin || (!token.origin && last.text === ';')) {
      lines.push(token.text);
      origins.push(token.origin);
    } else {
      const member = token.text === '.' || (last.text === '.' && token.kind === 'name');
      const tight = !token.spaced && (member || TIGHT.has(token.text) || TIGHT.has(last.text));
      lines[lines.length - 1] += (tight ? '' : ' ') + token.text;
    }
    last = token;
  }
  return { text: lines.join('\n'), origins };
}
