export type Point = readonly [x: number, y: number];

/**
 * The projection that takes the unit square's corners, clockwise from the top left, to these. Row by row:
 * x' = (m0·x + m1·y + m2) / w and y' = (m3·x + m4·y + m5) / w, where w = m6·x + m7·y + 1.
 * A shape that is folded or dented has none.
 */
export function squareTo(corners: readonly Point[]): number[] | undefined {
  const [[x0, y0], [x1, y1], [x2, y2], [x3, y3]] = corners as [Point, Point, Point, Point];
  const [bendX, bendY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const area = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (bendX * (y3 - y2) - (x3 - x2) * bendY) / area;
  const h = ((x1 - x2) * bendY - bendX * (y1 - y2)) / area;
  if (![1 + g, 1 + h, 1 + g + h].every((w) => w > 1e-6 && Number.isFinite(w))) return undefined;
  return [x1 - x0 + g * x1, x3 - x0 + h * x3, x0, y1 - y0 + g * y1, y3 - y0 + h * y3, y0, g, h];
}
