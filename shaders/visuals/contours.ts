import { color, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './contours.glsl';
import { withHelpers } from './shared';

export const contours = defineVisual({
  name: 'contours',
  help: 'A map of hills that never keep still',
  shader: withHelpers(shader),
  params: {
    zoom: range(0.3, 4, { initial: 1, unit: '×', taper: 2, help: 'Size of the hills' }),
    levels: range(2, 24, { initial: 9, help: 'How many lines there are' }),
    width: range(1, 12, { initial: 3, unit: 'px', help: 'Thickness of a line' }),
    first: color('#2448ff', { label: 'Colour 1', help: 'The valleys' }),
    second: color('#ff6a14', { label: 'Colour 2', help: 'The peaks' }),
  },
  presets: {
    Survey: { zoom: 0.6, levels: 12, width: 2, first: '#00c86a', second: '#d8ff30' },
    Thermal: { zoom: 1.8, levels: 14, width: 5, first: '#8a14ff', second: '#ff3014' },
    Trench: { zoom: 1.2, levels: 20, width: 2, first: '#0828ff', second: '#14f0ff', speed: 0.6 },
    Neon: { zoom: 0.8, levels: 4, width: 7, first: '#ff1490', second: '#14d0ff', speed: 1.8 },
  },
});
