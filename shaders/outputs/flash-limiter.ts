/**
 * Holds the last frame whenever a large part of the picture would turn from brighter to darker, or back, too soon.
 * It all happens on the GPU, with a memory of one pixel for each tile of the picture:
 * red is the brightest or darkest that the tile has been since it last turned, green is 1 while it is
 * getting brighter, and blue is the time since it turned, as a share of the shortest time allowed.
 */
import { step, type Picture, type Snippet } from '../../app/model/picture';

export const TILES = { width: 8, height: 8 };
/** Two turns make a flash. This is a little over a sixth of a second, since the memory has only 8 bits. */
const SHORTEST_SECONDS = 0.18;

/** A change of luminance counts as a flash from 0.1 on. The tiles blur a flash's edge, so this is less. */
const TURNS = `bool turns(vec4 now, vec4 memory) {
  return (memory.g > 0.5 ? memory.r - now.r : now.r - memory.r) > 0.07;
}`;

const MEASURE: Snippet = {
  name: 'flash-measure',
  stage: 'sample',
  shader: `vec4 effect(vec2 uv) {
  float sum = 0.0;
  for (int i = 0; i < 144; i++) {
    vec2 within = (vec2(i % 12, i / 12) + 0.5) / 12.0 - 0.5;
    vec3 light = pow(source(uv + within / ${TILES.width}.0).rgb, vec3(2.2));
    sum += dot(light, vec3(0.2126, 0.7152, 0.0722));
  }
  return vec4(sum / 144.0, 0.0, 1.0, 1.0);
}`,
};

const JUDGE: Snippet = {
  name: 'flash-judge',
  stage: 'sample',
  shader: `${TURNS}
vec4 effect(vec2 uv) {
  const int SIDE = ${TILES.width};
  int hasty = 0;
  for (int i = 0; i < SIDE * SIDE; i++) {
    vec2 tile = (vec2(i % SIDE, i / SIDE) + 0.5) / float(SIDE);
    vec4 memory = source2(tile);
    if (turns(source(tile), memory) && memory.b < 0.999) hasty++;
  }
  return vec4(hasty * 8 >= SIDE * SIDE);
}`,
};

const REMEMBER: Snippet = {
  name: 'flash-remember',
  stage: 'combine',
  shader: `${TURNS}
vec4 effect(vec4 now, vec4 memory, vec4 hold) {
  float age = memory.b + params.elapsed;
  if (hold.r > 0.5) return vec4(memory.rg, age, 1.0);
  if (turns(now, memory)) return vec4(now.r, 1.0 - memory.g, params.elapsed, 1.0);
  return vec4(memory.g > 0.5 ? max(memory.r, now.r) : min(memory.r, now.r), memory.g, age, 1.0);
}`,
};

const CHOOSE: Snippet = {
  name: 'flash-choose',
  stage: 'combine',
  shader: 'vec4 effect(vec4 now, vec4 before, vec4 hold) { return hold.r > 0.5 ? before : now; }',
};

/** Drawn at the size of `TILES`. It is also the memory of a picture that has long been still. */
export const measured = (picture: Picture): Picture => step(MEASURE, [picture]);

/** Drawn as one pixel, which is white if the frame must be held. */
export const judged = (tiles: Picture, memory: Picture): Picture => step(JUDGE, [tiles, memory]);

export const remembered = (tiles: Picture, memory: Picture, hold: Picture, delta: number): Picture =>
  step(REMEMBER, [tiles, memory, hold], { elapsed: delta / SHORTEST_SECONDS });

export const chosen = (now: Picture, before: Picture, hold: Picture): Picture =>
  step(CHOOSE, [now, before, hold]);
