import { clamp, TAU, wrap } from '../../app/model/math';
import { integer, range, toggle, type RangeParam } from '../../app/model/params';
import { hash } from '../../app/model/random';
import { defineVisual, type Mark } from '../../app/model/visual';
import { followPath, FRAME_RATE, hue, MARKS_ONLY, PATH_PARAMS, type Rgb } from './shared';

/** One circle of the ribbon. */
interface Bead {
  /** Sixtieths of a second since it was at the head. */
  readonly age: number;
  /** From 0 at the head to 1 at the tail. */
  readonly along: number;
  /** An angle that turns once in two seconds. */
  readonly turn: number;
  readonly x: number;
  readonly y: number;
}

const swing = (angle: number): number => 0.5 + 0.5 * Math.sin(angle);

/** What each `width-mode` adds to the radius, as a share of the trail's length. */
const PROFILES: readonly ((bead: Bead) => number)[] = [
  ({ along }) => 1 - along,
  ({ along }) => along,
  ({ along }) => Math.sin(Math.PI * along),
  ({ along }) => Math.abs(1 - 2 * along),
  ({ age, turn }) => 0.6 * swing(age / 6 - turn),
  ({ along, age, turn }) => (1 - along) * swing(age / 3 - 2 * turn),
  ({ along }) => 0.7 * wrap(-4 * along, 1),
  () => 0.25,
];

/** Where each `arc-mode` starts, and the share of a circle that it draws. */
const ARCS: readonly ((bead: Bead) => [angle: number, share: number])[] = [
  () => [0, 1],
  () => [-TAU / 4, 0.5],
  () => [TAU / 4, 0.5],
  () => [0, 0.5],
  () => [TAU / 8, 0.75],
  ({ turn }) => [turn, 0.5],
  ({ turn, age }) => [turn + age / 10, 0.5],
  ({ turn, age }) => [-turn + age / 5, 0.25],
  ({ turn, along }) => [turn, 1 - along],
  ({ turn, age }) => [turn - age / 16, 0.75],
  ({ turn, age }) => [age / 8, 0.1 + 0.8 * swing(turn + age / 12)],
  ({ turn, age }) => [2 * turn + 2.4 * age, 0.2],
];

const PALETTES: readonly ((bead: Bead) => Rgb)[] = [
  ({ along }) => [1, 0.75 * (1 - along) ** 2, 0.1 + 0.5 * along],
  ({ along }) => [0.1 + 0.5 * along, 1 - along, 1],
  ({ along }) => [0.8 * (1 - along), 1, 0.1 + 0.8 * along],
  ({ along }) => [1 - 0.8 * along, 0.15, 0.5 + 0.5 * along],
  ({ along }) => hue(along),
  ({ along, turn }) => hue(along - turn / TAU),
  ({ age, turn }) => hue(age / 24 - turn / TAU),
  ({ turn }) => hue(turn / TAU),
  ({ x }) => hue(x / 1000),
  ({ y }) => hue(0.6 + y / 700),
  ({ x, y }) => [swing(x / 200), swing(y / 120), 1],
  ({ age, turn }) => [1, swing(age / 4 - turn), 0.1],
  ({ age, turn }) => [swing(age / 2 - 2 * turn), 0.9, 1],
  ({ along }) => [1 - 0.6 * along, 1 - 0.6 * along, 1 - 0.5 * along],
];

const shift = (label: string, what: string): RangeParam =>
  range(-255, 255, { initial: 0, steady: true, group: 'Colour', label, help: `Added to ${what}` });
const gain = (label: string, what: string): RangeParam =>
  range(0, 20, {
    initial: 1,
    unit: '×',
    taper: 3,
    steady: true,
    group: 'Colour',
    label,
    help: `Multiplies ${what}`,
  });

export const neuromute = defineVisual({
  name: 'neuromute',
  help: 'A ribbon of circles and arcs that roams the frame',
  shader: MARKS_ONLY,
  params: {
    'trail-length': integer(1, 350, {
      initial: 180,
      group: 'Shape',
      help: 'Number of circles in the ribbon',
    }),
    modulo: integer(1, 20, {
      initial: 1,
      taper: 2,
      group: 'Shape',
      label: 'Every',
      help: 'Draws only one circle in this many',
    }),
    'min-width': range(1, 596, {
      initial: 1,
      unit: 'px',
      taper: 2,
      group: 'Shape',
      label: 'Least radius',
      help: 'Radius of the smallest circle',
    }),
    'width-mode': integer(1, PROFILES.length, {
      initial: 1,
      group: 'Shape',
      label: 'Profile',
      help: 'How the radius changes along the ribbon',
    }),
    'arc-mode': integer(1, ARCS.length, {
      initial: 1,
      group: 'Shape',
      label: 'Arc',
      help: 'Whole circles (1), fixed arcs (2 to 5) or turning arcs',
    }),
    'line-width': range(1, 20, { initial: 4, unit: 'px', group: 'Line', help: 'Thickness of a circle' }),
    'line-mode': integer(1, 3, {
      initial: 1,
      group: 'Line',
      label: 'Ends',
      help: 'Cut (1), round (2) or square (3) ends',
    }),
    'dash-mode': toggle(true, { group: 'Line', label: 'Dashes', help: 'Breaks the line into dashes' }),
    'dash-length': range(1, 30, { initial: 12, unit: 'px', group: 'Line', help: 'Length of a dash' }),
    'gap-length': range(1, 100, { initial: 10, unit: 'px', group: 'Line', help: 'Space between dashes' }),
    'fill-mode': toggle(false, { group: 'Fill', label: 'Fill', help: 'Fills some of the circles' }),
    'fill-rand': toggle(false, {
      group: 'Fill',
      label: 'At random',
      help: 'Picks the filled circles by chance',
    }),
    'fill-freq': integer(1, 200, {
      initial: 1,
      taper: 2,
      group: 'Fill',
      label: 'One in',
      help: 'Fills one circle in this many',
    }),
    'color-mode': integer(1, PALETTES.length, {
      initial: 1,
      group: 'Colour',
      label: 'Palette',
      help: 'Ramps (1 to 4), rainbows (5 to 8), by place (9 to 11), stripes (12, 13) or white',
    }),
    'global-alpha': range(0, 1, {
      initial: 1,
      steady: true,
      group: 'Colour',
      label: 'Opacity',
      help: 'How solid the ribbon is',
    }),
    'global-shift': shift('Shift', 'every channel'),
    'global-amp': gain('Gain', 'every channel'),
    'red-shift': shift('Red shift', 'red'),
    'red-amp': gain('Red gain', 'red'),
    'green-shift': shift('Green shift', 'green'),
    'green-amp': gain('Green gain', 'green'),
    'blue-shift': shift('Blue shift', 'blue'),
    'blue-amp': gain('Blue gain', 'blue'),
    ...PATH_PARAMS,
  },
  animate(values, tick) {
    const [length, width] = [values['trail-length'], values['line-width']];
    const pathAt = followPath(tick, values);
    const punches = tick.trail('punch', tick.punch, 350);
    const turn = tick.phase('turn', TAU / 2);
    const born = Math.floor(tick.phase('born', FRAME_RATE, 2 ** 20));
    const cap = values['line-mode'] === 3 ? width : 0;
    const dashed = values['dash-mode'] && values['gap-length'] > cap;

    const graded = (color: Rgb): Rgb =>
      (['red', 'green', 'blue'] as const).map((name, i) => {
        const level = color[i]! * values[`${name}-amp`] * values['global-amp'];
        return clamp(level + (values[`${name}-shift`] + values['global-shift']) / 255, 0, 1);
      });

    const source: Mark[] = [];
    for (let age = length - 1 - ((length - 1) % values.modulo); age >= 0; age -= values.modulo) {
      const bead = { age, along: age / length, turn, ...pathAt(age) };
      const size = values['min-width'] + Math.min(length, 200) * PROFILES[values['width-mode'] - 1]!(bead);
      // A hit swells the head, and the swelling travels down the ribbon.
      const radius = size * (1 + 0.5 * punches[age]!);
      const [angle, share] = ARCS[values['arc-mode'] - 1]!(bead);
      const lot = values['fill-rand'] ? hash(tick.frame.seed, born - age) : age;
      const mark = {
        shape: 'circle',
        x: bead.x,
        y: bead.y,
        angle,
        sweep: share < 1 ? TAU * share : undefined,
        color: graded(PALETTES[values['color-mode'] - 1]!(bead)),
        alpha: values['global-alpha'] * Math.min(1, 6 * (1 - bead.along)),
      } as const;
      if (values['fill-mode'] && lot % values['fill-freq'] === 0)
        source.push({ ...mark, radius, shadow: share < 1 ? 0 : 8 });
      else {
        source.push({
          ...mark,
          radius: radius + width / 2,
          hole: radius - width / 2,
          dash: dashed ? [values['dash-length'] + cap, values['gap-length'] - cap] : undefined,
          roundEnds: values['line-mode'] === 2,
        });
      }
    }
    return { source };
  },
  presets: {
    Slinky: {
      'trail-length': 220,
      modulo: 2,
      'min-width': 20,
      'width-mode': 3,
      'line-width': 3,
      'dash-mode': false,
      'color-mode': 6,
    },
    Plankton: {
      'trail-length': 260,
      modulo: 3,
      'min-width': 30,
      'width-mode': 5,
      'line-width': 7,
      'line-mode': 2,
      'dash-length': 1,
      'gap-length': 26,
      'color-mode': 2,
    },
    Dragon: { 'trail-length': 150, modulo: 2, 'min-width': 8, 'fill-mode': true, 'color-mode': 1 },
    Turbine: {
      'trail-length': 180,
      'min-width': 110,
      'width-mode': 2,
      'arc-mode': 8,
      'line-width': 5,
      'dash-mode': false,
      'color-mode': 4,
      wander: 0.25,
    },
  },
});
