import { defineEffect } from '../../app/model/effect';
import { radians } from '../../app/model/math';
import { choice, integer, range } from '../../app/model/params';
import shader from './kaleidoscope.glsl';

export const kaleidoscope = defineEffect({
  name: 'kaleidoscope',
  help: 'Repeats a wedge of the picture around the centre',
  stage: 'coord',
  shader,
  params: {
    mode: choice(['segments', 'quarters'], {
      initial: 'segments',
      help: 'Equal segments, or four mirrored quarters with one fold in each',
    }),
    segments: integer(2, 64, { initial: 8, taper: 2, help: 'Number of segments, made even' }),
    angle: range(25, 180, { initial: 68, unit: '°', help: 'Twice the slope of the fold in each quarter' }),
    zoom: range(0.25, 4, { initial: 1, unit: '×', taper: 2, help: 'Enlarges the pattern' }),
    spin: range(-180, 180, { initial: 0, unit: '°/s', help: 'Turns the pattern clockwise' }),
  },
  clock: ({ spin }) => radians(spin),
});
