vec4 effect(vec2 uv) {
  vec2 point = 2.0 * uv - 1.0;
  vec2 from = 0.5 + 0.5 * point * (1.0 + 0.25 * params.curve * point.yx * point.yx);
  vec2 bezel = smoothstep(0.0, 1.0, min(from, 1.0 - from) / texel + 0.5);

  // Patterns finer than the drawn pixels would only shimmer, so they never go below two or three.
  float pitch = max(params.pitch / resolution.y, 2.0 * texel.y);
  float beam = 1.0 + params.lines * (0.5 * sin(TAU * from.y / pitch) - 0.3);
  vec3 phosphor = 1.0 + 0.5 * params.mask * cos(TAU * (uv.x / texel.x - 0.5 - vec3(0, 1, 2)) / 3.0);

  vec4 color = source(from);
  return vec4(min(color.rgb * beam * phosphor, color.a), color.a) * bezel.x * bezel.y;
}
