vec4 effect(vec2 uv) {
  vec2 point = centred(uv);
  float time = params.time + 9.0 * random(vec2(0));
  float swell = params.height * 0.3 * (0.75 + 0.25 * sin(1.7 * point.x - 0.6 * time));
  swell *= 1.0 + 0.25 * params.punch;
  point.y += 0.03 * params.music * waveform(uv.x);

  vec3 light = vec3(0);
  for (float strand = 0.0; strand < params.strands; strand++) {
    float along = (strand + 0.5) / params.strands;
    float phase = params.waves * point.x + along * params.fan * TAU + 0.7 * time;
    float ripple = 1.9 * params.waves * point.x - 0.9 * time + 3.0 * along;
    float away = abs(point.y - swell * (sin(phase) + 0.4 * sin(ripple)));
    float width = max(0.0035 * params.glow * (1.0 + params.punch), 0.5 * texel.y);
    float beam = width / (away + width);
    light += mix(params.first, params.second, along) * (3.5 * beam + 0.35) * beam;
  }
  return emit(light * sqrt(8.0 / params.strands));
}
