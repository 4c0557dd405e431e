/** A placed layer's outline, shadow, glow and bloom. Each costs nothing while it is at 0. */
import type { Passes, PassesEffect } from '../../app/model/effect';
import { toRgb } from '../../app/model/params';
import { step, type Picture, type Snippet } from '../../app/model/picture';
import type { Look } from '../../app/model/scene/layer-params';
import { STAGE_HEIGHT } from '../../app/model/visual';
import { bloom } from '../effects/bloom';
import { dropShadow } from '../effects/drop-shadow';
import { gaussian } from '../lib/gaussian';

const OUTLINE: Snippet = {
  name: 'layer outline',
  stage: 'sample',
  shader: `vec4 effect(vec2 uv) {
  float near = 0.0;
  for (float tap = 0.0; tap < 32.0; tap++) {
    // Every fourth reads halfway out, or a thin line would get a hollow outline.
    float reach = mod(tap, 4.0) == 3.0 ? 0.5 : 1.0, angle = tap * TAU / 32.0;
    near = max(near, source(uv + reach * params.width * vec2(cos(angle), sin(angle)) / resolution).a);
  }
  return over(source(uv), vec4(params.color, 1.0) * near);
}`,
};

const GLOW: Snippet = {
  name: 'layer glow',
  stage: 'combine',
  shader: 'vec4 effect(vec4 color, vec4 halo) { return over(color, min(halo * params.strength, 1.0)); }',
};

const BLOOM_THRESHOLD = 0.55;

export function finish(placed: Picture, look: Look, passes: Passes): Picture {
  const pixel = passes.frame.size.height / STAGE_HEIGHT;
  const radius = pixel * look['glow-radius'];
  let picture = placed;
  if (look.outline > 0)
    picture = step(OUTLINE, [picture], { width: pixel * look.outline, color: toRgb(look['outline-color']) });
  if (look.glow > 0) {
    const sharp = passes.draw(picture);
    picture = step(GLOW, [sharp, gaussian(passes, sharp, radius)], { strength: look.glow });
  }
  if (look.shadow > 0) {
    const [x, y, blur] = [pixel * look['shadow-x'], pixel * look['shadow-y'], pixel * look['shadow-blur']];
    const values = { x, y, blur, color: look['shadow-color'], mix: look.shadow };
    picture = (dropShadow as PassesEffect).render(picture, values, passes);
  }
  if (look.bloom > 0) {
    const values = { threshold: BLOOM_THRESHOLD, radius, strength: look.bloom, mix: 1 };
    picture = (bloom as PassesEffect).render(picture, values, passes);
  }
  return picture;
}
