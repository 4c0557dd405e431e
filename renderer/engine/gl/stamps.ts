/** Pastes any number of rectangles from the history in one instanced draw. */
import type { Framebuffer2D } from 'regl';
import type { Stamp } from '../../../app/model/effect';
import type { Size } from '../../../app/model/math';
import { SPARE_UNIT, type Context } from './context';
import type { History } from './history';
import type { Target } from './targets';

const VERTEX = `#version 300 es
in vec2 corner;
in vec4 rectangle; // x, y, width, height
in vec4 origin;    // x, y, slot, alpha
uniform vec2 resolution;
out vec2 from;
flat out vec2 slotAndAlpha;
void main() {
  from = (origin.xy + corner * rectangle.zw) / resolution;
  slotAndAlpha = origin.zw;
  gl_Position = vec4(2.0 * (rectangle.xy + corner * rectangle.zw) / resolution - 1.0, 0.0, 1.0);
}`;

const FRAGMENT = `#version 300 es
precision highp float;
uniform mediump sampler2DArray history;
in vec2 from;
flat in vec2 slotAndAlpha;
out vec4 result;
void main() {
  result = textureLod(history, vec3(from, slotAndAlpha.x), 0.0) * slotAndAlpha.y;
}`;

const CORNERS = [0, 0, 1, 0, 0, 1, 1, 1];
const FLOATS_EACH = 8;

interface Props {
  framebuffer: Framebuffer2D;
  resolution: [number, number];
  instances: number;
}

export interface Stamper {
  /** `size` is the render size, in which stamps are measured. */
  paste(stamps: readonly Stamp[], history: History, target: Target, size: Size): void;
  restore(): void;
}

export function createStamper({ regl }: Context): Stamper {
  const corner = regl.buffer(CORNERS);
  const buffer = regl.buffer({ usage: 'stream', type: 'float', length: 4 * FLOATS_EACH });
  const each = { buffer, divisor: 1, stride: 4 * FLOATS_EACH };
  let data = new Float32Array(0);

  const command = regl({
    vert: VERTEX,
    frag: FRAGMENT,
    attributes: { corner, rectangle: { ...each, offset: 0 }, origin: { ...each, offset: 16 } },
    uniforms: { history: SPARE_UNIT, resolution: regl.prop<Props, 'resolution'>('resolution') },
    primitive: 'triangle strip',
    count: 4,
    instances: regl.prop<Props, 'instances'>('instances'),
    framebuffer: regl.prop<Props, 'framebuffer'>('framebuffer'),
    depth: { enable: false },
    blend: { enable: true, func: { src: 'one', dst: 'one minus src alpha' } },
  });

  return {
    paste(stamps, history, { framebuffer }, size) {
      const length = stamps.length * FLOATS_EACH;
      if (data.length < length) data = new Float32Array(2 * length);
      stamps.forEach(({ x, y, width, height, fromX, fromY, age, alpha }, index) => {
        data.set([x, y, width, height, fromX, fromY, history.slot(age), alpha], index * FLOATS_EACH);
      });
      buffer({ usage: 'stream', data: data.subarray(0, length) });
      command({
        framebuffer,
        resolution: [size.width, size.height],
        instances: stamps.length,
      } satisfies Props);
    },
    restore: () => void corner(CORNERS),
  };
}
