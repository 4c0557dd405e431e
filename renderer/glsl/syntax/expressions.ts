/** Parses expressions, infers their types, and spells out the conversions that desktop GLSL makes unasked. */
import { PRECEDENCE } from '../arithmetic';
import { glslName, LEGACY_FUNCTIONS } from '../names';
import { BUILT_IN_VARIABLES, BUILT_INS } from './builtins';
import { Unreadable, type Cursor, type Span } from './cursor';
import type { Signature, Symbols } from './symbols';
import { commonBase, elementOf, resultOf, shapeOf, vectorOf, widens, type Base, type Type } from './types';

export interface Expression extends Span {
  readonly type: Type;
  readonly constant: boolean;
  /** It has commas outside all brackets. */
  readonly sequence?: boolean;
}

const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=']);
const PREFIXES = new Set(['+', '-', '!', '~', '++', '--']);
const TESTS = new Set(['||', '^^', '&&', '==', '!=', '<', '>', '<=', '>=']);

const allConstant = (parts: readonly Expression[]): boolean => parts.every(({ constant }) => constant);

export class Expressions {
  constructor(
    private readonly cursor: Cursor,
    private readonly symbols: Symbols,
  ) {}

  sequence(): Expression {
    let result = this.assignment();
    const { from } = result;
    while (this.cursor.accept(',')) result = { ...this.assignment(), from, constant: false, sequence: true };
    return result;
  }

  /** One expression, converted to a type. Braces stand for its constructor. */
  valueOf(type: Type): Expression {
    const { cursor } = this;
    const from = cursor.at;
    if (!type || !cursor.accept('{')) return this.fit(this.assignment(), type);
    const types = this.partsOf(type);
    const parts: Expression[] = [];
    do parts.push(cursor.nested(() => this.valueOf(types())));
    while (cursor.accept(',') && cursor.peek() !== '}');
    if (cursor.peek(-1) === ',') cursor.replace(cursor.at - 1, '');
    cursor.expect('}');
    cursor.replace(from, `${type}(`);
    cursor.replace(cursor.at - 1, ')');
    return this.made(from, type, allConstant(parts));
  }

  fit(value: Expression, type: Type): Expression {
    const [given, wanted] = [shapeOf(value.type), shapeOf(type)];
    return given && given.size === wanted?.size ? this.convert(value, wanted.base) : value;
  }

  private convert(value: Expression, base: Base | undefined): Expression {
    const shape = shapeOf(value.type);
    if (!base || !shape || shape.base === base || shape.base === 'bool' || base === 'bool') return value;
    const type = vectorOf(base, shape.size);
    const literal = value.from === value.to && /^(0|[1-9]\d*)$/.test(this.cursor.tokens[value.from]!.text);
    if (literal && value.type === 'int' && base === 'float') this.cursor.wrap(value, '', '.0');
    else if (value.sequence) this.cursor.wrap(value, `${type}((`, '))');
    else this.cursor.wrap(value, `${type}(`, ')');
    return { ...value, type };
  }

  private made(from: number, type: Type, constant: boolean): Expression {
    return { from, to: this.cursor.at - 1, type, constant };
  }

  /** Each call gives the type of the next part. */
  private partsOf(type: string): () => Type {
    const fields = this.symbols.structs.get(type)?.values();
    return () => (fields ? fields.next().value : elementOf(type));
  }

  private assignment(): Expression {
    return this.cursor.nested(() => {
      const { cursor } = this;
      const left = this.binary(1);
      if (cursor.accept('?')) return this.conditional(left);
      const operator = cursor.peek();
      const shifts = operator === '<<=' || operator === '>>=';
      if (!shifts && !ASSIGNMENTS.has(operator)) return left;
      cursor.next();
      this.convert(this.assignment(), shifts ? undefined : shapeOf(left.type)?.base);
      return this.made(left.from, left.type, false);
    });
  }

  private conditional(test: Expression): Expression {
    const yes = this.sequence();
    this.cursor.expect(':');
    const no = this.assignment();
    const base = commonBase([yes.type, no.type]);
    const types = [this.convert(yes, base).type, this.convert(no, base).type];
    return this.made(test.from, types.every(Boolean) ? types[0] : undefined, allConstant([test, yes, no]));
  }

  private binary(loosest: number): Expression {
    const { cursor } = this;
    let left = this.unary();
    for (;;) {
      const [operator, place] = [cursor.peek(), cursor.at];
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < loosest) return left;
      cursor.next();
      const right = this.binary(level + 1);
      let type = left.type;
      if (operator !== '<<' && operator !== '>>') {
        const base = commonBase([left.type, right.type]);
        const result = resultOf(operator, this.convert(left, base).type, this.convert(right, base).type);
        type = TESTS.has(operator) ? 'bool' : result;
        if (operator === '%' && base === 'float') {
          cursor.replace(place, ',');
          cursor.wrap(cursor.since(left.from), 'mod(', ')');
        }
      }
      left = this.made(left.from, type, left.constant && right.constant);
    }
  }

  private unary(): Expression {
    const { cursor } = this;
    const from = cursor.at;
    while (PREFIXES.has(cursor.peek())) cursor.next();
    let { type, constant } = this.primary();
    for (;;) {
      if (cursor.accept('[')) {
        const index = this.sequence();
        if (index.type === 'float') this.convert(index, 'int');
        constant &&= index.constant;
        cursor.expect(']');
        type = elementOf(type);
      } else if (cursor.accept('.')) {
        const name = cursor.name();
        if (name === 'length' && cursor.accept('(')) {
          cursor.expect(')');
          [type, constant] = ['int', true];
        } else type = this.field(from, type, name);
      } else if (!cursor.accept('++') && !cursor.accept('--')) return this.made(from, type, constant);
    }
  }

  private field(from: number, type: Type, name: string): Type {
    const { cursor } = this;
    const shape = shapeOf(type);
    if (!shape) {
      cursor.replace(cursor.at - 1, glslName(name));
      return this.symbols.structs.get(type ?? '')?.get(name);
    }
    const result = vectorOf(shape.base, name.length);
    if (shape.size === 1 && /^[xrs]{1,4}$/.test(name)) {
      // Only desktop GLSL swizzles a scalar.
      cursor.cut(cursor.since(cursor.at - 2));
      if (name.length > 1) cursor.wrap(cursor.since(from), `${result}(`, ')');
    }
    return result;
  }

  private primary(): Pick<Expression, 'type' | 'constant'> {
    const { cursor, symbols } = this;
    const from = cursor.at;
    const { kind, text } = cursor.next();
    if (kind === 'number') return { type: this.literal(from, text), constant: true };
    if (text === '(') {
      const inner = this.sequence();
      cursor.expect(')');
      return inner;
    }
    if (kind !== 'name') throw new Unreadable();
    if (text === 'true' || text === 'false') return { type: 'bool', constant: true };
    if (symbols.isType(text) && !symbols.functions.has(text)) return this.construction(from, text);
    if (cursor.peek() === '(') return this.call(from, text);
    const variable = symbols.variable(text);
    if (variable) cursor.replace(from, glslName(text));
    else if (text === 'gl_FragDepthEXT') cursor.replace(from, 'gl_FragDepth');
    return variable ?? { type: BUILT_IN_VARIABLES.get(text), constant: text.startsWith('gl_Max') };
  }

  private literal(index: number, text: string): Type {
    const float = /^(\d*(?:\.\d*)?(?:e[+-]?\d+)?)(l?f|h)?$/i.exec(text);
    if (!float || /^\d+$/.test(text)) return /u$/i.test(text) ? 'uint' : 'int';
    this.cursor.replace(index, /[.e]/i.test(float[1]!) ? float[1]! : `${float[1]}.0`);
    return 'float';
  }

  private arguments(): Expression[] {
    const { cursor } = this;
    const values: Expression[] = [];
    cursor.expect('(');
    if (cursor.peek() === 'void') cursor.replace(cursor.at++, '');
    if (cursor.accept(')')) return values;
    do values.push(this.assignment());
    while (cursor.accept(','));
    cursor.expect(')');
    return values;
  }

  /** Reads the square brackets that may follow a type or a declared name. */
  arrayOf(type: string): string {
    const { cursor } = this;
    if (!cursor.accept('[')) return type;
    if (cursor.peek() !== ']') this.sequence();
    cursor.expect(']');
    return `${type}[]`;
  }

  private construction(from: number, name: string): Expression {
    if (this.symbols.structs.has(name)) this.cursor.replace(from, glslName(name));
    const type = this.arrayOf(name);
    const values = this.arguments();
    const types = this.partsOf(type);
    if (!shapeOf(type)) for (const value of values) this.fit(value, types());
    return this.made(from, type, allConstant(values));
  }

  /** The user's own function that takes these, if there is one. */
  private overload(name: string, values: readonly Expression[]): Signature | undefined {
    const all = (this.symbols.functions.get(name) ?? []).filter(
      ({ takes }) => takes.length === values.length,
    );
    const matching = (fits: (given: Type, wanted: Type) => boolean) =>
      all.filter(({ takes }) => values.every(({ type }, index) => !type || fits(type, takes[index])));
    const changes = ({ takes }: Signature) =>
      values.filter(({ type }, index) => type !== takes[index]).length;
    const [best] = matching((a, b) => a === b || widens(a, b)).sort((a, b) => changes(a) - changes(b));
    return best ?? (BUILT_INS.has(name) || LEGACY_FUNCTIONS.has(name) ? undefined : all[0]);
  }

  private call(from: number, written: string): Expression {
    const { cursor, symbols } = this;
    const values = this.arguments();
    const noteSampler = (value: Expression, type: string) =>
      symbols.samplerUses.set(cursor.tokens[value.from]!.text, type);

    const rectangle = written === 'texture' && values[0]?.type === 'sampler2DRect';
    const own = this.overload(rectangle ? 'texture2DRect' : written, values);
    if (own) {
      cursor.replace(from, symbols.functionName(rectangle ? 'texture2DRect' : written));
      values.forEach((value, index) => {
        const type = own.takes[index];
        if (type?.startsWith('sampler')) noteSampler(value, type);
        else if (widens(value.type, type)) this.fit(value, type);
      });
      return this.made(from, own.gives, false);
    }

    const name = LEGACY_FUNCTIONS.get(written) ?? written;
    const builtIn = BUILT_INS.get(name);
    if (!builtIn) return this.made(from, undefined, false);
    cursor.replace(from, name);
    const given = values.map(({ type }) => type);
    const types = values.map((value, index) => this.convert(value, builtIn.takes(index, given)).type);
    if (/^texture(Lod|Grad)?$/.test(name) && types[1] === 'vec3') noteSampler(values[0]!, 'samplerCube');
    if (name === 'texelFetch' && types[1] === 'ivec3') noteSampler(values[0]!, 'sampler3D');
    const known = builtIn.varies || types.every(Boolean) || builtIn.takes(0, []) === 'float';
    return this.made(from, known ? builtIn.gives(types) : undefined, !builtIn.varies && allConstant(values));
  }
}
