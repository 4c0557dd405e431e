/** Puts a layer's content in the frame. It all fuses with the blend, so it costs no pass. */
import { radians, wrap, type Size } from '../../app/model/math';
import { toRgb } from '../../app/model/params';
import { step, type Picture, type Snippet } from '../../app/model/picture';
import { ANCHORS, type Look } from '../../app/model/scene/layer-params';
import { STAGE_HEIGHT } from '../../app/model/visual';

type Pair = readonly [number, number];

export interface Content {
  readonly picture: Picture;
  /** The stage pixels that the picture spans, if not the frame's. */
  readonly extent?: Pair;
  /** The size of a drawing that is worked out at any place, and so needs no edge. */
  readonly box?: Pair;
}

/** How far spinning and scrolling have got, in degrees and stage pixels. */
export interface Travel {
  readonly angle: number;
  readonly x: number;
  readonly y: number;
}

const PLACE: Snippet = {
  name: 'layer place',
  stage: 'coord',
  shader: `vec2 effect(vec2 uv) {
  vec2 point = mat2(params.inverse) * (centred(uv) * ${STAGE_HEIGHT}.0 - params.centre) - params.scrolled;
  vec2 tile = floor(point / params.period + 0.5) * params.repeats;
  point = (point - tile * params.period) * (1.0 - 2.0 * params.mirrors * mod(tile, 2.0));
  vec2 from = point / params.extent + 0.5;
  return params.grid.x > 0.0 ? (floor(from * params.grid) + 0.5) / params.grid : from;
}`,
};

const PAINT: Snippet = {
  name: 'layer paint',
  stage: 'color',
  shader: `vec4 effect(vec4 color, vec2 uv) {
  vec2 within = clamp((0.5 - abs(uv - 0.5)) * params.sharpness + params.bleed, 0.0, 1.0);
  float kept = mix(1.0, abs(step(params.key, 0.0) - luma(color.rgb)), abs(params.key));
  return vec4(color.rgb * params.tint, color.a * kept * within.x * within.y);
}`,
};

/** Towards each edge, the picture gives way to a copy of itself moved by half, whose own seam is then hidden. */
const SEAMLESS: Snippet = {
  name: 'layer seamless',
  stage: 'sample',
  shader: `vec4 effect(vec2 uv) {
  vec2 moved = fract(uv + 0.5), own = smoothstep(0.0, 0.5 * params.reach, 0.5 - abs(uv - 0.5));
  return mix(
    mix(source(moved), source(vec2(uv.x, moved.y)), own.x),
    mix(source(vec2(moved.x, uv.y)), source(uv), own.x),
    own.y);
}`,
};

/** Any bleed this large leaves a picture without an edge. */
const ENDLESS = 1e9;

export const stageOf = ({ width, height }: Size): Pair => [(STAGE_HEIGHT * width) / height, STAGE_HEIGHT];

/** The stage pixels that a picture of this size spans. */
export function fitted({ width, height }: Size, fit: Look['fit'], frame: Size): Pair {
  const stage = stageOf(frame);
  if (fit === 'stretch') return stage;
  const zoom =
    fit === 'none' ? 1 : Math[fit === 'cover' ? 'max' : 'min'](stage[0] / width, stage[1] / height);
  return [zoom * width, zoom * height];
}

const each = (of: (axis: 0 | 1) => number): Pair => [of(0), of(1)];
const along = (choice: string): Pair =>
  each((axis) => Number(['xy'[axis], 'both', 'mirror'].includes(choice)));

/** `size` is that of the frame, as it is drawn. */
export function place(content: Content, look: Look, travel: Travel, size: Size): Picture {
  const stage = stageOf(size);
  const { extent = stage, box = extent } = content;
  const [repeats, flips] = [along(look.repeat), along(look.flip)];
  const scale = Math.max(look.scale, 1e-4);
  const angle = radians(look.rotation + travel.angle);
  const [cos, sin] = [Math.cos(angle) / scale, Math.sin(angle) / scale];
  const [signX, signY] = each((axis) => 1 - 2 * flips[axis]);
  const period = each((axis) => Math.max(box[axis] + look.gap, 1));
  const nearest = look.sampling === 'nearest';
  const { width, height } = content.picture.kind === 'drawn' ? content.picture : size;

  const melts = look.seamless > 0 && !content.box;
  const whole = melts ? step(SEAMLESS, [content.picture], { reach: look.seamless }) : content.picture;
  const painted = step(PAINT, [whole], {
    tint: toRgb(look.tint),
    key: look['luma-alpha'],
    sharpness: each((axis) => (nearest ? 1e6 : (extent[axis] * scale * size.height) / STAGE_HEIGHT)),
    bleed: each((axis) => (content.box || (repeats[axis] && look.gap === 0) ? ENDLESS : 0.5)),
  });
  return step(PLACE, [painted], {
    inverse: [signX * cos, -signY * sin, signX * sin, signY * cos],
    centre: each(
      (axis) =>
        [look.x, look.y][axis]! + (ANCHORS[look.anchor][axis] * (stage[axis] - scale * box[axis])) / 2,
    ),
    scrolled: each((axis) => repeats[axis] * wrap([travel.x, travel.y][axis]!, 2 * period[axis])),
    mirrors: Number(look.repeat === 'mirror'),
    grid: nearest ? [width, height] : [0, 0],
    period,
    repeats,
    extent,
  });
}
