/** Sums that are worked out here and not on the GPU: `#if`, the sizes of ISF buffers and the defaults of uniforms. */
import { closing, errorAt, spell, splitList, type Token } from './tokens';

/** From the loosest to the tightest. */
const LEVELS = ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];

export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1] as const)),
);

const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  '||': (a, b) => a !== 0 || b !== 0,
  '^^': (a, b) => (a !== 0) !== (b !== 0),
  '&&': (a, b) => a !== 0 && b !== 0,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

const UNARY = new Map<string, (a: number) => number>([
  ['-', (a) => -a],
  ['+', (a) => a],
  ['!', (a) => Number(a === 0)],
  ['~', (a) => ~a],
]);

const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ...(
    [
      'floor',
      'ceil',
      'round',
      'min',
      'max',
      'abs',
      'sqrt',
      'pow',
      'exp',
      'log',
      'log2',
      'sin',
      'cos',
    ] as const
  ).map((name) => [name, Math[name]] as const),
  ['float', Number],
  ['int', Math.trunc],
  ['mod', (a, b) => a % b],
]);

const MAX_TOKENS = 2000;

export function numberOf(text: string): number {
  if (/^0x/i.test(text)) return parseInt(text, 16);
  return /^0[0-7]+u?$/i.test(text) ? parseInt(text, 8) : parseFloat(text);
}

/** With `whole`, division drops its remainder. A name without a value is an error. */
export function evaluate(
  tokens: readonly Token[],
  valueOf: (name: string) => number | undefined,
  whole = false,
): number {
  let at = 0;
  const fail = (): never => {
    throw errorAt(tokens[0], `"${spell(tokens).slice(0, 80)}" cannot be worked out as a number.`);
  };

  function operand(): number {
    const token = tokens[at++] ?? fail();
    const unary = UNARY.get(token.text);
    if (unary) return unary(operand());
    if (token.kind === 'number') return numberOf(token.text);
    if (token.text === '(') {
      const value = conditional();
      return tokens[at++]?.text === ')' ? value : fail();
    }
    if (token.kind !== 'name') return fail();
    if (tokens[at]?.text !== '(') return valueOf(token.text) ?? fail();
    const end = closing(tokens, at);
    const values = splitList(tokens.slice(at + 1, end)).map((item) => evaluate(item, valueOf, whole));
    at = end + 1;
    return (FUNCTIONS.get(token.text) ?? fail())(...values);
  }

  function binary(loosest: number): number {
    let left = operand();
    for (;;) {
      const operator = tokens[at]?.text ?? '';
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < loosest) return left;
      at++;
      left = Number(BINARY[operator]!(left, binary(level + 1)));
      if (whole && operator === '/') left = Math.trunc(left);
    }
  }

  function conditional(): number {
    const test = binary(1);
    if (tokens[at]?.text !== '?') return test;
    at++;
    const yes = conditional();
    const no = tokens[at++]?.text === ':' ? conditional() : fail();
    return test ? yes : no;
  }

  const value = tokens.length > MAX_TOKENS ? fail() : conditional();
  return at === tokens.length ? value : fail();
}
