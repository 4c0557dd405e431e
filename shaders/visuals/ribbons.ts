import { color, integer, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './ribbons.glsl';

export const ribbons = defineVisual({
  name: 'ribbons',
  help: 'Strands of light, weaving',
  shader,
  params: {
    strands: integer(1, 16, { initial: 8, help: 'Number of strands' }),
    height: range(0, 2, { initial: 1, help: 'How far they swing' }),
    waves: range(0.5, 10, { initial: 3, help: 'How tightly they wind' }),
    fan: range(0, 1, { initial: 0.45, help: 'How far they spread apart' }),
    glow: range(0.2, 4, { initial: 1.3, help: 'Thickness of the light' }),
    first: color('#18ffa8', { label: 'Colour 1', help: 'The first strand' }),
    second: color('#7a2aff', { label: 'Colour 2', help: 'The last strand' }),
  },
  presets: {
    Aurora: { strands: 12, height: 1.2, waves: 1.6, fan: 0.25, glow: 2, speed: 0.6 },
    Helix: { strands: 2, waves: 7, fan: 1, glow: 3, first: '#ff2060', second: '#20a0ff', speed: 2 },
    Silk: { strands: 16, height: 1.4, waves: 2.4, fan: 0.3, glow: 0.6, first: '#ffb020', second: '#ff2050' },
    Voltage: { strands: 5, height: 0.7, waves: 10, fan: 0.8, first: '#40d0ff', second: '#4030ff', speed: 3 },
  },
});
