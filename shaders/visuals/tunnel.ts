import { color, integer, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './tunnel.glsl';

export const tunnel = defineVisual({
  name: 'tunnel',
  help: 'A flight through neon frames',
  shader,
  params: {
    sides: integer(3, 12, { initial: 6, help: 'Sides of each frame' }),
    rings: range(1, 10, { initial: 4, help: 'How closely the frames follow each other' }),
    twist: range(-1, 1, { initial: 0.12, help: 'Turn from one frame to the next' }),
    sway: range(0, 1, { initial: 0.5, help: 'How far the tunnel bends' }),
    glow: range(0, 2, { initial: 0.8, help: 'Halo round the frames' }),
    first: color('#10d8ff', { label: 'Colour 1', help: 'One neon' }),
    second: color('#ff7a18', { label: 'Colour 2', help: 'The other neon' }),
  },
});
