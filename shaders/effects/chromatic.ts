import { defineEffect } from '../../app/model/effect';
import { radians } from '../../app/model/math';
import { choice, range } from '../../app/model/params';
import shader from './chromatic.glsl';

export const chromatic = defineEffect({
  name: 'chromatic',
  label: 'Chromatic aberration',
  help: 'Pulls red and blue apart',
  stage: 'sample',
  shader,
  params: {
    offset: range(0, 200, { initial: 8, unit: 'px', taper: 2, help: 'How far red and blue move' }),
    mode: choice(['linear', 'radial'], {
      initial: 'linear',
      help: 'In one direction, or out from the centre',
    }),
    angle: range(0, 360, { initial: 0, unit: '°', help: 'Where red moves in linear mode' }),
  },
  uniforms: ({ angle }) => ({ direction: [Math.cos(radians(angle)), Math.sin(radians(angle))] }),
});
