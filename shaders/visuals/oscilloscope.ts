import { color, range, toggle, toRgb } from '../../app/model/params';
import { defineVisual, STAGE_HEIGHT } from '../../app/model/visual';
import shader from './oscilloscope.glsl';
import {
  backgroundMode,
  backgroundOf,
  COLOR_MODE,
  cycled,
  cycleParams,
  FRAME_RATE,
  withHelpers,
} from './shared';

export const oscilloscope = defineVisual({
  name: 'oscilloscope',
  help: 'The waveform as one glowing line',
  shader: withHelpers(shader),
  params: {
    'line-width': range(1, 100, { initial: 4, unit: 'px', taper: 2, help: 'Thickness of the line' }),
    'trails-enabled': toggle(false, { group: 'Trails', label: 'Trails', help: 'Leaves trails' }),
    'trails-fade': range(0.001, 1, {
      initial: 0.01,
      taper: 3,
      digits: 3,
      group: 'Trails',
      label: 'Fade',
      help: 'Share of a trail that is lost in a sixtieth of a second',
    }),
    'trails-distance': range(-20, 20, {
      initial: -2,
      unit: 'px',
      group: 'Trails',
      label: 'Drift',
      help: 'How far trails sink in a sixtieth of a second',
    }),
    'wave-color': color('#33ee55', { group: 'Colour', label: 'Colour', help: 'Colour of the line' }),
    'wave-color-mode': COLOR_MODE,
    'background-color': color('#181818', {
      group: 'Colour',
      label: 'Background',
      help: 'Colour behind the line',
    }),
    'bg-color-mode': backgroundMode('selected'),
    ...cycleParams(2000),
  },
  animate(values, tick) {
    const ink = values['wave-color-mode'] === 'cycle' ? cycled(tick, values) : toRgb(values['wave-color']);
    const frames = tick.delta * FRAME_RATE;
    return {
      source: 'previous',
      uniforms: {
        ink,
        paper: backgroundOf(values['bg-color-mode'], ink, toRgb(values['background-color'])),
        kept: values['trails-enabled'] && frames > 0 ? (1 - values['trails-fade']) ** frames : 0,
        drift: (values['trails-distance'] * frames) / STAGE_HEIGHT,
      },
    };
  },
  presets: {
    Phosphor: {
      'line-width': 5,
      'trails-enabled': true,
      'trails-fade': 0.12,
      'trails-distance': 0,
      'background-color': '#010a04',
    },
    Smoke: {
      'line-width': 3,
      'trails-enabled': true,
      'trails-fade': 0.03,
      'trails-distance': -7,
      'wave-color': '#ff7a1a',
      'background-color': '#000000',
    },
    Waterfall: {
      'trails-enabled': true,
      'trails-fade': 0.02,
      'trails-distance': 10,
      'wave-color-mode': 'cycle',
      'cycle-speed-r': 220,
      'cycle-speed-g': 350,
      'background-color': '#000000',
    },
    Tube: { 'line-width': 26, 'wave-color': '#ff1fb4', 'bg-color-mode': 'match' },
  },
});
