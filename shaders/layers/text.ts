import { choice, color, integer, range, text as textParam, toggle } from '../../app/model/params';
import { defineDrawing, pixels, scaleOf } from './drawing';

const shader = `vec4 effect(vec2 uv) {
  vec2 from = 0.5 + staged(uv) / (params.size * params.sheet);
  vec4 type = source(from) * inside(from);
  return vec4(params.color * type.r + params.strokeColor * (type.a - type.r), type.a);
}`;

export const text = defineDrawing({
  name: 'text',
  help: 'Your own words',
  still: true,
  shader,
  params: {
    text: textParam('TEXT', { help: 'What it says' }),
    font: textParam('sans-serif', { help: 'The name of an installed font, or serif or monospace' }),
    size: range(4, 1200, { initial: 140, unit: 'px', taper: 2, steady: true, help: 'Height of the type' }),
    weight: integer(100, 900, { initial: 700, help: '400 is regular and 700 bold' }),
    italic: toggle(false, { help: 'Slants the type' }),
    color: color('#ffffff', { label: 'Colour', help: 'Colour of the type' }),
    align: choice(['left', 'centre', 'right'], { initial: 'centre', help: 'How the lines line up' }),
    wrap: { ...pixels(3000, 0, 'Breaks lines at this width, unless it is 0'), steady: true },
    spacing: range(-0.2, 2, { initial: 0, unit: 'em', help: 'Room between the letters' }),
    leading: range(0.5, 3, { initial: 1.15, unit: 'em', help: 'From one line to the next' }),
    stroke: pixels(40, 0, 'Width of a line round the letters'),
    'stroke-color': color('#000000', { label: 'Stroke colour', help: 'Colour of that line' }),
    hollow: toggle(false, { help: 'Draws only the line, in the colour of the type' }),
  },
  animate({ text, font, size, weight, italic, align, wrap, spacing, leading, stroke, hollow, ...layer }) {
    const setting = { weight, italic, align, spacing, leading, wrap: wrap / size, stroke: stroke / size };
    return { source: { text, font, size: size * scaleOf(layer), layout: 'lines', outline: hollow, setting } };
  },
  box({ size }, { sheet }) {
    const [width, height] = sheet as readonly [number, number];
    return [size * width, size * height];
  },
});
