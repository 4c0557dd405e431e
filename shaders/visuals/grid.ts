import { color, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './grid.glsl';

export const grid = defineVisual({
  name: 'grid',
  help: 'A neon plain running towards the sun',
  shader,
  params: {
    size: range(0.05, 0.4, { initial: 0.24, label: 'Sun size', help: 'Radius of the sun' }),
    hills: range(0, 1, { initial: 0.7, help: 'Height of the skyline' }),
    sun: color('#ff1f6b', { help: 'Colour of the sun and the haze' }),
    lines: color('#18b8ff', { help: 'Colour of the grid' }),
  },
});
