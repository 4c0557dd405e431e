import { color, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './grid.glsl';
import { withHelpers } from './shared';

export const grid = defineVisual({
  name: 'grid',
  help: 'A neon plain running towards the sun',
  shader: withHelpers(shader),
  params: {
    size: range(0.05, 0.4, { initial: 0.24, label: 'Sun size', help: 'Radius of the sun' }),
    hills: range(0, 1, { initial: 0.7, help: 'Height of the skyline' }),
    sun: color('#ff1f6b', { help: 'Colour of the sun and the haze' }),
    lines: color('#18b8ff', { help: 'Colour of the grid' }),
  },
  presets: {
    Outrun: { size: 0.32, hills: 1, sun: '#ff5a14', lines: '#ff1fd0', speed: 2 },
    Mainframe: { size: 0.12, hills: 0.4, sun: '#12d65c', lines: '#2bff6a' },
    Glacier: { size: 0.2, hills: 1, sun: '#2f6bff', lines: '#9be8ff', speed: 0.5 },
    'Red giant': { size: 0.4, hills: 0, sun: '#ff1414', lines: '#ff9514' },
  },
});
