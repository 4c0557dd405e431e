// The ground is a sum of waves, so its slope comes with it and lines can keep an even width.
vec3 wave(vec2 point, vec2 heading, float speed, float height) {
  float phase = dot(point, heading) + speed * params.time + TAU * random(heading * 10.0);
  return height * vec3(heading * cos(phase), sin(phase));
}

vec4 effect(vec2 uv) {
  vec2 point = centred(uv) / params.zoom;
  vec3 ground = wave(point, vec2(3.1, 1.2), 0.31, 0.4) + wave(point, vec2(-1.7, 4.3), -0.23, 0.35)
    + wave(point, vec2(6.3, -4.9), 0.41, 0.2) + wave(point, vec2(7.7, 9.1), -0.53, 0.1);

  float level = ground.z * params.levels + 3.0 * params.time / TAU;
  float slope = max(length(ground.xy), 0.3) * params.levels / params.zoom;
  float offLevel = abs(fract(level) - 0.5);
  float major = step(mod(floor(level), 4.0), 0.5);
  float width = params.width * (0.5 + 0.7 * major) * (1.0 + params.punch) / resolution.y;
  float stroke = smoothstep(-texel.y, texel.y, width - offLevel / slope);

  vec3 ink = mix(params.first, params.second, smoothstep(-0.6, 0.6, ground.z));
  // The valleys glow with the bass, and the peaks with the treble.
  float heard = params.music * band(clamp(0.5 + 0.5 * ground.z, 0.0, 1.0));
  float halo = (0.5 - offLevel) * (0.5 - offLevel) * (1.0 + 6.0 * heard);
  return emit(ink * (stroke * (1.8 + 2.5 * major) + halo * (0.4 + 2.4 * major)) + 0.4 * stroke * major);
}
