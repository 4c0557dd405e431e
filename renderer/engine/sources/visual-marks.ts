/** Draws any number of a visual's circles and triangles in one instanced draw. */
import type { Framebuffer2D } from 'regl';
import type { Frame } from '../../../app/model/effect';
import { TAU } from '../../../app/model/math';
import type { Drawn } from '../../../app/model/picture';
import { STAGE_HEIGHT, type Mark } from '../../../app/model/visual';
import type { Gpu } from '../gl/gpu';

/** A multiple of three, so that a triangle's corners fall on vertices. */
const SEGMENTS = 18;

/** Each mark is a band that hugs its outline, so a thin ring costs few pixels however wide it is. */
const VERTEX = `#version 300 es
in vec2 corner; // The segment, and 0 on the inner edge or 1 on the outer.
in vec4 pose;   // x, y, angle, and 1 for a triangle or else minus half the length
in vec4 extent; // radius, hole, shadow, pixel
in vec4 paint;
in vec4 arc;    // sweep, dash, gap, 1 for round ends
uniform vec2 stage;
out vec2 point;
flat out vec4 sizes, ink, dashes;
flat out float triangle, stretch;
const float STEP = ${TAU / SEGMENTS};
void main() {
  sizes = extent, ink = paint, dashes = arc, triangle = max(pose.w, 0.0), stretch = max(-pose.w, 0.0);
  float bearing = mod(corner.x, ${SEGMENTS}.0) * STEP;
  float margin = (1.0 + triangle) * extent.w;
  float outer = (extent.x + margin + (1.0 + triangle) * extent.z) / mix(cos(0.5 * STEP), 1.0, triangle);
  float reach = mix(max(extent.y - margin, 0.0), outer, corner.y);
  reach *= mix(1.0, 0.5 / cos(mod(bearing, ${TAU / 3}) - ${TAU / 6}), triangle);
  point = reach * vec2(sin(bearing), -cos(bearing));
  point.y -= stretch * sign(cos(bearing));
  float c = cos(pose.z), s = sin(pose.z);
  gl_Position = vec4(2.0 * (pose.xy + mat2(c, s, -s, c) * point) / stage, 0.0, 1.0);
}`;

const FRAGMENT = `#version 300 es
precision highp float;
in vec2 point;
flat in vec4 sizes, ink, dashes;
flat in float triangle, stretch;
out vec4 result;
const float TAU = ${TAU};
void main() {
  vec2 edges = sizes.xy * (1.0 - 0.5 * triangle);
  vec2 fromSpine = vec2(point.x, max(abs(point.y) - stretch, 0.0));
  float reach = triangle > 0.5 ? max(point.y, 0.866025 * abs(point.x) - 0.5 * point.y) : length(fromSpine);
  float pixel = sizes.w;
  float cover = clamp((edges.x - reach) / pixel + 0.5, 0.0, 1.0);
  if (edges.y > 0.0) cover -= clamp((edges.y - reach) / pixel + 0.5, 0.0, 1.0);

  if (dashes.x < TAU || dashes.z > 0.0) {
    float middle = 0.5 * (edges.x + edges.y), bulge = 0.5 * (edges.x - edges.y);
    float along = (atan(-point.x, point.y) + 0.5 * TAU) * middle;
    float beyond = abs(along - 0.5 * dashes.x * middle) - 0.5 * dashes.x * middle;
    float period = dashes.y + dashes.z;
    if (dashes.z > 0.0) beyond = max(beyond, abs(mod(along, period) - 0.5 * period) - 0.5 * dashes.y);
    if (dashes.w > 0.5) beyond = length(vec2(max(beyond, 0.0), reach - middle)) - bulge;
    cover = min(cover, clamp(0.5 - beyond / pixel, 0.0, 1.0));
  }

  float shade = sizes.z > 0.0 ? clamp(1.0 - (reach - edges.x) / sizes.z, 0.0, 1.0) : 0.0;
  result = ink.a * vec4(ink.rgb * cover, mix(0.55 * shade * shade, 1.0, cover));
}`;

const BAND = Array.from({ length: SEGMENTS + 1 }, (_, segment) => [segment, 0, segment, 1]).flat();
const FLOATS_EACH = 16;

interface Props {
  framebuffer: Framebuffer2D;
  stage: [number, number];
  instances: number;
}

type Marker = (marks: readonly Mark[], frame: Frame, framebuffer: Framebuffer2D) => void;

function createMarker({ regl, onRestore }: Gpu): Marker {
  const corner = regl.buffer(BAND);
  const buffer = regl.buffer({ usage: 'stream', type: 'float', length: 4 * FLOATS_EACH });
  const at = (offset: number) => ({ buffer, divisor: 1, stride: 4 * FLOATS_EACH, offset });
  let data = new Float32Array(0);
  onRestore(() => corner(BAND));

  const command = regl({
    vert: VERTEX,
    frag: FRAGMENT,
    attributes: { corner, pose: at(0), extent: at(16), paint: at(32), arc: at(48) },
    uniforms: { stage: regl.prop<Props, 'stage'>('stage') },
    primitive: 'triangle strip',
    count: BAND.length / 2,
    instances: regl.prop<Props, 'instances'>('instances'),
    framebuffer: regl.prop<Props, 'framebuffer'>('framebuffer'),
    depth: { enable: false },
    blend: { enable: true, func: { src: 'one', dst: 'one minus src alpha' } },
  });

  return (marks, { size, drawSize }, framebuffer) => {
    regl.clear({ color: [0, 0, 0, 0], framebuffer });
    if (marks.length === 0) return;

    const length = marks.length * FLOATS_EACH;
    if (data.length < length) data = new Float32Array(2 * length);
    marks.forEach((mark, index) => data.set(pack(mark, STAGE_HEIGHT / drawSize.height), index * FLOATS_EACH));
    buffer({ usage: 'stream', data: data.subarray(0, length) });
    const width = (STAGE_HEIGHT * size.width) / size.height;
    command({ framebuffer, stage: [width, STAGE_HEIGHT], instances: marks.length } satisfies Props);
  };
}

function pack(mark: Mark, pixel: number): number[] {
  const { x = 0, y = 0, angle = 0, radius, hole = 0, shadow = 0, alpha = 1, dash = [0, 0] } = mark;
  return [
    ...[x, y, angle, mark.shape === 'triangle' ? 1 : -(mark.length ?? 0) / 2],
    ...[radius, Math.max(hole, 0), shadow, pixel],
    ...[...mark.color, radius > 0 ? alpha : 0],
    ...[mark.sweep ?? 2 * TAU, ...dash, Number(mark.roundEnds ?? false)],
  ];
}

/** Both decks share one, which lasts as long as the context does. */
const markers = new WeakMap<Gpu, Marker>();

/** The pixels last until the frame ends, and are drawn only if something reads them. */
export function drawMarks(gpu: Gpu, marks: readonly Mark[], frame: Frame): Drawn {
  if (!markers.has(gpu)) markers.set(gpu, createMarker(gpu));
  const target = gpu.pool.take(frame.drawSize);
  target.pending = () => markers.get(gpu)!(marks, frame, target.framebuffer);
  return target;
}
