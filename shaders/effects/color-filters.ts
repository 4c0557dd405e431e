/** The colour filters of CSS. The figures are those of W3C Filter Effects. */
import { defineEffect, type Effect } from '../../app/model/effect';
import { radians } from '../../app/model/math';
import { range, type RangeParam } from '../../app/model/params';

/** `formula` is GLSL for the new colour, given the old one as `c`. */
const shaderOf = (formula: string): string => `vec4 effect(vec4 color, vec2 uv) {
  vec3 c = color.rgb;
  return vec4(clamp(${formula}, 0.0, 1.0), color.a);
}`;

function filter(name: string, help: string, amount: RangeParam, formula: string): Effect {
  return defineEffect({ name, help, stage: 'color', shader: shaderOf(formula), params: { amount } });
}

const factor = (initial: number): RangeParam =>
  range(0, 3, { initial, unit: '×', help: '1 changes nothing' });
const share = range(0, 1, { initial: 1, help: '0 changes nothing' });

const GREY = 'vec3(dot(c, vec3(0.2126, 0.7152, 0.0722)))';
const SEPIA = 'c * mat3(0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131)';
const QUARTER_TURN = 'c * mat3(-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072)';

export const brightness = filter('brightness', 'Brightens or darkens', factor(1.4), 'c * params.amount');

export const contrast = filter(
  'contrast',
  'Spreads or flattens the tones',
  factor(1.5),
  '(c - 0.5) * params.amount + 0.5',
);

export const grayscale = filter('grayscale', 'Drains the colour', share, `mix(c, ${GREY}, params.amount)`);

export const invert = filter('invert', 'Makes a negative', share, 'mix(c, 1.0 - c, params.amount)');

export const saturate = filter(
  'saturate',
  'Strengthens or weakens colours',
  factor(2),
  `mix(${GREY}, c, params.amount)`,
);

export const sepia = filter(
  'sepia',
  'Tones like an old photograph',
  share,
  `mix(c, ${SEPIA}, params.amount)`,
);

export const hueRotate = defineEffect({
  name: 'hue-rotate',
  help: 'Turns the colour wheel',
  stage: 'color',
  shader: shaderOf(`mix(${GREY}, c, params.cosine) + ${QUARTER_TURN} * params.sine`),
  params: {
    amount: range(0, 360, { initial: 120, unit: '°', label: 'Angle', help: 'How far the hues turn' }),
  },
  uniforms: ({ amount }) => ({ cosine: Math.cos(radians(amount)), sine: Math.sin(radians(amount)) }),
});
