import { defineEffect, TICK } from '../../app/model/effect';
import { integer, range } from '../../app/model/params';
import { step, type Snippet } from '../../app/model/picture';
import fieldShader from './flow-field.glsl';
import shader from './flow.glsl';

const FIELD: Snippet = { name: 'flow field', stage: 'sample', shader: fieldShader };
const WARP: Snippet = { name: 'flow', stage: 'sample', shader: shader.replace('READ', 'source(from)') };
const PULSE: Snippet = { ...WARP, name: 'pulse', shader: shader.replace('READ', 'past(from, params.slot)') };

export const flow = defineEffect({
  name: 'flow',
  label: 'Flow warp',
  help: 'Pushes blocks of the layer along a noise field',
  stage: 'layer',
  paints: false,
  params: {
    strength: range(0, 1200, { initial: 300, unit: 'px/s', taper: 2, help: 'How fast the blocks move' }),
    scale: integer(4, 400, { initial: 40, unit: 'px', taper: 2, help: 'Side of a block' }),
    implode: range(-1, 1, { initial: 0, help: 'Pulls towards the centre, or below 0 pushes outwards' }),
    pulse: range(0, 4, {
      initial: 0,
      unit: 's',
      taper: 2,
      help: 'Above 0, warps the frame of this age instead of the layer',
    }),
  },
  needsHistory: ({ pulse }) => pulse > 0,
  render(layer, { strength, scale, implode, pulse, mix }) {
    const { width, height } = layer.frame.size;
    const grid = { width: Math.ceil(width / scale), height: Math.ceil(height / scale) };
    const span = [(grid.width * scale) / width, (grid.height * scale) / height];
    const field = layer.draw(step(FIELD, [], { span, implode, drift: [0.3 * layer.time, 0] }), grid);

    // A pulse starts from a clean frame each time, so its one move does not add up over the ticks.
    const pulsing = pulse > 0;
    const uniforms = {
      span,
      cells: [grid.width, grid.height],
      distance: strength * TICK * (pulsing ? 1 : layer.ticks),
      slot: pulsing ? layer.slot(pulse) : 0,
    };
    layer.picture = step(pulsing ? PULSE : WARP, [layer.picture, field], uniforms, mix);
  },
});
