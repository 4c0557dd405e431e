import { defineEffect } from '../../app/model/effect';
import { color, range, toRgb } from '../../app/model/params';
import { step, type Snippet } from '../../app/model/picture';
import { composite } from '../lib/blend';
import { gaussian } from '../lib/gaussian';
import shader from './drop-shadow.glsl';

const SHADOW: Snippet = { name: 'shadow', stage: 'combine', shader };

export const dropShadow = defineEffect({
  name: 'drop-shadow',
  help: 'Casts a shadow, seen where the picture is see-through',
  stage: 'passes',
  params: {
    x: range(-100, 100, { initial: 12, unit: 'px', help: 'How far right the shadow falls' }),
    y: range(-100, 100, { initial: 12, unit: 'px', help: 'How far down the shadow falls' }),
    blur: range(0, 100, { initial: 8, unit: 'px', taper: 2, help: 'Softness of the shadow' }),
    color: color('#ff0000', { label: 'Colour', help: 'Colour of the shadow' }),
  },
  render(input, { x, y, blur, color, mix }, passes) {
    const picture = passes.draw(input);
    const shadow = step(SHADOW, [gaussian(passes, picture, blur, x, y)], { color: toRgb(color) });
    return composite('destination-over', picture, shadow, mix);
  },
});
