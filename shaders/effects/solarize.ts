import { defineEffect } from '../../app/model/effect';
import { range, type RangeParam } from '../../app/model/params';
import shader from './solarize.glsl';

const gain = (channel: string): RangeParam =>
  range(0, 2, { initial: 1, unit: '×', help: `Gain of ${channel} in the inverted areas` });

export const solarize = defineEffect({
  name: 'solarize',
  help: 'Inverts the bright parts',
  stage: 'color',
  joinsLayer: true,
  shader,
  params: {
    threshold: range(0, 1, { initial: 0.5, help: 'Brightness above which colours invert' }),
    amount: range(0, 1, { initial: 1, help: 'How far they invert' }),
    red: gain('red'),
    green: gain('green'),
    blue: gain('blue'),
  },
});
