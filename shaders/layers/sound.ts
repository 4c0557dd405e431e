import { choice, range } from '../../app/model/params';
import { defineDrawing, pixels, twoColors } from './drawing';
import spectrogramShader from './spectrogram.glsl';
import waveformShader from './waveform.glsl';

export const waveform = defineDrawing({
  name: 'waveform',
  help: 'The sound as a line, which ripples gently in silence',
  still: false,
  shader: waveformShader,
  params: {
    form: choice(['line', 'mirror', 'ribbon'], { initial: 'line', help: 'A line, a solid band, or strands' }),
    height: pixels(720, 180, 'How far the loudest sound swings'),
    stroke: pixels(40, 4, 'Width of the line'),
    ...twoColors('In the middle', 'At the ends'),
  },
});

export const spectrogram = defineDrawing({
  name: 'spectrogram',
  help: 'The last seconds of the spectrum',
  still: false,
  shader: spectrogramShader,
  params: {
    direction: choice(['up', 'down', 'left', 'right'], { initial: 'up', help: 'Which way the past moves' }),
    seconds: range(0.5, 30, {
      initial: 3,
      unit: 's',
      taper: 2,
      help: 'How long it takes to cross the frame',
    }),
    gain: range(0, 8, { initial: 1.2, unit: '×', taper: 2, help: 'Brightness' }),
    ...twoColors('Of loud sound', 'Of quiet sound'),
  },
  animate({ direction, seconds }, tick) {
    const { width, height } = tick.frame.drawSize;
    const rate = (direction === 'up' || direction === 'down' ? height : width) / seconds;
    // Moving by whole pixels keeps the past sharp.
    const shift = Math.max(0, -Math.floor(tick.phase('part', rate, 1) - rate * tick.delta + 1e-6));
    return { source: 'previous', uniforms: { shift } };
  },
});
