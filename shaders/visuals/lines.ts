import { radians } from '../../app/model/math';
import { choice, color, integer, range, toggle, toRgb } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './lines.glsl';
import { backgroundMode, backgroundOf, cycling, FRAME_RATE, withHelpers } from './shared';

export const lines = defineVisual({
  name: 'lines',
  help: 'Stripes that scroll and turn',
  shader: withHelpers(shader),
  params: {
    speed: range(0, 100, {
      initial: 0.0001,
      unit: 'px',
      taper: 3,
      help: 'How far they scroll in a sixtieth of a second',
    }),
    count: integer(1, 1000, { initial: 100, taper: 3, help: 'Number of stripes' }),
    width: range(1, 1000, { initial: 5, unit: 'px', taper: 3, help: 'Width of a stripe' }),
    gap: range(0, 1000, { initial: 15, unit: 'px', taper: 3, help: 'Space between stripes' }),
    angle: range(0, 360, { initial: 0, unit: '°', group: 'Rotation', help: 'Slant of the stripes' }),
    'auto-rotate': toggle(true, { group: 'Rotation', help: 'Keeps them turning' }),
    'auto-rotate-speed': range(0, 50, {
      initial: 1,
      unit: '°',
      taper: 3,
      group: 'Rotation',
      label: 'Turn',
      help: 'How far they turn in a sixtieth of a second',
    }),
    color: color('#ff0000', { group: 'Colour', label: 'Colour', help: 'Colour of the stripes' }),
    'color-mode': choice(['normal', 'cycle'], {
      initial: 'normal',
      group: 'Colour',
      label: 'Colour mode',
      help: 'The chosen colour, or one that keeps changing',
    }),
    'bg-color-mode': backgroundMode('black'),
    'feedback-enabled': toggle(true, { group: 'Trails', label: 'Trails', help: 'Leaves trails' }),
    'feedback-level': range(0, 1, {
      initial: 0.005,
      group: 'Trails',
      label: 'Keep',
      help: 'Share of a trail that outlasts a sixtieth of a second',
    }),
  },
  animate(values, tick) {
    const turn = values['auto-rotate'] ? radians(values['auto-rotate-speed']) * FRAME_RATE : 0;
    const angle = radians(values.angle) + tick.phase('turn', turn);
    const ink =
      values['color-mode'] === 'cycle' ? cycling(tick, 'ink', [2500, 3500, 4500]) : toRgb(values.color);
    const keep = values['feedback-enabled'] ? values['feedback-level'] : 0;
    return {
      source: 'previous',
      uniforms: {
        ink,
        paper: backgroundOf(values['bg-color-mode'], ink),
        heading: [Math.cos(angle), Math.sin(angle)],
        scroll: tick.phase('scroll', (values.speed * FRAME_RATE) / (values.width + values.gap), 1),
        kept: tick.delta > 0 ? keep ** (tick.delta * FRAME_RATE) : 0,
      },
    };
  },
  presets: {
    Hazard: { width: 60, gap: 110, speed: 4, angle: 35, 'auto-rotate': false, color: '#ffc400' },
    Searchlights: {
      width: 6,
      gap: 170,
      speed: 2,
      'auto-rotate-speed': 0.5,
      'feedback-level': 0.93,
      color: '#19d9ff',
    },
    Blinds: {
      width: 12,
      gap: 48,
      speed: 1.5,
      angle: 90,
      'auto-rotate': false,
      'feedback-level': 0.85,
      color: '#ff2fa0',
    },
    Propeller: {
      count: 5,
      width: 16,
      gap: 60,
      'auto-rotate-speed': 1.6,
      'feedback-level': 0.94,
      'color-mode': 'cycle',
    },
  },
});
