/** `#define`, and the expansion of what it defines. */
import { checkLength, errorAt, lex, type Token } from './tokens';

interface Macro {
  readonly parameters?: readonly string[];
  readonly body: readonly Token[];
}

/** A token remembers the macros that made it, which may not expand inside it again. */
type Painted = Token & { readonly hidden?: readonly string[] };

const MAX_STEPS = 500_000;
/** Tokens that are looked at on the way, many of which come to nothing. */
const MAX_WORK = 20 * MAX_STEPS;
const MAX_NESTING = 200;
const MAX_PARAMETERS = 256;

export class Macros {
  private readonly table = new Map<string, Macro>();
  private steps = 0;
  private work = 0;

  has(name: string): boolean {
    return this.table.has(name);
  }

  set(name: string, value: string | number): void {
    this.table.set(name, { body: lex(String(value)).lines.flat() });
  }

  remove(name: string): void {
    this.table.delete(name);
  }

  /** Takes what follows `#define`. */
  define([name, ...rest]: readonly Token[], directive: Token): void {
    if (name?.kind !== 'name') throw errorAt(directive, '#define needs a name.');
    if (rest[0]?.text !== '(' || rest[0].spaced) return void this.table.set(name.text, { body: rest });
    const end = rest.findIndex(({ text }) => text === ')');
    if (end < 0) throw errorAt(name, `The parameters of ${name.text} have no closing bracket.`);
    const parameters = rest.slice(1, end).flatMap(({ kind, text }) => (kind === 'name' ? [text] : []));
    if (parameters.length > MAX_PARAMETERS)
      throw errorAt(name, `A macro may have ${MAX_PARAMETERS} parameters.`);
    this.table.set(name.text, { parameters, body: rest.slice(end + 1) });
  }

  /** What a macro gives has the origin of its use. */
  expand(tokens: readonly Painted[], nesting = 0): Token[] {
    if (nesting > MAX_NESTING) throw errorAt(tokens[0], 'Macros are nested too deeply here.');
    const output: Token[] = [];
    const waiting = tokens.toReversed();
    for (let token = waiting.pop(); token; token = waiting.pop()) {
      const placeholder = token.kind.endsWith('placeholder');
      const macro = token.kind === 'name' || placeholder ? this.table.get(token.text) : undefined;
      if (
        !macro ||
        token.hidden?.includes(token.text) ||
        (macro.parameters && waiting.at(-1)?.text !== '(')
      ) {
        if (token.kind === 'placeholder') {
          throw errorAt(token, `The template value "${token.text}" is not set. Give it with #define.`);
        }
        if (token.text === '__LINE__')
          output.push({ ...token, kind: 'number', text: `${token.origin?.line ?? 0}` });
        else if (!placeholder) output.push(token);
        continue;
      }
      const result = this.substitute(token, macro, waiting, nesting);
      for (const made of result.reverse()) waiting.push(made);
    }
    return output;
  }

  private spend(use: Token, steps: number, work = 0): void {
    if ((this.steps += steps) > MAX_STEPS || (this.work += work) > MAX_WORK)
      throw errorAt(use, `The macro ${use.text} expands to too much code.`);
  }

  private substitute(
    use: Painted,
    { parameters, body }: Macro,
    waiting: Painted[],
    nesting: number,
  ): Painted[] {
    const before = waiting.length;
    const given = parameters ? takeArguments(use, parameters.length, waiting) : [];
    this.spend(use, 1, body.length + before - waiting.length);
    const expanded: Painted[][] = [];
    const hidden = [...(use.hidden ?? []), use.text];
    if (hidden.length > MAX_NESTING) throw errorAt(use, 'Macros are nested too deeply here.');
    const result: Painted[] = [];
    body.forEach((token, index) => {
      if (token.text === '##') return;
      const slot = parameters?.indexOf(token.text) ?? -1;
      const pasted = body[index - 1]?.text === '##';
      const raw = pasted || body[index + 1]?.text === '##';
      const pieces: readonly Painted[] =
        slot < 0 ? [token] : raw ? given[slot]! : (expanded[slot] ??= this.expand(given[slot]!, nesting + 1));
      pieces.forEach((piece, place) => {
        const left = pasted && place === 0 ? result.pop() : undefined;
        this.spend(use, left ? 0 : 1, piece.hidden?.length);
        if (left) result.push(checkLength({ ...left, text: left.text + piece.text }));
        else result.push(paint(piece, slot < 0 ? use : piece, hidden));
      });
    });
    return result;
  }
}

function paint(token: Painted, { origin, remark }: Token, names: readonly string[]): Painted {
  const hidden = token.hidden ? [...new Set([...token.hidden, ...names])] : names;
  return { kind: token.kind, text: token.text, spaced: token.spaced, origin, remark, hidden };
}

function takeArguments(use: Token, count: number, waiting: Painted[]): Painted[][] {
  const given: Painted[][] = [[]];
  waiting.pop();
  for (let depth = 0; ;) {
    const token = waiting.pop();
    if (!token) throw errorAt(use, `The arguments of ${use.text} have no closing bracket.`);
    if (token.text === '(') depth++;
    if (token.text === ')' && depth-- === 0) break;
    if (token.text === ',' && depth === 0) given.push([]);
    else given.at(-1)!.push(token);
  }
  if (given.length === count || (count === 0 && given.length === 1 && given[0]!.length === 0)) return given;
  throw errorAt(use, `${use.text} takes ${count} argument${count === 1 ? '' : 's'}, not ${given.length}.`);
}
