import { defineEffect } from '../../app/model/effect';
import { range } from '../../app/model/params';
import shader from './vignette.glsl';

export const vignette = defineEffect({
  name: 'vignette',
  help: 'Darkens the edges',
  stage: 'color',
  shader,
  params: {
    strength: range(0, 1, { initial: 0.85, help: 'Darkness at the edge' }),
    radius: range(0, 1, { initial: 0.35, help: 'Where the darkening starts. 1 is the corners' }),
    softness: range(0.01, 1, { initial: 0.65, help: 'Width of the fall-off' }),
  },
});
