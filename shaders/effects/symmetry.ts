import { defineEffect } from '../../app/model/effect';
import { choice, range } from '../../app/model/params';
import shader from './symmetry.glsl';

export const symmetry = defineEffect({
  name: 'symmetry',
  help: 'Reflects the left onto the right, or the top onto the bottom',
  stage: 'sample',
  joinsLayer: true,
  shader,
  params: {
    mode: choice(['vertical', 'horizontal', 'both'], {
      initial: 'vertical',
      help: 'An upright axis, a level one, or both',
    }),
    position: range(0, 1, { initial: 0.5, help: 'Where the axes lie' }),
  },
});
