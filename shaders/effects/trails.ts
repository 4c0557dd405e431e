import { defineEffect } from '../../app/model/effect';
import { integer, range } from '../../app/model/params';
import { step, type Snippet } from '../../app/model/picture';
import { composite } from '../lib/blend';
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
    const slots = new Float32Array(MAX_LAYERS);
    for (let ghost = 0; ghost < layers; ghost++) slots[ghost] = layer.slot((ghost + 1) * stride);
    const ghosts = step(GHOSTS, [], { layers, slots, key, ticks: layer.ticks });
    layer.picture = composite('source-over', layer.picture, ghosts, mix);
  },
});
