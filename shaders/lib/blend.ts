import { OPERATIONS, type Blend, type Operation } from '../../app/model/mixing';
import { step, type Picture, type Snippet } from '../../app/model/picture';
import template from './blend.glsl';

const blended = (color: string): string => `overlap(below, above, ${color})`;

const FORMULAS: Record<Operation, string> = {
  screen: blended('screen(b, s)'),
  lighter: 'min(below + above, 1.0)',
  lighten: blended('max(b, s)'),
  'color-dodge': blended('dodge(b, s)'),
  multiply: blended('b * s'),
  darken: blended('min(b, s)'),
  'color-burn': blended('1.0 - dodge(1.0 - b, 1.0 - s)'),
  overlay: blended('hardLight(s, b)'),
  'soft-light': blended('softLight(b, s)'),
  'hard-light': blended('hardLight(b, s)'),
  difference: blended('abs(b - s)'),
  exclusion: blended('b + s - 2.0 * b * s'),
  hue: blended('withLuminosityOf(b, withSaturationOf(b, s))'),
  saturation: blended('withLuminosityOf(b, withSaturationOf(s, b))'),
  color: blended('withLuminosityOf(b, s)'),
  luminosity: blended('withLuminosityOf(s, b)'),
  'source-over': 'over(above, below)',
  'source-in': 'above * below.a',
  'source-out': 'above * (1.0 - below.a)',
  'source-atop': 'above * below.a + below * (1.0 - above.a)',
  'destination-over': 'over(below, above)',
  'destination-in': 'below * above.a',
  'destination-out': 'below * (1.0 - above.a)',
  'destination-atop': 'below * above.a + above * (1.0 - below.a)',
  xor: 'above * (1.0 - below.a) + below * (1.0 - above.a)',
  copy: 'above',
};

const SNIPPETS = Object.fromEntries(
  OPERATIONS.map((name) => [
    name,
    { name: `blend ${name}`, stage: 'combine', shader: template.replace('OPERATION', FORMULAS[name]) },
  ]),
) as Record<Operation, Snippet>;

const FADE: Snippet = {
  name: 'fade',
  stage: 'combine',
  shader: 'vec4 effect(vec4 color) { return color * params.opacity; }',
};

const OVER: Snippet = {
  name: 'over',
  stage: 'combine',
  shader: 'vec4 effect(vec4 above, vec4 below) { return over(above, below); }',
};

const FILL: Snippet = {
  name: 'fill',
  stage: 'sample',
  shader: 'vec4 effect(vec2 uv) { return params.color; }',
};

export const fill = (color: readonly number[]): Picture => step(FILL, [], { color });

export const NOTHING = fill([0, 0, 0, 0]);

export const fade = (picture: Picture, opacity: number): Picture => step(FADE, [picture], { opacity });

export const over = (above: Picture, below: Picture): Picture => step(OVER, [above, below]);

export interface Level {
  readonly picture: Picture;
  readonly opacity: number;
}

/** Only `below` at 0 and only `above` at 1. Halfway, `above` is drawn on `below` with the operation. */
export function crossfade(blend: Blend, below: Level, above: Level, position: number): Picture {
  // Leaving out the picture that cannot be seen means that it is never drawn.
  if (position <= 0) return fade(below.picture, below.opacity);
  if (position >= 1) return fade(above.picture, above.opacity);

  const inputs = [below.picture, above.picture];
  if (blend === 'dissolve') {
    const opacity = [below.opacity * (1 - position), above.opacity * position];
    return step(SNIPPETS.lighter, inputs, { opacity, weights: [0, 1, 0] });
  }
  const lean = 2 * position - 1;
  const weights = [Math.max(0, -lean), 1 - Math.abs(lean), Math.max(0, lean)];
  return step(SNIPPETS[blend], inputs, { opacity: [below.opacity, above.opacity], weights });
}

/** Draws `above` on `below`, and shows `mix` of the result. */
export function composite(operation: Operation, below: Picture, above: Picture, mix = 1): Picture {
  return step(SNIPPETS[operation], [below, above], { opacity: [1, 1], weights: [1 - mix, mix, 0] });
}
