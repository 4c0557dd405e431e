import { color, integer, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './tunnel.glsl';
import { withHelpers } from './shared';

export const tunnel = defineVisual({
  name: 'tunnel',
  help: 'A flight through neon frames',
  shader: withHelpers(shader),
  params: {
    sides: integer(3, 12, { initial: 6, help: 'Sides of each frame' }),
    rings: range(1, 10, { initial: 4, help: 'How closely the frames follow each other' }),
    twist: range(-1, 1, { initial: 0.12, help: 'Turn from one frame to the next' }),
    sway: range(0, 1, { initial: 0.5, help: 'How far the tunnel bends' }),
    glow: range(0, 2, { initial: 0.8, help: 'Halo round the frames' }),
    first: color('#10d8ff', { label: 'Colour 1', help: 'One neon' }),
    second: color('#ff7a18', { label: 'Colour 2', help: 'The other neon' }),
  },
  presets: {
    Prism: { sides: 3, rings: 5, twist: 0.35, first: '#ff1fa8', second: '#2d5bff' },
    Corridor: { sides: 4, rings: 3, twist: 0, sway: 0.1, first: '#ff1818', second: '#ffd9c4', speed: 1.5 },
    Wormhole: { sides: 12, rings: 8, sway: 1, glow: 1.5, first: '#7a2aff', second: '#18ffd0' },
    Drill: { sides: 5, rings: 6, twist: -0.9, first: '#a8ff10', second: '#00a86b', speed: 2 },
  },
});
