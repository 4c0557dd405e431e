/** The little linear algebra that a camera needs. Matrices are column after column, as GLSL takes them. */
export type Vector = readonly [number, number, number];
export type Matrix = readonly number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
export const IDENTITY_3: Matrix = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scaled = ([x, y, z]: Vector, by: number): Vector => [x * by, y * by, z * by];
export const unit = (vector: Vector): Vector => scaled(vector, 1 / (Math.hypot(...vector) || 1));
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** A direction, by its angle from +z towards +x and its angle above the horizon. */
export function heading(around: number, above: number): Vector {
  return [Math.sin(around) * Math.cos(above), Math.sin(above), Math.cos(around) * Math.cos(above)];
}

export function product(a: Matrix, b: Matrix): Matrix {
  return IDENTITY.map((_, at) => {
    const [row, column] = [at % 4, at - (at % 4)];
    return [0, 1, 2, 3].reduce((sum, k) => sum + a[4 * k + row]! * b[column + k]!, 0);
  });
}

/** The view from `eye` to the origin with y up, its inverse, and its rotation alone. */
export function lookFrom(eye: Vector): { view: Matrix; inverse: Matrix; rotation: Matrix } {
  const back = unit(eye);
  const right = unit(cross([0, 1, 0], back));
  const up = cross(back, right);
  const column = (axis: 0 | 1 | 2): Vector => [right[axis], up[axis], back[axis]];
  return {
    view: [...column(0), 0, ...column(1), 0, ...column(2), 0, 0, 0, -dot(back, eye), 1],
    inverse: [...right, 0, ...up, 0, ...back, 0, ...eye, 1],
    rotation: [...column(0), ...column(1), ...column(2)],
  };
}

export function perspective(
  fieldOfView: number,
  aspect: number,
  near: number,
  far: number,
): { projection: Matrix; inverse: Matrix } {
  const y = 1 / Math.tan(fieldOfView / 2);
  const [x, z, w] = [y / aspect, (far + near) / (near - far), (2 * far * near) / (near - far)];
  return {
    projection: [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, -1, 0, 0, w, 0],
    inverse: [1 / x, 0, 0, 0, 0, 1 / y, 0, 0, 0, 0, 0, 1 / w, 0, 0, -1, z / w],
  };
}
