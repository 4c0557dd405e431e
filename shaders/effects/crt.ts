import { defineEffect } from '../../app/model/effect';
import { range } from '../../app/model/params';
import shader from './crt.glsl';

export const crt = defineEffect({
  name: 'crt',
  label: 'CRT',
  help: 'Shows the picture on an old tube',
  stage: 'sample',
  shader,
  params: {
    curve: range(0, 1, { initial: 0.3, help: 'Bulge of the glass' }),
    lines: range(0, 1, { initial: 0.6, help: 'Darkness between the lines' }),
    pitch: range(2, 20, { initial: 5, unit: 'px', help: 'Distance from line to line' }),
    mask: range(0, 1, { initial: 0.3, help: 'Strength of the red, green and blue stripes' }),
  },
});
