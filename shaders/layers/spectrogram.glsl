vec4 effect(vec2 uv) {
  bool upright = params.direction == DIRECTION_UP || params.direction == DIRECTION_DOWN;
  float sense = params.direction == DIRECTION_UP || params.direction == DIRECTION_LEFT ? 1.0 : -1.0;
  vec2 from = uv + sense * params.shift * texel * (upright ? vec2(0, 1) : vec2(1, 0));
  float heat = min(params.gain * band(upright ? uv.x : 1.0 - uv.y), 1.0);
  vec3 color = mix(params.color2, params.color, smoothstep(0.2, 0.9, heat));
  return inside(from) > 0.5 ? source(from) : vec4(color, 1.0) * heat;
}
