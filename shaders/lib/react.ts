/** What a deck's React switch does to any source. It fuses with the deck's effects, so it costs no pass. */
import type { Features } from '../../app/model/audio/features';
import type { REACT_PARAMS } from '../../app/model/music';
import type { ValuesOf } from '../../app/model/params';
import { step, type Picture, type Snippet } from '../../app/model/picture';

const PUMP: Snippet = {
  name: 'react pump',
  stage: 'coord',
  shader: 'vec2 effect(vec2 uv) { return 0.5 + (uv - 0.5) / params.zoom; }',
};

const FLASH: Snippet = {
  name: 'react flash',
  stage: 'color',
  shader: `vec4 effect(vec4 color, vec2 uv) {
  const vec3 grey = vec3(0.57735);
  vec3 turned = mix(grey * dot(grey, color.rgb), color.rgb, params.turn.x) + cross(grey, color.rgb) * params.turn.y;
  return vec4(clamp(turned * params.gain, 0.0, 1.0), color.a * params.alpha);
}`,
};

export function reacting(
  picture: Picture,
  { on, scale, color, alpha, amplitude }: ValuesOf<typeof REACT_PARAMS>,
  heard: Features,
): Picture {
  if (!on) return picture;
  const bass = Math.max(heard.kick, heard.sub ** 2, heard.low ** 2);
  const angle = Math.PI * color * heard.mid;
  return step(FLASH, [step(PUMP, [picture], { zoom: 1 + 0.6 * scale * bass })], {
    turn: [Math.cos(angle), Math.sin(angle)],
    gain: 1 + 2 * amplitude * Math.max(heard.onset, heard.level / 2),
    alpha: 1 - alpha * (1 - heard.level),
  });
}
