import { defineEffect } from '../../app/model/effect';
import { integer, range } from '../../app/model/params';
import { step, type Snippet } from '../../app/model/picture';
import { over } from '../lib/blend';
import shader from './trails.glsl';

const GHOSTS: Snippet = { name: 'ghosts', stage: 'sample', shader };
const MAX_LAYERS = 8;

export const trails = defineEffect({
  name: 'trails',
  help: 'Paints ghosts of earlier frames',
  stage: 'layer',
  paints: true,
  params: {
    layers: integer(1, MAX_LAYERS, { initial: 2, help: 'Number of ghosts' }),
    depth: range(0, 1, { initial: 0.5, help: 'Share of the history that the ghosts span' }),
    key: range(0, 1, { initial: 0, label: 'Luma key', help: 'Removes the dark parts of the ghosts' }),
  },
  needsHistory: () => true,
  render(layer, { layers, depth, key, mix }) {
    const stride = (layer.reach * depth) / layers;
    const slots = Array.from({ length: MAX_LAYERS }, (_, ghost) => layer.slot((ghost + 1) * stride));
    const slope = 1 / Math.max(1 - key, 1e-4);
    const ghosts = step(GHOSTS, [], {
      mix,
      fade: 0.65 / layers,
      nearSlots: slots.slice(0, 4),
      farSlots: slots.slice(4),
      key: key > 0 ? [slope, -key * slope] : [0, 1],
      ticks: layer.ticks,
    });
    layer.picture = over(ghosts, layer.picture);
  },
});
