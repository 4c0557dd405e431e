import { choice, color, range, text, toRgb } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './matrix.glsl';
import { cycled, cycleParams, FRAME_RATE, withHelpers } from './shared';

const KATAKANA = String.fromCodePoint(...Array.from({ length: 45 }, (_, index) => 0xff71 + index));
const CHARACTERS = `${KATAKANA}ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789`;

/** Rows. The clock wraps at three times this, since columns fall at whole thirds of its rate. */
const PERIOD = 16000;

export const matrix = defineVisual({
  name: 'matrix',
  help: 'A rain of characters',
  shader: withHelpers(shader.replaceAll('PERIOD', PERIOD.toFixed(1))),
  params: {
    speed: range(1, 5, { initial: 4, help: 'How fast it falls' }),
    'font-size': range(5, 250, { initial: 18, unit: 'px', taper: 3, help: 'Size of a character' }),
    'custom-characters': text('', {
      label: 'Characters',
      help: 'What falls. Left empty, katakana, capitals and digits do',
    }),
    'character-color': color('#00ff00', {
      group: 'Colour',
      label: 'Colour',
      help: 'Colour of the characters',
    }),
    'character-color-mode': choice(['selected', 'cycle', 'rainbow'], {
      initial: 'selected',
      group: 'Colour',
      label: 'Colour mode',
      help: 'The chosen colour, one that keeps changing, or seven side by side',
    }),
    'background-color': color('#000000', {
      group: 'Colour',
      label: 'Background',
      help: 'Colour behind the rain',
    }),
    ...cycleParams(20000),
  },
  animate(values, tick) {
    const ink =
      values['character-color-mode'] === 'cycle' ? cycled(tick, values) : toRgb(values['character-color']);
    const steps = tick.phase('steps', (FRAME_RATE / (6 - values.speed)) * (1 + 0.5 * tick.punch), 3 * PERIOD);
    const text = values['custom-characters'].trim() || CHARACTERS;
    return {
      source: { text, font: 'monospace', size: values['font-size'], layout: 'glyphs' },
      uniforms: { ink, steps },
    };
  },
  presets: {
    Terminal: { 'font-size': 28, speed: 3, 'character-color': '#19ff6e' },
    Binary: {
      'font-size': 34,
      speed: 2,
      'custom-characters': '01',
      'character-color': '#19c3ff',
      'background-color': '#00040f',
    },
    Confetti: { 'font-size': 20, 'character-color-mode': 'rainbow', 'custom-characters': '#%&@$' },
    Cipher: { 'font-size': 60, speed: 1, 'custom-characters': '/\\X<>+=', 'character-color': '#ff2a3c' },
  },
});
