import { defineEffect } from '../../app/model/effect';
import { range } from '../../app/model/params';
import { composite } from '../lib/blend';
import { gaussian } from '../lib/gaussian';

export const blur = defineEffect({
  name: 'blur',
  help: 'Softens the picture',
  stage: 'passes',
  params: { radius: range(0, 100, { initial: 8, unit: 'px', taper: 2, help: 'How far the blur spreads' }) },
  render(input, { radius, mix }, passes) {
    const sharp = passes.draw(input);
    return composite('copy', sharp, gaussian(passes, sharp, radius), mix);
  },
});
