import { color, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './crystal.glsl';
import { withHelpers } from './shared';

export const crystal = defineVisual({
  name: 'crystal',
  help: 'Shifting facets that catch the light',
  shader: withHelpers(shader),
  params: {
    zoom: range(0.4, 3, { initial: 1, unit: '×', taper: 2, help: 'Size of the facets' }),
    bulge: range(0, 1, { initial: 0.5, help: 'How much larger they are in the middle' }),
    edges: range(0, 3, { initial: 0.8, help: 'Brightness of the seams' }),
    first: color('#7a1fff', { label: 'Colour 1', help: 'Some of the facets' }),
    second: color('#14c8ff', { label: 'Colour 2', help: 'The others' }),
  },
  presets: {
    Ruby: { zoom: 1.6, edges: 0.3, first: '#ff0a28', second: '#c80a6e' },
    Ice: { zoom: 0.7, bulge: 1, edges: 1.4, first: '#1450c8', second: '#78dcff', speed: 0.5 },
    Obsidian: { zoom: 1.2, bulge: 0.2, edges: 3, first: '#280804', second: '#782000' },
    Emerald: { zoom: 0.5, bulge: 0.8, edges: 0, first: '#00c85a', second: '#d2c814', speed: 2 },
  },
});
