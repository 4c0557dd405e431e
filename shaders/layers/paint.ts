import { choice, color, range } from '../../app/model/params';
import { defineDrawing, pixels, twoColors } from './drawing';
import shader from './gradient.glsl';

export const fill = defineDrawing({
  name: 'fill',
  help: 'One colour',
  still: true,
  shader: 'vec4 effect(vec2 uv) { return vec4(params.color, 1.0); }',
  params: { color: color('#101020', { label: 'Colour', help: 'The colour' }) },
});

export const gradient = defineDrawing({
  name: 'gradient',
  help: 'One colour running into another',
  still: true,
  shader,
  params: {
    form: choice(['linear', 'radial'], { initial: 'linear', help: 'Along a line, or out from the centre' }),
    ...twoColors('Where it starts', 'Where it ends'),
    alpha2: range(0, 1, { initial: 1, label: 'Opacity 2', help: 'How solid it is where it ends' }),
    angle: range(-360, 360, {
      initial: 90,
      unit: '°',
      help: 'Which way a linear one runs: 0 is right, 90 down',
    }),
    length: pixels(3000, 720, 'From start to end'),
    middle: range(0.05, 0.95, { initial: 0.5, help: 'Where the colours are half and half' }),
  },
});
