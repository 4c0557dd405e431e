vec4 effect(vec2 uv) {
  float time = params.time;
  vec2 point = centred(uv) * 4.0 / (params.zoom * (1.0 + 0.06 * params.punch)) + 9.0 * random(vec2(0));
  for (float fold = 1.0; fold <= 4.0; fold++) {
    point += params.swirl * 0.9 / fold * sin(fold * 1.3 * point.yx + time * vec2(0.31, -0.23) * fold + fold);
  }

  float height = point.x + 0.7 * point.y;
  float wave = sin(1.5 * height + 0.4 * time);
  vec3 dye = mix(params.first, params.second, 0.5 + 0.5 * sin(0.9 * point.y - 0.6 * point.x + 0.2 * time));
  float body = smoothstep(-0.6, 1.0, wave);
  // A thin ridge along each wave reads as a reflection on a wet surface.
  float sheen = 0.012 / (0.012 + (wave - 0.8) * (wave - 0.8));
  float gloss = params.gloss * (1.0 + params.music * music.high);
  return vec4(emit(dye * dye * (0.03 + (2.6 + 4.0 * params.punch) * body * body) + gloss * sheen * (0.5 + dye)).rgb, 1.0);
}
