vec4 effect(vec4 color, vec2 uv) {
  return vec4(clamp(color.rgb * params.matrix + params.offset, 0.0, 1.0), color.a);
}
