vec4 effect(vec2 uv) {
  vec2 from = mat2(params.transform) * (uv - params.centre) + 0.5;
  return source(from) * (inside(from) * params.kept);
}
