import { clamp, lerp, TAU, wrap } from '../../app/model/math';
import { choice, integer, range, toRgb } from '../../app/model/params';
import { createRandom } from '../../app/model/random';
import { STAGE_HEIGHT, type Mark } from '../../app/model/visual';
import { MARKS_ONLY } from '../visuals/shared';
import { defineDrawing, pixels, twoColors } from './drawing';

/** Each particle lives a whole number of lives in this long, so the clock wraps unseen. */
const PERIOD = 1000;

type Place = [x: number, y: number];

/** Where a particle is at an age from 0 to 1, given two numbers of its own. The frame runs from -1 to 1. */
const PATHS = {
  drift: (age: number, a: number, b: number): Place => [
    2 * a - 1 + 0.12 * Math.sin(TAU * (0.4 * age + 9 * b)),
    2 * b - 1 + 0.3 * (0.5 - age),
  ],
  burst: (age: number, a: number, b: number): Place => polar(a, (0.1 + 0.2 * b) / (1.12 - age)),
  orbit: (age: number, a: number, b: number): Place => polar(a + (0.2 * age) / (0.3 + b), 0.45 + 1.5 * b * b),
  rise: (age: number, a: number, b: number): Place => [
    2 * a - 1 + 0.05 * Math.sin(TAU * (age + b)),
    1.1 - 2.2 * age,
  ],
  fall: (age: number, a: number): Place => [2 * a - 1, 2.2 * age - 1.1],
};

const polar = (turn: number, reach: number): Place => [
  reach * Math.cos(TAU * turn),
  reach * Math.sin(TAU * turn),
];

export const particles = defineDrawing({
  name: 'particles',
  help: 'A field of dots or streaks',
  still: false,
  shader: MARKS_ONLY,
  params: {
    motion: choice(Object.keys(PATHS) as (keyof typeof PATHS)[], { initial: 'drift', help: 'How they move' }),
    count: integer(1, 5000, { initial: 400, taper: 3, help: 'How many there are' }),
    size: pixels(100, 4, 'Radius of the largest'),
    speed: range(0, 10, { initial: 1, unit: '×', taper: 2, help: 'How fast they move' }),
    streak: range(0, 1, { initial: 0, help: 'Draws them out along their way' }),
    ...twoColors('Some of them', 'The others'),
  },
  animate({ motion, count, size, speed, streak, color, color2 }, tick) {
    const time = tick.phase('time', 0.2 * speed, PERIOD);
    const random = createRandom(tick.frame.seed + 7919 * Object.keys(PATHS).indexOf(motion));
    const [path, first, second] = [PATHS[motion], toRgb(color), toRgb(color2)];
    const down = STAGE_HEIGHT / 2;
    const round = motion === 'burst' || motion === 'orbit';
    const across = round ? down : (down * tick.frame.size.width) / tick.frame.size.height;

    const marks = Array.from({ length: count }, (): Mark => {
      const [a, b, near, shade] = [random(), random(), random() ** 2, random()];
      const age = wrap(random() + (time * Math.round(PERIOD * (0.5 + near))) / PERIOD, 1);
      const [[x, y], [tailX, tailY]] = [path(age, a, b), path(age - 0.15 * streak, a, b)];
      const [dx, dy] = [across * (x - tailX), down * (y - tailY)];
      return {
        shape: 'circle',
        x: across * x - dx / 2,
        y: down * y - dy / 2,
        angle: Math.atan2(dx, -dy),
        length: Math.hypot(dx, dy),
        radius: size * (0.25 + 0.75 * near),
        color: first.map((level, channel) => lerp(level, second[channel]!, shade)),
        alpha: clamp(5 * Math.min(age, 1 - age), 0, 1) * (0.55 + 0.45 * near),
      };
    });
    return { source: marks };
  },
});
