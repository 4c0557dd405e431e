import { defineEffect } from '../../app/model/effect';
import { range } from '../../app/model/params';
import { step, type Snippet } from '../../app/model/picture';
import { composite, fade } from '../lib/blend';
import { gaussian } from '../lib/gaussian';
import shader from './bloom.glsl';

const HIGHLIGHTS: Snippet = { name: 'highlights', stage: 'combine', shader };

export const bloom = defineEffect({
  name: 'bloom',
  help: 'Makes bright parts glow',
  stage: 'passes',
  params: {
    threshold: range(0, 1, { initial: 0.6, help: 'Brightness at which the glow starts' }),
    radius: range(1, 100, { initial: 24, unit: 'px', taper: 2, help: 'How far the glow reaches' }),
    strength: range(0, 4, { initial: 1, unit: '×', help: 'Brightness of the glow' }),
  },
  render(input, { threshold, radius, strength, mix }, passes) {
    const picture = passes.draw(input);
    const glow = gaussian(passes, step(HIGHLIGHTS, [picture], { threshold }), radius);
    return composite('lighter', picture, fade(glow, strength), mix);
  },
});
