/** Shapes for shaders that expect a model. Each is about two units across, around the origin. */
import { TAU } from '../../../../app/model/math';
import { cross, heading, minus, scaled, unit, type Vector } from './matrices';

export interface Corner {
  readonly position: Vector;
  readonly normal: Vector;
  readonly uv: readonly [number, number];
  /** Which part of a model it belongs to. */
  readonly part?: number;
}

/** Three corners to a triangle, anticlockwise from outside. */
export type Mesh = readonly Corner[];

type Surface = (u: number, v: number) => Vector;

const STEP = 1e-4;
// prettier-ignore
const CELL = [[0, 0], [1, 0], [1, 1], [0, 0], [1, 1], [0, 1]] as const;

function tessellate(columns: number, rows: number, surface: Surface): Mesh {
  const corner = (u: number, v: number): Corner => {
    // A pole has no slope along u, so the normal is taken just beside it.
    const inside = STEP + v * (1 - 3 * STEP);
    const slope = (du: number, dv: number) => minus(surface(u + du, inside + dv), surface(u, inside));
    return { position: surface(u, v), normal: unit(cross(slope(STEP, 0), slope(0, STEP))), uv: [u, v] };
  };
  return Array.from({ length: columns * rows }, (_, cell) =>
    CELL.map(([x, y]) => corner(((cell % columns) + x) / columns, (Math.floor(cell / columns) + y) / rows)),
  ).flat();
}

const CUBE_SIDES: readonly ((x: number, y: number) => Vector)[] = [
  (x, y) => [x, y, 1],
  (x, y) => [-x, y, -1],
  (x, y) => [1, y, -x],
  (x, y) => [-1, y, x],
  (x, y) => [x, 1, -y],
  (x, y) => [x, -1, y],
];

const flat: Surface = (u, v) => [2 * u - 1, 2 * v - 1, 0];

const SHAPES = {
  sphere: () => tessellate(48, 24, (u, v) => heading(TAU * (u - 0.5), Math.PI * (v - 0.5))),
  cube: () =>
    CUBE_SIDES.flatMap((side) => tessellate(8, 8, (u, v) => scaled(side(2 * u - 1, 2 * v - 1), 0.65))),
  torus: () =>
    tessellate(48, 24, (u, v) => {
      const reach = 0.7 + 0.3 * Math.cos(TAU * v);
      return [reach * Math.cos(TAU * u), reach * Math.sin(TAU * u), 0.3 * Math.sin(TAU * v)];
    }),
  plane: () => tessellate(48, 48, flat),
  /** The plane with no camera, so that it fills the picture. */
  screen: () => tessellate(16, 16, flat),
} satisfies Record<string, () => Mesh>;

export type MeshName = keyof typeof SHAPES;
export const MESH_NAMES = Object.keys(SHAPES) as MeshName[];

const made: Partial<Record<MeshName, Mesh>> = {};

export const builtInMesh = (name: MeshName): Mesh => (made[name] ??= SHAPES[name]());
