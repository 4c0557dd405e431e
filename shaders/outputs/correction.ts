import type { ValuesOf } from '../../app/model/params';
import { step, toUniforms, type Picture, type Snippet } from '../../app/model/picture';
import { COLOR_PARAMS } from '../../app/model/rig';

/** An output is shown over black, so its premultiplied colour is the colour that is seen. */
const CORRECTION: Snippet = {
  name: 'correction',
  stage: 'combine',
  shader: `vec4 effect(vec4 color) {
  vec3 c = mix(vec3(luma(color.rgb)), color.rgb, params.saturation);
  c = clamp((c - 0.5) * params.contrast + 0.5 + params.brightness, 0.0, 1.0);
  return vec4(pow(c, vec3(1.0 / params.gamma)) * params.white, 1.0);
}`,
};

type Correction = ValuesOf<typeof COLOR_PARAMS>;

export function corrected(picture: Picture, values: Correction): Picture {
  const neutral = Object.entries(COLOR_PARAMS).every(
    ([name, { initial }]) => values[name as keyof Correction] === initial,
  );
  return neutral ? picture : step(CORRECTION, [picture], toUniforms(COLOR_PARAMS, values));
}
