import { clamp, lerp, radians } from '../../app/model/math';
import { choice, range, toRgb } from '../../app/model/params';
import type { Mark } from '../../app/model/visual';
import { MARKS_ONLY } from '../visuals/shared';
import { defineDrawing, pixels, twoColors } from './drawing';

type Point = readonly [x: number, y: number, z: number];

const GOLDEN = (1 + Math.sqrt(5)) / 2;
/** From the eye to the centre, in radii. */
const DISTANCE = 3.5;
const SIGNS = [-1, 1];

const cycled = ([x, y, z]: Point): Point[] => [
  [x, y, z],
  [y, z, x],
  [z, x, y],
];
const CUBE = SIGNS.flatMap((x) => SIGNS.flatMap((y) => SIGNS.map((z): Point => [x, y, z])));

/** In a regular solid, the edges join the corners that are nearest to each other. */
function solid(points: readonly Point[]): { corners: Point[]; edges: [number, number][] } {
  const corners = points.map((point) => point.map((x) => x / Math.hypot(...point)) as unknown as Point);
  const pairs = corners.flatMap((_, to) =>
    Array.from({ length: to }, (_, from): [number, number] => [from, to]),
  );
  const span = ([from, to]: [number, number]): number =>
    Math.hypot(...corners[from]!.map((x, axis) => x - corners[to]![axis]!));
  const shortest = Math.min(...pairs.map(span));
  return { corners, edges: pairs.filter((pair) => span(pair) < 1.01 * shortest) };
}

export const SOLIDS = {
  cube: solid(CUBE),
  tetrahedron: solid(CUBE.filter(([x, y, z]) => x * y * z > 0)),
  octahedron: solid(SIGNS.flatMap((x) => cycled([x, 0, 0]))),
  icosahedron: solid(SIGNS.flatMap((y) => SIGNS.flatMap((z) => cycled([0, y, z * GOLDEN])))),
};

const turned = (a: number, b: number, angle: number): [number, number] => [
  a * Math.cos(angle) - b * Math.sin(angle),
  a * Math.sin(angle) + b * Math.cos(angle),
];

export const mesh = defineDrawing({
  name: 'mesh',
  help: 'A turning wireframe',
  still: false,
  shader: MARKS_ONLY,
  params: {
    solid: choice(Object.keys(SOLIDS) as (keyof typeof SOLIDS)[], {
      initial: 'icosahedron',
      help: 'Its shape',
    }),
    size: pixels(1200, 240, 'From the centre to a corner'),
    stroke: pixels(40, 4, 'Width of the edges'),
    speed: range(-360, 360, { initial: 25, unit: '°/s', help: 'How fast it tumbles' }),
    deform: range(0, 1, { initial: 0, help: 'Pushes its corners in and out' }),
    ...twoColors('Of the near edges', 'Of the far edges'),
  },
  animate({ solid, size, stroke, speed, deform, color, color2 }, tick) {
    const [yaw, pitch] = [
      0.5 + tick.phase('yaw', radians(speed)),
      0.4 + tick.phase('pitch', 0.62 * radians(speed)),
    ];
    const wobble = tick.phase('wobble', 2);
    const { corners, edges } = SOLIDS[solid];
    const seen = corners.map((corner, index) => {
      const reach = 1 + 0.4 * deform * Math.sin(wobble + 2.4 * index);
      const [x, depth] = turned(corner[0], corner[2], yaw);
      const [y, z] = turned(corner[1], depth, pitch);
      const zoom = (size * reach * DISTANCE) / (DISTANCE + z * reach);
      return { x: x * zoom, y: y * zoom, z };
    });

    const [near, far] = [toRgb(color), toRgb(color2)];
    const marks = edges
      .map(([from, to]) => ({ a: seen[from]!, b: seen[to]!, depth: seen[from]!.z + seen[to]!.z }))
      .sort((one, other) => other.depth - one.depth)
      .map(({ a, b, depth }): Mark => {
        const back = clamp(0.5 + 0.35 * depth, 0, 1);
        return {
          shape: 'circle',
          x: (a.x + b.x) / 2,
          y: (a.y + b.y) / 2,
          angle: Math.atan2(b.x - a.x, a.y - b.y),
          length: Math.hypot(b.x - a.x, b.y - a.y),
          radius: stroke * lerp(0.6, 0.3, back),
          color: near.map((level, channel) => lerp(level, far[channel]!, back)),
        };
      });
    return { source: marks };
  },
});
