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
});
