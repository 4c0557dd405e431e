vec4 effect(vec2 uv) {
  vec2 from = uncentred(rotation(-params.turn) * centred(uv - params.shift / resolution) / params.scale);
  return source(from) * inside(from) * params.kept;
}
