import { wrap } from '../../app/model/math';
import { choice, color, range, toggle } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import { FRAME_RATE, withHelpers } from './shared';
import shader from './strobe.glsl';

export const strobe = defineVisual({
  name: 'strobe',
  help: 'A flash that bursts from the centre on each beat',
  shader: withHelpers(shader),
  params: {
    shape: choice(['circle', 'rectangle'], { initial: 'circle', help: 'Shape of the flash' }),
    color: color('#ffffff', { label: 'Colour', help: 'Colour of the flash' }),
    direction: choice(['forwards', 'backwards'], {
      initial: 'forwards',
      help: 'Whether it grows or shrinks',
    }),
    acceleration: range(0, 0.6, {
      initial: 0.1,
      taper: 2,
      digits: 3,
      help: 'Growth in a sixtieth of a second, where 1 fills the frame',
    }),
    hollow: range(0, 1, { initial: 0, help: 'Thins the flash to an outline' }),
    'beat-sync': toggle(true, { steady: true, help: 'Starts a flash on each beat' }),
    frequency: range(0, 100, {
      initial: 0,
      unit: '×',
      taper: 3,
      steady: true,
      help: 'Without beat sync, multiplies the growth',
    }),
    interval: range(0, 100, {
      initial: 20,
      taper: 2,
      steady: true,
      help: 'Without beat sync, the size at which it starts again',
    }),
  },
  animate(values, tick) {
    const { beat, bpm } = tick.frame.music;
    const growth = values.acceleration * FRAME_RATE;
    const free = tick.phase('growth', growth * values.frequency, Math.max(values.interval, 0.01));
    const sinceBeat = bpm > 0 ? (wrap(beat, 1) * 60) / bpm : Infinity;
    // It is seen on the frame of the beat itself, so it has grown for one frame by then.
    const grown = values['beat-sync'] ? growth * (sinceBeat * tick.pace + 1 / FRAME_RATE) : free;
    const lit = grown > 0 && grown <= 1;
    const size = !lit ? 0 : values.direction === 'forwards' ? grown : 1 - grown;
    return { uniforms: { size: size * (1 + 0.15 * tick.punch), lit: Number(lit) } };
  },
  presets: {
    Sonar: { acceleration: 0.03, hollow: 0.9, color: '#21ffc8' },
    Shutter: { shape: 'rectangle', direction: 'backwards', acceleration: 0.034, color: '#ff1744' },
    Frames: { shape: 'rectangle', acceleration: 0.032, hollow: 0.8, color: '#ffb300' },
    Breath: {
      'beat-sync': false,
      frequency: 1,
      interval: 1,
      acceleration: 0.012,
      hollow: 0.4,
      color: '#7c4dff',
    },
  },
});
