import { choice, integer, range, toggle } from '../../app/model/params';
import { STAGE_HEIGHT } from '../../app/model/visual';
import { defineDrawing, pixels, scaleOf, twoColors } from './drawing';
import shader from './shape.glsl';

export const shape = defineDrawing({
  name: 'shape',
  help: 'A line or a figure, once or many times',
  still: true,
  shader,
  params: {
    shape: choice(['circle', 'ellipse', 'arc', 'rectangle', 'polygon', 'line', 'curve'], {
      initial: 'circle',
      help: 'What is drawn',
    }),
    width: pixels(3000, 300, 'Its width, or its diameter'),
    height: pixels(3000, 200, 'Height of an ellipse or a rectangle, and how far a curve bows'),
    stroke: pixels(300, 6, 'Width of its line'),
    filled: toggle(false, { help: 'Fills it in' }),
    ...twoColors('Of the first copy', 'Of the last copy'),
    corner: pixels(500, 0, 'Rounds the corners of a rectangle'),
    sweep: range(0, 360, { initial: 270, unit: '°', help: 'How much of a circle an arc is' }),
    sides: integer(3, 12, { initial: 3, help: 'Of a polygon' }),
    count: integer(1, 64, { initial: 1, group: 'Copies', taper: 2, help: 'How many there are' }),
    grow: range(-300, 300, { initial: 60, group: 'Copies', unit: 'px', help: 'How much wider each is' }),
    'step-x': range(-500, 500, {
      initial: 0,
      group: 'Copies',
      unit: 'px',
      help: 'From one to the next, across',
    }),
    'step-y': range(-500, 500, {
      initial: 0,
      group: 'Copies',
      unit: 'px',
      help: 'From one to the next, down',
    }),
    turn: range(-180, 180, {
      initial: 0,
      group: 'Copies',
      unit: '°',
      help: 'How much further each is turned',
    }),
    orbit: { ...pixels(1000, 0, 'How far from the centre they turn'), group: 'Copies' },
    fade: range(0, 1, { initial: 0, group: 'Copies', help: 'How much fainter the last is' }),
  },
  animate: (values, { frame }) => ({
    uniforms: { pixel: STAGE_HEIGHT / frame.drawSize.height / scaleOf(values) },
  }),
  box({ shape, width, height, stroke, count, grow, orbit, 'step-x': across, 'step-y': down }) {
    const own = shape === 'line' ? 0 : ['circle', 'arc', 'polygon'].includes(shape) ? width : height;
    const around = stroke + 2 * orbit + Math.max(0, grow) * (count - 1);
    return [width + around + Math.abs(across) * (count - 1), own + around + Math.abs(down) * (count - 1)];
  },
});
