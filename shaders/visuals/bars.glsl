vec4 effect(vec2 uv) {
  vec2 stage = 2.0 * staged(vec2(1));
  float pitch = params.barWidth * stage.x / 256.0 + 1.0;
  float across = uv.x * stage.x / pitch;
  float bar = floor(across);

  // Each bar is 94 Hz wide. Past the top of the spectrum they fold back, rather than leave the frame empty.
  float loudness = spectrum(1.0 - abs(1.0 - mod((bar + 0.5) / 118.0, 2.0)));
  float swell = (bar + 0.5) * pitch / stage.x * TAU;
  float idle = 0.42 + 0.25 * cos(1.5 * swell + params.travel) + 0.13 * cos(4.0 * swell - 2.0 * params.travel);
  float height = stage.y * params.barHeight * mix(idle, 0.95 * loudness * sqrt(loudness) * max(params.music, 1.0), params.live);

  float up = stage.y * (params.direction == DIRECTION_UP ? 1.0 - uv.y : uv.y);
  float body = cover(0.4 * pitch - abs(fract(across) - 0.5) * pitch) * cover(height - up);
  float rise = min(up / max(height, 1.0), 1.0);
  vec3 color = params.ink * (0.3 + 0.7 * rise) + (0.45 + 0.4 * params.punch) * cover(up - height + 7.0);
  return mix(params.paper, vec4(min(color, 1.0), 1.0), body);
}
