import { color, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './contours.glsl';

export const contours = defineVisual({
  name: 'contours',
  help: 'A map of hills that never keep still',
  shader,
  params: {
    zoom: range(0.3, 4, { initial: 1, unit: '×', taper: 2, help: 'Size of the hills' }),
    levels: range(2, 24, { initial: 9, help: 'How many lines there are' }),
    width: range(1, 12, { initial: 3, unit: 'px', help: 'Thickness of a line' }),
    first: color('#2448ff', { label: 'Colour 1', help: 'The valleys' }),
    second: color('#ff6a14', { label: 'Colour 2', help: 'The peaks' }),
  },
});
