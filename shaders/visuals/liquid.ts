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
});
