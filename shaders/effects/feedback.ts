import { defineEffect, TICK } from '../../app/model/effect';
import { lerp, radians } from '../../app/model/math';
import { range } from '../../app/model/params';
import { step, type Snippet } from '../../app/model/picture';
import shader from './feedback.glsl';

const FEEDBACK: Snippet = { name: 'feedback', stage: 'sample', shader };

export const feedback = defineEffect({
  name: 'feedback',
  help: 'Moves, turns and zooms the layer into itself',
  stage: 'layer',
  paints: false,
  params: {
    amount: range(0, 1, { initial: 0.97, taper: 0.5, help: 'Share of the layer kept each 60th of a second' }),
    x: range(-300, 300, { initial: 0, unit: 'px/s', help: 'Drift to the right' }),
    y: range(-300, 300, { initial: 0, unit: 'px/s', help: 'Drift downwards' }),
    zoom: range(-200, 200, { initial: 60, unit: '%/s', help: 'Growth from the centre' }),
    spin: range(-180, 180, { initial: 12, unit: '°/s', help: 'Clockwise turn' }),
  },
  render(layer, { amount, x, y, zoom, spin, mix }) {
    const seconds = layer.ticks * TICK;
    // What was painted just now is one tick old at any frame rate. The other ticks dim it next time.
    const kept = amount ** Math.min(layer.ticks, 1);
    layer.fadeLater(lerp(1, amount, mix) ** Math.max(layer.ticks - 1, 0));
    const motion = {
      shift: [x * seconds, y * seconds],
      scale: Math.exp((zoom / 100) * seconds),
      turn: radians(spin) * seconds,
    };
    layer.picture = step(FEEDBACK, [layer.picture], { ...motion, kept }, mix);
  },
});
