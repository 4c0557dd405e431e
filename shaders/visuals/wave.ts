import { TAU } from '../../app/model/math';
import { color, integer, range, toggle, toRgb } from '../../app/model/params';
import { defineVisual, STAGE_HEIGHT } from '../../app/model/visual';
import { COLOR_MODE, cycling, withHelpers } from './shared';
import shader from './wave.glsl';

export const wave = defineVisual({
  name: 'wave',
  help: 'A ripple that runs through a grid of dots',
  shader: withHelpers(shader),
  params: {
    speed: range(1, 500, {
      initial: 50,
      unit: 'ms',
      taper: 2,
      label: 'Step time',
      help: 'How long the ripple takes from dot to dot',
    }),
    radius: range(0, 100, {
      initial: 15,
      unit: 'px',
      help: 'Radius of a full dot, and the dots from one crest to the next',
    }),
    cols: integer(0, 40, { initial: 20, group: 'Grid', label: 'Columns', help: 'Dots across' }),
    rows: integer(0, 30, { initial: 15, group: 'Grid', help: 'Dots down' }),
    'clamp-distribution-to-width': toggle(true, {
      group: 'Grid',
      label: 'Fill the frame',
      help: 'Spreads the dots over the frame',
    }),
    gap: range(0, 100, {
      initial: 0,
      unit: 'px',
      group: 'Grid',
      help: 'Added to the radius to space dots that do not fill the frame',
    }),
    'offset-x': range(-500, 500, {
      initial: 0,
      unit: 'px',
      steady: true,
      group: 'Grid',
      label: 'Across',
      help: 'Moves the grid right',
    }),
    'offset-y': range(-500, 500, {
      initial: 0,
      unit: 'px',
      steady: true,
      group: 'Grid',
      label: 'Down',
      help: 'Moves the grid down',
    }),
    color: color('#ff0000', { group: 'Colour', label: 'Colour', help: 'Colour of the dots' }),
    'wave-color-mode': COLOR_MODE,
  },
  animate(values, tick) {
    const { width, height } = tick.frame.size;
    const spread = [
      (STAGE_HEIGHT * width) / height / Math.max(values.cols, 1),
      STAGE_HEIGHT / Math.max(values.rows, 1),
    ];
    const packed = Math.max(values.radius + values.gap, 1);
    return {
      uniforms: {
        pitch: values['clamp-distribution-to-width'] ? spread : [packed, packed],
        ripple: tick.phase('ripple', (1000 * TAU) / values.speed / Math.max(values.radius, 1)),
        ink:
          values['wave-color-mode'] === 'cycle'
            ? cycling(tick, 'ink', [500, 850, 1000])
            : toRgb(values.color),
      },
    };
  },
  presets: {
    Halftone: { cols: 40, rows: 23, radius: 19, speed: 70, color: '#14d8ff' },
    Bulbs: { cols: 12, rows: 7, radius: 46, speed: 25, color: '#ffb01c' },
    Curtain: { cols: 32, rows: 18, radius: 16.3, speed: 90, color: '#ff1f9e' },
    Panel: {
      cols: 19,
      rows: 10,
      radius: 22,
      gap: 36,
      speed: 60,
      'clamp-distribution-to-width': false,
      'wave-color-mode': 'cycle',
    },
  },
});
