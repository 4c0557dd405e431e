import { color, integer, range } from '../../app/model/params';
import { defineVisual } from '../../app/model/visual';
import shader from './mandala.glsl';
import { withHelpers } from './shared';

export const mandala = defineVisual({
  name: 'mandala',
  help: 'A kaleidoscope of glowing lace',
  shader: withHelpers(shader),
  params: {
    mirrors: integer(2, 16, { initial: 6, help: 'How often the pattern repeats round the centre' }),
    zoom: range(0.4, 3, { initial: 1, unit: '×', taper: 2, help: 'Size of the pattern' }),
    curves: range(0, 1, { initial: 0.8, help: 'From straight lines to rings' }),
    glow: range(0.4, 3, { initial: 1.2, help: 'Thickness of the light' }),
    first: color('#ff1f7a', { label: 'Colour 1', help: 'The coarse lines' }),
    second: color('#14b4ff', { label: 'Colour 2', help: 'The lines between them' }),
  },
  animate(_, tick) {
    const angle = 0.6 + tick.phase('turn', 0.07 * (1 + 2 * tick.punch));
    return { uniforms: { turn: [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle)] } };
  },
  presets: {
    Cathedral: { mirrors: 12, curves: 1, first: '#ff9a14', second: '#3a28ff' },
    Snowflake: { curves: 0, zoom: 0.8, glow: 1, first: '#58c8ff', second: '#2440ff', speed: 0.6 },
    Lotus: { mirrors: 8, zoom: 1.8, curves: 1, glow: 1.7, first: '#ff2a4a', second: '#b428ff' },
    Circuit: { mirrors: 4, zoom: 0.6, curves: 0, first: '#28ff5a', second: '#c8ff14', speed: 1.6 },
  },
});
