import { color, integer, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './starfield.glsl';

export const starfield = defineVisual({
  name: 'starfield',
  help: 'Stars rushing past',
  shader,
  params: {
    stars: integer(20, 300, { initial: 140, help: 'How crowded it is' }),
    size: range(0.3, 4, { initial: 1.5, unit: '×', help: 'Size of a star' }),
    streak: range(0, 3, { initial: 1, help: 'Length of the tails' }),
    twist: range(-1, 1, { initial: 0, help: 'Bends the flight into a spiral' }),
    spin: range(-1, 1, { initial: 0.1, help: 'How fast the view rolls' }),
    first: color('#2a6bff', { label: 'Colour 1', help: 'Some of the stars' }),
    second: color('#ff5ad2', { label: 'Colour 2', help: 'The others' }),
  },
  animate: ({ spin }, tick) => ({ uniforms: { roll: tick.phase('roll', -0.15 * spin, 1) } }),
  presets: {
    Hyperspace: { stars: 240, streak: 3, spin: 0, first: '#1450ff', second: '#5ae6ff', speed: 2.5 },
    Drift: { stars: 120, size: 2.8, streak: 0, first: '#ffc878', second: '#5a8cff', speed: 0.4 },
    Vortex: { stars: 180, streak: 2.2, twist: 1, spin: 0.5, first: '#8c14ff', second: '#14ffb4' },
    Sparks: {
      stars: 70,
      size: 3.2,
      streak: 1.5,
      twist: -0.25,
      first: '#ff3c0a',
      second: '#ffaa14',
      speed: 1.6,
    },
  },
});
