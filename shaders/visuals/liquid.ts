import { color, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './liquid.glsl';

export const liquid = defineVisual({
  name: 'liquid',
  help: 'Glossy dye, slowly stirred',
  shader,
  params: {
    zoom: range(0.3, 4, { initial: 1, unit: '×', taper: 2, help: 'Size of the folds' }),
    swirl: range(0, 2, { initial: 1, help: 'How hard it is stirred' }),
    gloss: range(0, 2, { initial: 0.7, help: 'Brightness of the highlights' }),
    first: color('#ff2a8a', { label: 'Colour 1', help: 'One dye' }),
    second: color('#2a6bff', { label: 'Colour 2', help: 'The other dye' }),
  },
  presets: {
    Magma: { zoom: 1.4, swirl: 1.3, gloss: 0.3, first: '#ff3d00', second: '#ffb21c' },
    Mercury: { swirl: 1.6, gloss: 1.6, first: '#5d6f8f', second: '#20283d', speed: 0.6 },
    Lagoon: { zoom: 0.6, swirl: 0.8, first: '#00ffc3', second: '#1447ff' },
    Venom: { zoom: 0.8, swirl: 1.9, gloss: 0.4, first: '#9dff00', second: '#9b1cff', speed: 1.4 },
  },
});
