import { defineEffect } from '../../app/model/effect';
import { integer, toggle } from '../../app/model/params';
import shader from './pixelate.glsl';

export const pixelate = defineEffect({
  name: 'pixelate',
  help: 'Breaks the picture into flat cells',
  stage: 'coord',
  shader,
  params: {
    cells: integer(2, 512, { initial: 64, taper: 2, help: 'Number of cells across' }),
    square: toggle(true, { help: 'Square cells. Otherwise there are as many down as across' }),
  },
});
