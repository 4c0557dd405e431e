/** Types are their names, with `[]` after an array's. An unknown one is `undefined`, and is left as it is. */

export type Type = string | undefined;
export type Base = 'bool' | 'int' | 'uint' | 'float';

export interface Shape {
  readonly base: Base;
  /** A vector's size, or a matrix's rows. */
  readonly size: number;
  /** Only a matrix has them. */
  readonly columns?: number;
}

const PREFIXES: Record<Base, string> = { bool: 'b', int: 'i', uint: 'u', float: '' };

export const vectorOf = (base: Base, size: number): string =>
  size === 1 ? base : `${PREFIXES[base]}vec${size}`;

export const matrixOf = (columns: number, rows: number): string =>
  columns === rows ? `mat${rows}` : `mat${columns}x${rows}`;

const SHAPES = new Map<Type, Shape>();
for (const size of [1, 2, 3, 4]) {
  for (const base of ['bool', 'int', 'uint', 'float'] as const)
    SHAPES.set(vectorOf(base, size), { base, size });
  for (const columns of size > 1 ? [2, 3, 4] : []) {
    const shape: Shape = { base: 'float', size, columns };
    SHAPES.set(`mat${columns}x${size}`, shape).set(matrixOf(columns, size), shape);
  }
}

export const shapeOf = (type: Type): Shape | undefined => SHAPES.get(type);

export const isBuiltInType = (name: string): boolean =>
  name === 'void' || SHAPES.has(name) || /^[iu]?sampler(2D|3D|Cube)(Rect|Array)?(Shadow)?$/.test(name);

const RANKS: readonly Base[] = ['int', 'uint', 'float'];

/** What desktop GLSL converts all of them to. */
export const commonBase = (types: readonly Type[]): Base | undefined =>
  RANKS.findLast((base) => types.some((type) => shapeOf(type)?.base === base));

/** Whether desktop GLSL converts one to the other unasked. */
export function widens(from: Type, to: Type): boolean {
  const [a, b] = [shapeOf(from), shapeOf(to)];
  if (!a || !b || a.size !== b.size || a.columns !== b.columns || a.base === 'bool') return false;
  return RANKS.indexOf(a.base) <= RANKS.indexOf(b.base);
}

export function elementOf(type: Type): Type {
  if (type?.endsWith('[]')) return type.slice(0, -2);
  const shape = shapeOf(type);
  return shape && vectorOf(shape.base, shape.columns ? shape.size : 1);
}

/** The type of an arithmetic operation, once its operands have one base. */
export function resultOf(operator: string, left: Type, right: Type): Type {
  const [a, b] = [shapeOf(left), shapeOf(right)];
  if (!a || !b) return undefined;
  if (a.size === 1) return right;
  if (operator !== '*' || b.size === 1) return left;
  if (a.columns) return b.columns ? matrixOf(b.columns, a.size) : vectorOf('float', a.size);
  return b.columns ? vectorOf('float', b.columns) : left;
}
