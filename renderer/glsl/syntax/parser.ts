/** Parses declarations and statements, and rewrites them for GLSL ES 3.00 as it goes. */
import { glslName } from '../names';
import { QUALIFIERS } from '../outline';
import { closing, errorAt, splitList, tokenize, type Token } from '../tokens';
import { Cursor, Unreadable } from './cursor';
import { Expressions } from './expressions';
import { Symbols } from './symbols';
import { shapeOf, type Type } from './types';

export type Stage = 'vertex' | 'fragment';

export interface Rewritten {
  readonly tokens: readonly Token[];
  /** Statements that have to run before `main`: zeroed outputs, and initialisers that are no constants. */
  readonly setup: readonly Token[];
  readonly symbols: Symbols;
}

/** Everything is high precision, so that the two stages always agree. */
const DROPPED = new Set(['highp', 'mediump', 'lowp', 'noperspective', 'precise', 'invariant']);

/** Each call is tried against them all. */
const MAX_OVERLOADS = 256;

/** The places of a declaration's qualifiers. */
type Qualifiers = ReadonlyMap<string, number>;

class Parser {
  readonly setup: Token[] = [];
  readonly cursor: Cursor;
  readonly symbols: Symbols;
  private readonly expressions: Expressions;
  private returns: Type;
  private hasOutput = false;

  constructor(
    tokens: readonly Token[],
    private readonly stage: Stage,
  ) {
    this.cursor = new Cursor(tokens);
    this.symbols = new Symbols(tokens);
    this.expressions = new Expressions(this.cursor, this.symbols);
  }

  program(): void {
    const { cursor } = this;
    while (cursor.at < cursor.tokens.length) {
      const from = cursor.at;
      try {
        if (cursor.accept(';')) cursor.replace(from, '');
        else this.declaration();
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        this.skipItem(from);
      }
    }
  }

  private skipItem(from: number): void {
    const { cursor } = this;
    cursor.at = from;
    while (!['', ';', '{'].includes(cursor.peek())) cursor.at++;
    const isBody = cursor.peek() === '{' && cursor.peek(-1) === ')';
    if (cursor.peek() === '{') cursor.at = closing(cursor.tokens, cursor.at);
    while (!isBody && !['', ';'].includes(cursor.peek())) cursor.at++;
    cursor.at++;
  }

  /** In old code, `flat` or `smooth` may be a variable. */
  private atQualifier(): boolean {
    const { cursor } = this;
    if (cursor.peek() === 'layout') return cursor.peek(1) === '(' && this.symbols.isGlobal;
    return QUALIFIERS.has(cursor.peek()) && cursor.isName(1);
  }

  private qualifiers(): Qualifiers {
    const { cursor } = this;
    const found = new Map<string, number>();
    while (this.atQualifier()) {
      const from = cursor.at;
      const word = cursor.name();
      found.set(word, from);
      if (word === 'layout') {
        cursor.skipBrackets();
        if (this.stage === 'fragment' || cursor.peek() !== 'in') cursor.cut(cursor.since(from));
      } else if (DROPPED.has(word)) cursor.replace(from, '');
      else if (word === 'attribute') cursor.replace(from, 'in');
      else if (word === 'varying') cursor.replace(from, this.stage === 'vertex' ? 'out' : 'in');
    }
    return found;
  }

  private declaredName(): string {
    const name = this.cursor.name();
    this.cursor.replace(this.cursor.at - 1, glslName(name));
    return name;
  }

  private type(): string {
    const { cursor, symbols } = this;
    if (cursor.accept('struct')) return this.expressions.arrayOf(cursor.nested(() => this.struct()));
    const name = symbols.structs.has(cursor.peek()) ? this.declaredName() : cursor.name();
    if (name === 'sampler2DRect') cursor.replace(cursor.at - 1, 'sampler2D');
    return this.expressions.arrayOf(name);
  }

  private struct(): string {
    const { cursor } = this;
    const name = cursor.isName() ? this.declaredName() : `struct ${cursor.at}`;
    const fields = new Map<string, Type>();
    cursor.expect('{');
    while (!cursor.accept('}')) {
      this.qualifiers();
      const type = this.type();
      do fields.set(this.declaredName(), this.expressions.arrayOf(type));
      while (cursor.accept(','));
      cursor.expect(';');
    }
    this.symbols.structs.set(name, fields);
    return name;
  }

  private declaration(): void {
    const { cursor } = this;
    const from = cursor.at;
    if (cursor.accept('precision')) {
      while (cursor.next().text !== ';');
      return void cursor.cut(cursor.since(from));
    }
    const qualifiers = this.qualifiers();
    const type = this.type();
    if (cursor.peek(1) === '(' && cursor.isName()) {
      if (qualifiers.has('const')) cursor.replace(qualifiers.get('const')!, '');
      return this.function(type);
    }
    if (cursor.accept(';')) return;
    const declared: string[] = [];
    do declared.push(this.variable(type, qualifiers));
    while (cursor.accept(','));
    cursor.expect(';');
    // One variable that is no constant takes `const` from the whole list.
    if (qualifiers.has('const') && declared.some((name) => !this.symbols.variable(name)!.constant)) {
      cursor.replace(qualifiers.get('const')!, '');
      for (const name of declared)
        this.symbols.declare(name, { ...this.symbols.variable(name)!, constant: false });
    }
  }

  private variable(base: string, qualifiers: Qualifiers): string {
    const { cursor, symbols } = this;
    const place = cursor.at;
    const name = this.declaredName();
    const type = this.expressions.arrayOf(base);
    const fed = ['uniform', 'attribute', 'varying', 'in'].some((word) => qualifiers.has(word));
    // Two included files may each declare the uniform that they use.
    if (fed && symbols.variable(name)?.type === type) cursor.replace(place, `${glslName(name)}Again${place}`);

    const equals = cursor.at;
    let constant = false;
    if (cursor.accept('=')) {
      const value = this.expressions.valueOf(type);
      constant = value.constant && qualifiers.has('const');
      if (fed) cursor.cut(cursor.since(equals));
      else if (symbols.isGlobal && !value.constant) this.postpone(place, equals);
    } else if (shapeOf(type) && !fed) {
      if (qualifiers.has('out')) this.output(name, type, qualifiers.get('out')!);
      else cursor.wrap(cursor.since(place), '', ` = ${type}(0)`);
    }
    symbols.declare(name, { type, constant });
    return name;
  }

  private postpone(place: number, equals: number): void {
    const { cursor } = this;
    const [name] = cursor.edited({ from: place, to: place });
    const value = cursor.cut(cursor.since(equals));
    const unsized = [equals - 1, place - 1].find((end) => cursor.tokens[end - 1]?.text === '[');
    if (unsized !== undefined) {
      const written = cursor.tokens.slice(equals, cursor.at - 1);
      const open = written.findIndex(({ text }) => text === '(' || text === '{');
      cursor.replace(unsized, `${splitList(written.slice(open + 1)).length}]`);
    }
    this.setup.push(name!);
    for (const token of value) this.setup.push(token);
    this.setup.push({ ...name!, kind: 'symbol', text: ';', origin: value.at(-1)!.origin });
  }

  private output(name: string, type: string, qualifier: number): void {
    if (this.stage === 'fragment' && this.hasOutput) this.cursor.replace(qualifier, '');
    this.hasOutput = true;
    this.setup.push(...tokenize(`${glslName(name)} = ${type}(0);`));
  }

  private function(gives: string): void {
    const { cursor, symbols } = this;
    const name = cursor.name();
    const overloads = symbols.functions.get(name) ?? [];
    if (overloads.length >= MAX_OVERLOADS)
      throw errorAt(cursor.tokens[cursor.at], `${name} is declared over ${MAX_OVERLOADS} times.`);
    cursor.replace(cursor.at - 1, symbols.functionName(name));
    cursor.expect('(');
    symbols.scoped(() => {
      const takes: Type[] = [];
      if (cursor.peek(1) === ')') cursor.accept('void');
      if (cursor.peek() !== ')') {
        do takes.push(this.parameter());
        while (cursor.accept(','));
      }
      cursor.expect(')');
      symbols.functions.set(name, [...overloads, { gives, takes }]);
      if (cursor.accept(';')) return;
      this.returns = gives;
      const from = cursor.at;
      const returned = this.body();
      if (!returned && shapeOf(gives)) cursor.wrap(cursor.since(from), '{ ', ` return ${gives}(0); }`);
    });
  }

  private parameter(): Type {
    const { cursor } = this;
    const qualifiers = this.qualifiers();
    // Much code reads an `out` parameter, or leaves it unwritten, and counts on the caller's value.
    if (qualifiers.has('out')) cursor.replace(qualifiers.get('out')!, qualifiers.has('in') ? '' : 'inout');
    if (qualifiers.has('out') && qualifiers.has('in')) cursor.replace(qualifiers.get('in')!, 'inout');
    const base = this.type();
    if (!cursor.isName()) return base;
    const name = this.declaredName();
    const type = this.expressions.arrayOf(base);
    this.symbols.declare(name, { type, constant: false });
    return type;
  }

  /** Of a function or a loop. Says whether it ends with `return`. */
  private body(): boolean {
    const { cursor } = this;
    const from = cursor.at;
    let returned = false;
    const hides = this.symbols.scoped(() => {
      if (!cursor.accept('{')) return this.statement();
      while (!cursor.accept('}')) {
        returned = cursor.peek() === 'return';
        this.statement();
      }
    });
    // Older GLSL lets a body declare a parameter's or a counter's name again.
    if (hides && cursor.tokens[from]!.text === '{') cursor.wrap(cursor.since(from), '{ ', ' }');
    return returned;
  }

  private atDeclaration(): boolean {
    const { cursor } = this;
    if (this.atQualifier() || cursor.peek() === 'struct' || cursor.peek() === 'precision') return true;
    if (!this.symbols.isType(cursor.peek())) return false;
    return cursor.isName(cursor.peek(1) === '[' ? closing(cursor.tokens, cursor.at + 1) + 1 - cursor.at : 1);
  }

  private condition(): void {
    if (!this.atDeclaration()) return void this.expressions.sequence();
    const qualifiers = this.qualifiers();
    this.variable(this.type(), qualifiers);
  }

  private bracketedCondition(): void {
    this.cursor.expect('(');
    this.condition();
    this.cursor.expect(')');
  }

  private statement(): void {
    this.cursor.nested(() => {
      const { cursor, symbols } = this;
      if (cursor.accept('{')) {
        symbols.scoped(() => {
          while (!cursor.accept('}')) this.statement();
        });
      } else if (this.atDeclaration()) this.declaration();
      else if (symbols.variable(cursor.peek()) || !this.control()) {
        if (cursor.peek() !== ';') this.expressions.sequence();
        cursor.expect(';');
      }
    });
  }

  /** Says whether there was a statement that starts with a keyword. */
  private control(): boolean {
    const { cursor, symbols, expressions } = this;
    switch (cursor.next().text) {
      case 'if':
        this.bracketedCondition();
        symbols.scoped(() => this.statement());
        if (cursor.accept('else')) symbols.scoped(() => this.statement());
        return true;
      case 'for':
        symbols.scoped(() => {
          cursor.expect('(');
          this.statement();
          if (cursor.peek() !== ';') this.condition();
          cursor.expect(';');
          if (cursor.peek() !== ')') expressions.sequence();
          cursor.expect(')');
          this.body();
        });
        return true;
      case 'while':
      case 'switch':
        symbols.scoped(() => {
          this.bracketedCondition();
          this.statement();
        });
        return true;
      case 'do':
        // What follows reads as a `while` with an empty body.
        this.statement();
        this.statement();
        return true;
      case 'case':
      case 'default':
        if (cursor.peek() !== ':') expressions.sequence();
        cursor.expect(':');
        return true;
      case 'return':
        if (cursor.peek() !== ';') expressions.fit(expressions.sequence(), this.returns);
        cursor.expect(';');
        return true;
      default:
        // `break`, `continue` and `discard` read as names.
        cursor.at--;
        return false;
    }
  }
}

/** Whatever it cannot follow is passed on as it is, for the driver to judge. */
export function rewrite(tokens: readonly Token[], stage: Stage): Rewritten {
  const parser = new Parser(tokens, stage);
  parser.program();
  const { cursor, setup, symbols } = parser;
  return { tokens: cursor.edited({ from: 0, to: tokens.length - 1 }), setup, symbols };
}
