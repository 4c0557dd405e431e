/** The colour filters of CSS. Each is a matrix and an offset; the figures are those of W3C Filter Effects. */
import { defineEffect, type Effect } from '../../app/model/effect';
import { lerp, radians } from '../../app/model/math';
import { range, type RangeParam } from '../../app/model/params';
import shader from './color-filter.glsl';

/** Row by row. */
type Matrix = readonly number[];

const gain = (factor: number): Matrix => [factor, 0, 0, 0, factor, 0, 0, 0, factor];
const everyRow = (...row: number[]): Matrix => [...row, ...row, ...row];
const between = (from: Matrix, to: Matrix, t: number): Matrix => from.map((cell, i) => lerp(cell, to[i]!, t));

const IDENTITY = gain(1);
const GREY = everyRow(0.2126, 0.7152, 0.0722);
const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const QUARTER_TURN = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

function filter(
  name: string,
  help: string,
  amount: RangeParam,
  transform: (amount: number) => { matrix: Matrix; offset?: number },
): Effect {
  return defineEffect({
    name,
    help,
    stage: 'color',
    shader,
    params: { amount },
    uniforms: (values) => ({ offset: 0, ...transform(values.amount) }),
  });
}

const factor = (initial: number): RangeParam =>
  range(0, 3, { initial, unit: '×', help: '1 changes nothing' });
const share = range(0, 1, { initial: 1, help: '0 changes nothing' });

export const brightness = filter('brightness', 'Brightens or darkens', factor(1.4), (amount) => ({
  matrix: gain(amount),
}));

export const contrast = filter('contrast', 'Spreads or flattens the tones', factor(1.5), (amount) => ({
  matrix: gain(amount),
  offset: (1 - amount) / 2,
}));

export const grayscale = filter('grayscale', 'Drains the colour', share, (amount) => ({
  matrix: between(IDENTITY, GREY, amount),
}));

export const invert = filter('invert', 'Makes a negative', share, (amount) => ({
  matrix: gain(1 - 2 * amount),
  offset: amount,
}));

export const saturate = filter('saturate', 'Strengthens or weakens colours', factor(2), (amount) => ({
  matrix: between(GREY, IDENTITY, amount),
}));

export const sepia = filter('sepia', 'Tones like an old photograph', share, (amount) => ({
  matrix: between(IDENTITY, SEPIA, amount),
}));

export const hueRotate = filter(
  'hue-rotate',
  'Turns the colour wheel',
  range(0, 360, { initial: 120, unit: '°', label: 'Angle', help: 'How far the hues turn' }),
  (degrees) => ({
    matrix: between(GREY, IDENTITY, Math.cos(radians(degrees))).map(
      (cell, i) => cell + Math.sin(radians(degrees)) * QUARTER_TURN[i]!,
    ),
  }),
);
