/** Walks over tokens while the parser edits them in place, so that each keeps its origin. */
import { errorAt, type Token } from '../tokens';

/** The parser cannot follow the code. The driver has the better words for why. */
export class Unreadable extends Error {}

/** Tokens from `from` up to and including `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

const MAX_DEPTH = 400;

export class Cursor {
  at = 0;
  private depth = 0;
  private readonly texts: string[];

  constructor(readonly tokens: readonly Token[]) {
    this.texts = tokens.map(({ text }) => text);
  }

  /** The text as it was written, or nothing at the end. */
  peek(ahead = 0): string {
    return this.tokens[this.at + ahead]?.text ?? '';
  }

  isName(ahead = 0): boolean {
    return this.tokens[this.at + ahead]?.kind === 'name';
  }

  next(): Token {
    const token = this.tokens[this.at++];
    if (!token) throw new Unreadable();
    return token;
  }

  name(): string {
    if (!this.isName()) throw new Unreadable();
    return this.next().text;
  }

  accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.at++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw new Unreadable();
  }

  /** They must close within the statement, or each unclosed one would be followed to the end of the code. */
  skipBrackets(): void {
    let depth = 0;
    do {
      const { text } = this.next();
      if (text === ';' || text === '{') throw new Unreadable();
      depth += Number(text === '(') - Number(text === ')');
    } while (depth > 0);
  }

  /** From there to the token just read. */
  since(from: number): Span {
    return { from, to: this.at - 1 };
  }

  nested<T>(read: () => T): T {
    if (this.depth >= MAX_DEPTH) throw errorAt(this.tokens[this.at], 'The code is nested too deeply here.');
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  replace(index: number, text: string): void {
    this.texts[index] = text;
  }

  wrap({ from, to }: Span, before: string, after: string): void {
    this.texts[from] = before + this.texts[from]!;
    this.texts[to] += after;
  }

  edited({ from, to }: Span): Token[] {
    return this.tokens
      .slice(from, to + 1)
      .map((token, index) => ({ ...token, text: this.texts[from + index]! }));
  }

  cut(span: Span): Token[] {
    const tokens = this.edited(span);
    this.texts.fill('', span.from, span.to + 1);
    return tokens;
  }
}
