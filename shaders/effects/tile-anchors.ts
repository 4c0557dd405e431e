import { TAU, wrap, type Size } from '../../app/model/math';
import type { Random } from '../../app/model/random';

export type Point = readonly [x: number, y: number];

export interface AnchorRules {
  readonly block: number;
  readonly gap: number;
  readonly cluster: boolean;
  readonly centres: number;
  readonly spread: number;
}

export function gridOf({ width, height }: Size, block: number): Point {
  return [Math.max(1, Math.floor(width / block)), Math.max(1, Math.floor(height / block))];
}

/** Picks the top-left corners of up to `count` tiles. A wide gap may leave room for fewer. */
export function placeAnchors(count: number, size: Size, rules: AnchorRules, random: Random): Point[] {
  const { block, gap, cluster, centres, spread } = rules;
  const [columns, rows] = gridOf(size, block);
  const anchors: Point[] = [];
  const claim = createSpacing(gap);

  const place = (wanted: number, attempts: number, pick: () => Point): void => {
    const goal = Math.min(count, anchors.length + wanted);
    for (let attempt = 0; attempt < attempts && anchors.length < goal; attempt++) {
      const point = pick();
      if (claim(point)) anchors.push(point);
    }
  };
  const cell = (): Point => [Math.floor(random() * columns) * block, Math.floor(random() * rows) * block];
  const around = ([left, top]: Point): Point => {
    const [angle, radius] = [random() * TAU, random() * spread];
    return [
      wrap(left + block / 2 + radius * Math.cos(angle), size.width),
      wrap(top + block / 2 + radius * Math.sin(angle), size.height),
    ];
  };

  if (cluster) {
    const each = Math.max(1, Math.floor(count / centres));
    for (let index = 0; index < centres; index++) {
      const centre = cell();
      place(each, 7 * each, () => around(centre));
    }
  }
  place(count, (cluster ? 4 : 8) * count, cell);
  return anchors;
}

/** Accepts a point unless it is within `gap` of one accepted before. */
function createSpacing(gap: number): (point: Point) => boolean {
  if (gap <= 0) return () => true;
  const buckets = new Map<number, Point[]>();
  const keyOf = (column: number, row: number): number => row * 16384 + column;
  return (point) => {
    const [x, y] = point;
    const [column, row] = [Math.floor(x / gap), Math.floor(y / gap)];
    for (let near = 0; near < 9; near++) {
      const bucket = buckets.get(keyOf(column + (near % 3) - 1, row + Math.floor(near / 3) - 1));
      if (bucket?.some((other) => Math.hypot(other[0] - x, other[1] - y) < gap)) return false;
    }
    buckets.set(keyOf(column, row), [...(buckets.get(keyOf(column, row)) ?? []), point]);
    return true;
  };
}
