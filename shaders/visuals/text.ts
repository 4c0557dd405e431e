import { color, range, text as textParam, toggle } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import { withHelpers } from './shared';
import shader from './text.glsl';

/** Ems. At the fastest scroll the text skips once in half an hour, and a float still places it to a pixel. */
const SCROLL_PERIOD = 16384;

export const text = defineVisual({
  name: 'text',
  help: 'Your own words',
  shader: withHelpers(shader),
  params: {
    text: textParam('MOSHDECK', { help: 'What it says' }),
    font: textParam('Arial', { help: 'The name of an installed font, or serif or monospace' }),
    size: range(0, 1200, { initial: 160, unit: 'px', taper: 2, steady: true, help: 'Height of the type' }),
    color: color('#ff0000', { label: 'Colour', help: 'Colour of the type' }),
    stroke: toggle(false, { label: 'Outline', help: 'Draws only the outline' }),
    'offset-x': range(0, 100, {
      initial: 8,
      unit: '%',
      steady: true,
      label: 'Left',
      help: 'Where the lines start',
    }),
    'offset-y': range(0, 100, {
      initial: 37,
      unit: '%',
      steady: true,
      label: 'Top',
      help: 'Where the first line is',
    }),
    sway: range(0, 1, { initial: 0.2, help: 'How far it ripples, like a flag' }),
    scroll: range(-8, 8, {
      initial: 0,
      unit: 'em/s',
      help: 'Runs it past again and again, to the left or the right',
    }),
  },
  animate: ({ text, font, size, stroke, scroll }, tick) => ({
    source: { text, font, size, layout: 'lines', outline: stroke },
    uniforms: { scrolled: tick.phase('scroll', scroll, SCROLL_PERIOD) },
  }),
  presets: {
    Marquee: { text: 'ALL NIGHT LONG ·', size: 300, 'offset-y': 26, scroll: 1.5, sway: 0, color: '#ffd21c' },
    Poster: {
      text: 'MAKE\nSOME\nNOISE',
      size: 190,
      'offset-x': 27,
      'offset-y': 5,
      color: '#ffffff',
      sway: 0.12,
    },
    Neon: {
      text: 'DANCE',
      size: 280,
      'offset-x': 7,
      'offset-y': 26,
      stroke: true,
      color: '#ff2fd0',
      sway: 0.3,
    },
    Ticker: {
      text: 'BASS DRUM\nDRUM BASS\nBASS DRUM\nDRUM BASS',
      font: 'monospace',
      size: 140,
      'offset-y': 5,
      scroll: -2,
      sway: 0.6,
      color: '#19ffb0',
    },
  },
});
