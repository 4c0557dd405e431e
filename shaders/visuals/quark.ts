import { radians, TAU } from '../../app/model/math';
import { color, range, toggle, toRgb } from '../../app/model/params';
import type { ColorParam, RangeParam, ToggleParam } from '../../app/model/params';
import { defineVisual, type Mark, type Tick } from '../../app/model/visual';
import { cycling, FRAME_RATE, hue, MARKS_ONLY, type Rgb } from './shared';

const [RADIUS, SCALE] = [200, 0.75];
export const QUARK_RADIUS = RADIUS * SCALE;
export const quarkPump = ({ punch }: Tick): number => 1 + 0.35 * punch;

type Part = `${'outer' | 'middle' | 'inner'}-circle` | 'four-point-circles' | Triangle;
type Triangle = `${'large' | 'small'}-triangle`;
type Named<Prefix extends string, P> = { [Name in keyof P & string as `${Prefix}-${Name}`]: P[Name] };

function named<Prefix extends Part, P extends object>(
  prefix: Prefix,
  group: string,
  params: P,
): Named<Prefix, P> {
  const entries = Object.entries(params).map(([name, param]) => [`${prefix}-${name}`, { ...param, group }]);
  return Object.fromEntries(entries) as Named<Prefix, P>;
}

function part(
  enabled: boolean,
  initial: string,
): { enabled: ToggleParam; color: ColorParam; alpha: RangeParam } {
  return {
    enabled: toggle(enabled, { label: 'Show', help: 'Draws this part' }),
    color: color(initial, { label: 'Colour', help: 'Colour of this part' }),
    alpha: range(0, 1, { initial: 1, label: 'Opacity', help: 'How solid this part is' }),
  };
}

const CYCLE = toggle(true, { label: 'Cycle colour', help: 'Keeps its colour changing' });

function triangle(increment: number, unit: 'ms' | 's', paces: readonly number[]) {
  const pace = (channel: string, initial: number): RangeParam =>
    range(0, unit === 's' ? 5 : 5000, {
      initial,
      unit,
      label: `Cycle ${channel}`,
      help: `How slowly ${channel} swings`,
    });
  const degrees = (initial: number, label: string, help: string): RangeParam =>
    range(0, 1000, { initial, unit: '°', taper: 3, label, help });
  return {
    ...part(true, '#ff0000'),
    'cycle-color': CYCLE,
    'cycle-frequency-r': pace('red', paces[0]!),
    'cycle-frequency-g': pace('green', paces[1]!),
    'cycle-frequency-b': pace('blue', paces[2]!),
    degree: degrees(0, 'Angle', 'Added to its angle'),
    'degree-increment': degrees(increment, 'Turn', 'How far it turns in a sixtieth of a second'),
    'degree-restart': degrees(360, 'Restart at', 'The angle at which it goes back to 0'),
    'degree-wave-max': degrees(15, 'Wave bias', 'Half of this is added to the turn, with the wave'),
    'degree-wave-amplitude': degrees(30, 'Wave depth', 'How far the wave speeds and slows the turn'),
    'degree-wave-frequency': range(0, 24000, {
      initial: 12000,
      unit: 'ms',
      label: 'Wave period',
      help: 'How slowly the wave swings',
    }),
  };
}

/** Turns that are slow enough to follow, for presets. */
const calm = (large: number, small: number) => ({
  'large-triangle-degree-increment': large,
  'large-triangle-degree-wave-max': 0,
  'large-triangle-degree-wave-amplitude': 1,
  'large-triangle-degree-wave-frequency': 1500,
  'small-triangle-degree-increment': small,
});

export const quark = defineVisual({
  name: 'quark',
  help: 'A spinning emblem of rings and triangles',
  shader: MARKS_ONLY,
  params: {
    radius: range(0, 1000, {
      initial: RADIUS,
      unit: 'px',
      taper: 2,
      steady: true,
      help: 'Radius of the middle ring',
    }),
    scale: range(0, 30, { initial: SCALE, unit: '×', taper: 3, steady: true, help: 'Multiplies the radius' }),
    ...named('outer-circle', 'Outer ring', part(true, '#ff0000')),
    ...named('middle-circle', 'Middle ring', part(true, '#ff0000')),
    ...named('large-triangle', 'Large triangle', triangle(0, 'ms', [1200, 1800, 2400])),
    ...named('inner-circle', 'Disc', part(true, '#000000')),
    ...named('small-triangle', 'Small triangle', {
      ...triangle(10, 's', [1, 1, 1]),
      sync: toggle(true, {
        label: 'Ride along',
        help: 'Turns with the large triangle, in place of its own wave',
      }),
    }),
    ...named('four-point-circles', 'Satellites', {
      ...part(false, '#ff0000'),
      'cycle-color': CYCLE,
      'cycle-interval': range(0, 30, {
        initial: 1,
        unit: 's',
        taper: 2,
        label: 'Cycle time',
        help: 'Time from one colour to the next',
      }),
      offset: range(-200, 200, {
        initial: 50,
        unit: 'px',
        label: 'Distance',
        help: 'How far outside the middle ring they are',
      }),
    }),
  },
  animate(values, tick) {
    const size = values.radius * values.scale * quarkPump(tick);
    const line = Math.max(1.5, 0.014 * size) * (1 + tick.punch);

    function angleOf(name: Triangle, waves: boolean): number {
      const wave = Math.sin(
        tick.phase(`${name} wave`, 1000 / Math.max(values[`${name}-degree-wave-frequency`], 1)),
      );
      const extra = values[`${name}-degree-wave-max`] / 2 + values[`${name}-degree-wave-amplitude`] * wave;
      const rate = FRAME_RATE * (values[`${name}-degree-increment`] + (waves ? extra : 0));
      return radians(
        values[`${name}-degree`] + tick.phase(name, rate, Math.max(values[`${name}-degree-restart`], 1)),
      );
    }
    function colorOf(name: Triangle, milliseconds: number): Rgb | undefined {
      const paces = (['r', 'g', 'b'] as const).map(
        (it) => milliseconds * values[`${name}-cycle-frequency-${it}`],
      );
      return values[`${name}-cycle-color`] ? cycling(tick, `${name} color`, paces) : undefined;
    }
    const drawn = (
      name: Part,
      mark: Omit<Mark, 'color'>,
      color: Rgb = toRgb(values[`${name}-color`]),
    ): Mark[] => (values[`${name}-enabled`] ? [{ ...mark, color, alpha: values[`${name}-alpha`] }] : []);
    const ring = (radius: number) =>
      ({ shape: 'circle', radius: radius + line, hole: radius - line }) as const;

    const large = angleOf('large-triangle', true);
    const rides = values['small-triangle-sync'];
    const small = angleOf('small-triangle', !rides) + (rides ? large : 0);
    const orbit = size + values['four-point-circles-offset'];
    const tint = tick.phase('tint', 1 / 6 / Math.max(values['four-point-circles-cycle-interval'], 0.05), 1);
    const satellites = [0, 1, 2, 3].flatMap((quarter) => {
      const bearing = large + (quarter * TAU) / 4;
      const mark = { ...ring(size / 10), x: orbit * Math.sin(bearing), y: -orbit * Math.cos(bearing) };
      return drawn(
        'four-point-circles',
        mark,
        values['four-point-circles-cycle-color'] ? hue(tint) : undefined,
      );
    });
    return {
      source: [
        ...drawn('outer-circle', ring(1.57 * size)),
        ...drawn('middle-circle', ring(size)),
        ...satellites,
        ...drawn(
          'large-triangle',
          { shape: 'triangle', radius: size, angle: large },
          colorOf('large-triangle', 1),
        ),
        ...drawn('inner-circle', { shape: 'circle', radius: size / 2 }),
        ...drawn(
          'small-triangle',
          { shape: 'triangle', radius: size / 2, angle: small },
          colorOf('small-triangle', 1000),
        ),
      ],
    };
  },
  presets: {
    Sigil: {
      ...calm(0.6, 1),
      scale: 1.05,
      'four-point-circles-enabled': true,
      'four-point-circles-cycle-color': false,
      'four-point-circles-color': '#ffffff',
      'four-point-circles-offset': 60,
      'outer-circle-color': '#ffb81c',
      'middle-circle-color': '#ffb81c',
      'large-triangle-cycle-color': false,
      'large-triangle-color': '#ffb81c',
      'small-triangle-cycle-color': false,
      'small-triangle-color': '#ffffff',
    },
    Reactor: {
      ...calm(3, 5),
      scale: 1,
      'four-point-circles-enabled': true,
      'outer-circle-color': '#14e0ff',
      'middle-circle-color': '#1463ff',
      'small-triangle-cycle-frequency-r': 0.3,
      'small-triangle-cycle-frequency-g': 0.5,
    },
    Eclipse: {
      ...calm(0.3, 0.4),
      scale: 2.4,
      'outer-circle-color': '#ff1f6b',
      'middle-circle-color': '#ffffff',
      'large-triangle-cycle-color': false,
      'large-triangle-color': '#ff1f6b',
      'small-triangle-cycle-color': false,
      'small-triangle-color': '#5a1fff',
    },
    Ratchet: {
      ...calm(2, 4),
      scale: 1.6,
      'large-triangle-degree-restart': 60,
      'inner-circle-color': '#0b2a12',
      'outer-circle-color': '#a4ff14',
      'middle-circle-enabled': false,
      'large-triangle-cycle-color': false,
      'large-triangle-color': '#a4ff14',
      'small-triangle-cycle-color': false,
      'small-triangle-color': '#ffffff',
    },
  },
});
