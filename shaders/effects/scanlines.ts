import { defineEffect, TICK, type Stamp } from '../../app/model/effect';
import { integer, range } from '../../app/model/params';
import { createRandom, hash, noise, signedNoise } from '../../app/model/random';

export const scanlines = defineEffect({
  name: 'scanlines',
  help: 'Tears bands of earlier frames sideways',
  stage: 'layer',
  paints: true,
  params: {
    bands: integer(1, 50, { initial: 8, help: 'Number of bands' }),
    height: integer(2, 360, { initial: 24, unit: 'px', taper: 2, help: 'Height of a band' }),
    shift: range(0, 0.5, { initial: 0.2, help: 'Largest sideways shift, as a share of the width' }),
    drift: range(0, 3, { initial: 1, help: 'How fast the bands wander up and down' }),
    depth: range(0, 1, { initial: 0.5, help: 'Share of the history that the bands reach into' }),
    opacity: range(0, 1, { initial: 0.86, help: 'Opacity of the bands' }),
  },
  needsHistory: () => true,
  render(layer, { bands, height, shift, drift, depth, opacity, mix }) {
    const { seed, size } = layer.frame;
    const random = createRandom(hash(seed, Math.round(layer.time / TICK)));
    const wander = layer.clockAt(0.44 * drift);
    const alpha = 1 - (1 - opacity * mix) ** layer.ticks;
    const band = (index: number): Stamp => {
      const y = Math.floor(size.height * noise(seed, 4.1 * index + wander, 1));
      const x = Math.round(size.width * shift * signedNoise(seed, 2.3 * index + 0.5 * layer.clock));
      const age = random() * depth * layer.reach;
      return { x, y, fromX: 0, fromY: y, width: size.width, height, age, alpha };
    };
    layer.stamp(Array.from({ length: bands }, (_, index) => band(index)));
  },
});
