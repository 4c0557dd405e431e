import { radians, wrap } from '../../app/model/math';
import { color, integer, range, toggle, toRgb } from '../../app/model/params';
import { defineVisual, STAGE_HEIGHT, type Mark } from '../../app/model/visual';
import { QUARK_RADIUS, quarkPump } from './quark';
import { FRAME_RATE, MARKS_ONLY } from './shared';

const RADIUS = 0.1875 * STAGE_HEIGHT;
/** On a beat it jumps to this size, and loses `SHRINK` of it in each sixtieth of a second. */
const [JUMP, SHRINK] = [2.5, 0.1];
/** An echo leaves the frame when it has grown this many times. */
const ECHO_GROWTH = 11;

export const pink = defineVisual({
  name: 'pink',
  help: 'One triangle, sending out echoes',
  shader: MARKS_ONLY,
  params: {
    'beat-sync': toggle(false, { help: 'Makes it jump on each beat' }),
    'quark-sync': toggle(false, {
      help: 'Gives it the size and the pump of a quark at its initial settings',
    }),
    color: color('#ff00e4', { label: 'Colour', help: 'Colour of the triangle' }),
    echoes: integer(0, 24, { initial: 4, help: 'Outlines that spread from it' }),
    twist: range(-180, 180, { initial: 0, unit: '°', help: 'How far an echo turns on its way out' }),
  },
  animate(values, tick) {
    const { beat, bpm } = tick.frame.music;
    const sinceBeat = values['beat-sync'] && bpm > 0 ? (wrap(beat, 1) * 60) / bpm : Infinity;
    const size = values['quark-sync'] ? QUARK_RADIUS * quarkPump(tick) : RADIUS * (1 + 0.25 * tick.punch);
    const color = toRgb(values.color);
    const spread = tick.phase('spread', 0.25 * (1 + 2 * tick.punch), 1);

    const echoes = Array.from({ length: values.echoes }, (_, index): Mark => {
      const age = wrap(spread + index / values.echoes, 1);
      const radius = RADIUS * ECHO_GROWTH ** age;
      const hole = radius * (0.96 - 0.05 * tick.punch);
      return { shape: 'triangle', radius, hole, color, angle: radians(values.twist) * age, alpha: 1 - age };
    });
    const radius = size * Math.max(1, JUMP - SHRINK * FRAME_RATE * sinceBeat);
    return { source: [...echoes, { shape: 'triangle', radius, color }] };
  },
  presets: {
    Heartbeat: { 'beat-sync': true, echoes: 0 },
    Portal: { echoes: 14, speed: 0.7 },
    Whirl: { echoes: 24, twist: 120, color: '#14e0ff' },
    Warning: { 'beat-sync': true, echoes: 8, twist: -60, color: '#ffc400', speed: 2 },
  },
});
