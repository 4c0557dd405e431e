vec4 effect(vec2 uv) {
  vec2 from = uv - params.offset / resolution;
  return vec4(params.color, 1.0) * source(from).a * inside(from);
}
