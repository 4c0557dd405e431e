import { color, integer, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './rings.glsl';
import { withHelpers } from './shared';

export const rings = defineVisual({
  name: 'rings',
  help: 'The spectrum in turning rings, with the bass in the middle',
  shader: withHelpers(shader),
  params: {
    count: integer(1, 12, { initial: 4, help: 'Number of rings' }),
    segments: integer(8, 128, { initial: 64, help: 'About how many bars the outer ring has' }),
    size: range(0.4, 2.5, { initial: 1, unit: '×', help: 'Size of the whole' }),
    first: color('#ff1f6b', { label: 'Colour 1', help: 'The inner ring' }),
    second: color('#14a0ff', { label: 'Colour 2', help: 'The outer ring' }),
  },
  presets: {
    Iris: { count: 1, segments: 110, size: 1.15, first: '#14ffc8', second: '#1450ff' },
    Arena: { count: 9, segments: 90, size: 2.2, first: '#ffb014', second: '#ff1450' },
    Radar: { count: 7, segments: 18, first: '#c8ff14', second: '#0ac850', speed: 1.8 },
    Halo: { count: 2, segments: 128, size: 1.6, first: '#ff28d2', second: '#5a28ff' },
  },
});
