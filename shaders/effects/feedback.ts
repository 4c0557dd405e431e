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
    // Beside stronger effects, a lower mix slows the motion.
    const seconds = layer.ticks * TICK * mix;
    const share = lerp(1, amount, mix);
    // What was painted just now is one tick old at any frame rate. The other ticks dim it next time.
    const kept = share ** Math.min(layer.ticks, 1);
    layer.fadeLater(share ** Math.max(layer.ticks - 1, 0));
    const { width, height } = layer.frame.size;
    const [shrink, turn] = [Math.exp((-zoom / 100) * seconds), radians(spin) * seconds];
    const [cos, sin] = [shrink * Math.cos(turn), shrink * Math.sin(turn)];
    // Backwards: from where a pixel lands to where it was.
    const motion = {
      centre: [0.5 + (x * seconds) / width, 0.5 + (y * seconds) / height],
      transform: [cos, (-sin * width) / height, (sin * height) / width, cos],
    };
    layer.picture = step(FEEDBACK, [layer.picture], { ...motion, kept });
  },
});
