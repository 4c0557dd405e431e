vec4 effect(vec2 uv) {
  vec2 point = centred(uv);
  float time = params.time + 9.0 * random(vec2(0));
  float reach = length(point);
  float wedge = TAU / params.mirrors;
  float bearing = abs(mod(atan(point.y, point.x) + 0.1 * params.time, wedge) - 0.5 * wedge);
  point = reach * vec2(cos(bearing), sin(bearing)) * 2.2 / (params.zoom * (1.0 + 0.1 * params.punch));

  // Each fold mirrors the plane again, and leaves finer lines. They are out of step, so some are always lit.
  mat2 turn = mat2(params.turn);
  vec3 light = vec3(0);
  float size = 1.0;
  for (float fold = 0.0; fold < 4.0; fold++) {
    point = turn * (abs(point) - vec2(0.62, 0.31)) * 1.35;
    size *= 1.35;
    float edge = mix(abs(point.x), length(point) - 0.5, params.curves);
    float away = abs(fract(1.1 * edge + 0.37 * fold + time / TAU) - 0.5) / (1.3 * size);
    float beam = params.glow * 0.009 / (away + 0.006 + texel.y);
    light += mix(params.first, params.second, mod(fold, 2.0)) * beam * beam * (3.2 - 0.6 * fold);
  }
  float heard = params.music * band(min(reach * 1.2, 1.0));
  return emit(light * (1.0 + 2.0 * heard + params.punch) * (1.15 - 0.8 * min(reach, 1.0)));
}
