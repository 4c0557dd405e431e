/** What a vertex shader's inputs and a fragment shader's varyings mean, by their usual names. */
import type { Geometry } from '../../description';
import { cross, unit } from './matrices';
import type { Corner, Mesh } from './meshes';
import type { Variable } from './stages';

const MEANINGS = [
  ['id', /^(a_?)?(vertex_?)?(id|index)$/i],
  ['part', /^objectId$/],
  ['color', /colou?r|col$|tint/i],
  ['normal', /norm/i],
  ['tangent', /tangent/i],
  ['position', /pos|vert(ex)?$|vertices|^a?_?coord(inate)?s?$/i],
  ['uv', /uv|tex|coord|st$/i],
] as const;

export type Meaning = (typeof MEANINGS)[number][0];

export const meaningOf = (name: string): Meaning | undefined =>
  MEANINGS.find(([, pattern]) => pattern.test(name))?.[0];

const WIDTHS = new Map(Object.entries({ float: 1, vec2: 2, vec3: 3, vec4: 4 } as const));

/** How many numbers a type of floats holds. */
export const widthOf = (type: string): 1 | 2 | 3 | 4 | undefined => WIDTHS.get(type);

/** The attribute that places the vertices: the one named so, or else the first vector with no other meaning. */
export function positionOf(attributes: readonly Variable[]): Variable | undefined {
  return (
    attributes.find(({ name }) => meaningOf(name) === 'position') ??
    attributes.find(({ name, type }) => !meaningOf(name) && type.startsWith('vec'))
  );
}

const READERS: Record<Meaning, (corner: Corner, index: number) => readonly number[]> = {
  id: (_, index) => [index],
  part: ({ part = 0 }) => [part],
  color: ({ normal }) => normal.map((axis) => 0.7 + 0.3 * axis),
  normal: ({ normal }) => normal,
  tangent: ({ normal }) => unit(cross(Math.abs(normal[1]) > 0.999 ? [0, 0, -1] : [0, 1, 0], normal)),
  position: ({ position }) => position,
  uv: ({ uv }) => uv,
};

export function geometryOf(
  mesh: Mesh,
  declared: readonly Variable[],
  mode: Geometry['mode'] = 'triangles',
): Geometry {
  const position = positionOf(declared);
  const attributes = declared.flatMap((attribute) => {
    const meaning = attribute === position ? 'position' : meaningOf(attribute.name);
    if (meaning ? !widthOf(attribute.type) : attribute.type !== 'float') return [];
    // An unknown number is most often a size or a strength, and zero would hide the shape.
    const rows = mesh.map(meaning ? READERS[meaning] : () => [1]);
    const size = rows[0]!.length as 1 | 2 | 3;
    return [[attribute.name, { size, data: Float32Array.from(rows.flat()) }] as const];
  });
  return { mode, count: mesh.length, attributes: Object.fromEntries(attributes) };
}

/** Vertices that are nothing but their numbers. */
export function numbered(count: number, declared: readonly Variable[], mode: Geometry['mode']): Geometry {
  const data = new Float32Array(count).map((_, index) => index);
  const ids = declared.filter(({ name }) => meaningOf(name) === 'id');
  return { mode, count, attributes: Object.fromEntries(ids.map(({ name }) => [name, { size: 1, data }])) };
}
