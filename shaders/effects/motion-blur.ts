import { defineEffect } from '../../app/model/effect';
import { range } from '../../app/model/params';
import { step, type Snippet } from '../../app/model/picture';
import { composite } from '../lib/blend';
import shader from './motion-blur.glsl';

const LAG: Snippet = { name: 'lag', stage: 'combine', shader };

export const motionBlur = defineEffect({
  name: 'motion-blur',
  help: 'Smears whatever moves',
  stage: 'passes',
  params: {
    length: range(0.01, 1, { initial: 0.12, unit: 's', taper: 2, help: 'How long a smear lingers' }),
  },
  render(input, { length, mix }, passes) {
    const now = passes.draw(input);
    const kept = Math.exp(-passes.frame.delta / length);
    return composite('copy', now, passes.keep(step(LAG, [now, passes.kept ?? now], { kept })), mix);
  },
});
