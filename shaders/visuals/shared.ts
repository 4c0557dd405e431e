/** What several visuals have in common. */
import { clamp } from '../../app/model/math';
import { choice, range, type ChoiceParam, type RangeParam } from '../../app/model/params';
import { STAGE_HEIGHT, type Tick } from '../../app/model/visual';
import helpers from './shared.glsl';

export type Rgb = readonly number[];

/** Figures given for one frame are for one of this many a second. */
export const FRAME_RATE = 60;

/** One function a paragraph. */
const HELPERS = helpers.replaceAll('STAGE', STAGE_HEIGHT.toFixed(1)).split('\n\n');

/** The shader, after those functions of `shared.glsl` that it calls: the spectrum is uploaded only if named. */
export function withHelpers(shader: string): string {
  const called = HELPERS.filter((helper) => shader.includes(/^\w+ (\w+\()/m.exec(helper)![1]!));
  return [...called, shader].join('\n\n');
}

/** For a visual that is nothing but its marks. */
export const MARKS_ONLY = 'vec4 effect(vec2 uv) { return source(uv); }';

/** A colour whose channels each swing at their own pace, given in milliseconds for each radian. */
export function cycling(tick: Tick, name: string, paces: readonly number[]): Rgb {
  const levels = paces.map((pace, i) => 1 + Math.sin(2 * i + tick.phase(name + i, 1000 / Math.max(pace, 1))));
  // Left as they are, three unrelated waves spend most of their time near grey.
  const grey = 0.8 * Math.min(...levels);
  return levels.map((level) => (level - grey + 0.02) / (Math.max(...levels) - grey + 0.02));
}

/** A full colour, from red at 0 round to red at 1. */
export function hue(turn: number): Rgb {
  return [0, 1, 2].map((i) => clamp(0.5 + 0.75 * Math.cos(2 * Math.PI * (turn - i / 3)), 0, 1));
}

export function cycleParams(max: number): Record<`cycle-speed-${'r' | 'g' | 'b'}`, RangeParam> {
  const pace = (channel: string, initial: number): RangeParam =>
    range(1, max, {
      initial,
      unit: 'ms',
      taper: 2,
      group: 'Colour',
      label: `Cycle ${channel}`,
      help: `How slowly ${channel} swings while the colour cycles`,
    });
  return {
    'cycle-speed-r': pace('red', 500),
    'cycle-speed-g': pace('green', 850),
    'cycle-speed-b': pace('blue', 1000),
  };
}

export function cycled(tick: Tick, values: Record<keyof ReturnType<typeof cycleParams>, number>): Rgb {
  return cycling(tick, 'cycle', [values['cycle-speed-r'], values['cycle-speed-g'], values['cycle-speed-b']]);
}

export const COLOR_MODE = choice(['selected', 'cycle'], {
  initial: 'selected',
  group: 'Colour',
  label: 'Colour mode',
  help: 'The chosen colour, or one that keeps changing',
});

export function backgroundMode<Plain extends string>(
  plain: Plain,
): ChoiceParam<Plain | 'match' | 'opposite'> {
  return choice<Plain | 'match' | 'opposite'>([plain, 'match', 'opposite'], {
    initial: plain,
    group: 'Colour',
    label: 'Background mode',
    help: 'A plain background, a dark shade of the colour, or its opposite',
  });
}

/** The background for a mode, with its alpha. Left without a plain colour, a plain one is see-through. */
export function backgroundOf(mode: string, ink: Rgb, plain?: Rgb): number[] {
  if (mode === 'match') return [...ink.map((level) => 0.2 * level), 1];
  if (mode === 'opposite') return [...ink.map((level) => 1 - level), 1];
  return plain ? [...plain, 1] : [0, 0, 0, 0];
}

const group = 'Path';

/** These stand in for a mouse. */
export const PATH_PARAMS = {
  x: range(-1, 1, { initial: 0, group, steady: true, help: 'Middle of the path, from left to right' }),
  y: range(-1, 1, { initial: 0, group, steady: true, help: 'Middle of the path, from top to bottom' }),
  wander: range(0, 1, { initial: 0.75, group, help: 'How far it roams by itself' }),
};

const PATH_LENGTH = 350;

/** Where the path was, in stage pixels, up to 349 sixtieths of a second ago. */
export function followPath(
  tick: Tick,
  { x, y, wander }: Record<keyof typeof PATH_PARAMS, number>,
): (age: number) => { x: number; y: number } {
  const [xs, ys] = [tick.trail('x', x, PATH_LENGTH), tick.trail('y', y, PATH_LENGTH)];
  const now = tick.phase('path', 1, 200 * Math.PI);
  const { width, height } = tick.frame.size;
  return (age) => {
    const time = now - age / FRAME_RATE;
    const across = 0.7 * Math.sin(1.31 * time + 0.9) + 0.3 * Math.sin(2.93 * time);
    const down = 0.65 * Math.sin(2.17 * time) + 0.35 * Math.cos(3.71 * time);
    return {
      x: (0.5 * STAGE_HEIGHT * (xs[age]! + wander * across) * width) / height,
      y: 0.5 * STAGE_HEIGHT * (ys[age]! + wander * down),
    };
  };
}
