import { defineEffect } from '../../app/model/effect';
import { OPERATIONS } from '../../app/model/mixing';
import { choice } from '../../app/model/params';
import { step, type Snippet } from '../../app/model/picture';
import { composite } from '../lib/blend';
import shader from './mirror.glsl';

const FOLD: Snippet = { name: 'fold', stage: 'coord', shader };

const FLIP: Snippet = {
  name: 'flip',
  stage: 'coord',
  shader: 'vec2 effect(vec2 uv) { return vec2(1.0 - uv.x, uv.y); }',
};

export const mirror = defineEffect({
  name: 'mirror',
  help: 'Reflects a half or a quarter, or layers a flipped copy',
  stage: 'passes',
  params: {
    mode: choice(['vertical', 'horizontal', 'quad', 'layer'], {
      initial: 'vertical',
      help: 'An upright mirror, a level one, both, or a flipped copy over the whole picture',
    }),
    corner: choice(['top-left', 'top-right', 'bottom-left', 'bottom-right'], {
      initial: 'top-right',
      help: 'The part that is kept',
    }),
    blend: choice(OPERATIONS, { initial: 'screen', help: 'How the copy is drawn in layer mode' }),
  },
  render(input, { mode, corner, blend, mix }) {
    if (mode === 'layer') return composite(blend, input, step(FLIP, [input]), mix);
    const x = corner.endsWith('left') ? -1 : 1;
    const y = corner.startsWith('top') ? -1 : 1;
    return step(FOLD, [input], { side: [mode === 'horizontal' ? 0 : x, mode === 'vertical' ? 0 : y] }, mix);
  },
});
