import { TAU } from '../../app/model/math';
import { choice, color, range, toRgb } from '../../app/model/params';
import { defineVisual, STAGE_HEIGHT } from '../../app/model/visual';
import shader from './bars.glsl';
import { backgroundMode, backgroundOf, COLOR_MODE, cycled, cycleParams, withHelpers } from './shared';

export const bars = defineVisual({
  name: 'bars',
  help: 'A spectrum analyser, which rolls like a swell in silence',
  shader: withHelpers(shader),
  params: {
    'bar-width': range(0.1, 25, { initial: 2.5, taper: 2, help: 'Width of a bar, in 256ths of the frame' }),
    'bar-height': range(0.1, 5, { initial: 1, unit: '×', taper: 2, help: 'Height of the bars' }),
    direction: choice(['up', 'down'], { initial: 'up', help: 'Whether the bars stand or hang' }),
    'wave-speed': range(0.01, 250, {
      initial: 10,
      unit: 'ms',
      taper: 3,
      label: 'Wave period',
      help: 'How slowly the swell rolls in silence',
    }),
    'bar-color': color('#33ee55', { group: 'Colour', label: 'Colour', help: 'Colour of the bars' }),
    'bar-color-mode': COLOR_MODE,
    'background-color': color('#181818', {
      group: 'Colour',
      label: 'Background',
      help: 'Colour behind the bars',
    }),
    'bg-color-mode': backgroundMode('selected'),
    ...cycleParams(2000),
  },
  animate(values, tick) {
    const ink = values['bar-color-mode'] === 'cycle' ? cycled(tick, values) : toRgb(values['bar-color']);
    const paper = backgroundOf(values['bg-color-mode'], ink, toRgb(values['background-color']));
    const travel = tick.phase('travel', (1000 * TAU) / STAGE_HEIGHT / values['wave-speed']);
    return { uniforms: { ink, paper, travel } };
  },
  presets: {
    Skyline: { 'bar-width': 9, 'bar-color': '#ff9d1c', 'background-color': '#14031f' },
    Icicles: { 'bar-width': 1.4, direction: 'down', 'bar-color': '#58d5ff', 'background-color': '#000614' },
    Pillars: { 'bar-width': 22, 'bar-color-mode': 'cycle', 'bg-color-mode': 'match', 'wave-speed': 5 },
    Furnace: { 'bar-width': 4, 'bar-height': 1.25, 'bar-color': '#ff1f3d', 'background-color': '#000000' },
  },
});
