import { defineEffect } from '../../app/model/effect';
import { range } from '../../app/model/params';

export const opacity = defineEffect({
  name: 'opacity',
  help: 'Makes the picture see-through',
  stage: 'color',
  shader: 'vec4 effect(vec4 color, vec2 uv) { return vec4(color.rgb, color.a * params.amount); }',
  params: { amount: range(0, 1, { initial: 0.5, help: '1 changes nothing' }) },
});
