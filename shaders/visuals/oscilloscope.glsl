// In stage pixels. Silence shows a slow figure rather than a flat line.
float trace(float x) {
  float idle = sin(14.0 * x - 2.0 * params.time) * sin(3.1 * x + 0.7 * params.time) + 0.3 * sin(37.0 * x + 3.0 * params.time);
  return mix(150.0 * idle * sin(0.5 * TAU * x), -330.0 * waveform(x) * max(params.music, 1.0), params.live);
}

vec4 effect(vec2 uv) {
  vec2 point = staged(uv);
  float reach = 0.5 * params.lineWidth * (1.0 + 0.6 * params.punch);

  // The distance to two chords keeps the line's width even where it is steep.
  float span = max(reach, 3.0), apart = span / (2.0 * staged(vec2(1)).x);
  vec2 middle = vec2(0.0, trace(uv.x) - point.y);
  vec2 left = vec2(-span, trace(uv.x - apart) - point.y) - middle;
  vec2 right = vec2(span, trace(uv.x + apart) - point.y) - middle;
  float away = min(
    length(middle + left * clamp(-dot(middle, left) / dot(left, left), 0.0, 1.0)),
    length(middle + right * clamp(-dot(middle, right) / dot(right, right), 0.0, 1.0))
  );

  vec2 from = uv - vec2(0.0, params.drift);
  vec4 before = source(from);
  vec3 behind = params.paper.rgb, trail = before.rgb - behind * before.a;
  // Taking a level off lets the last of a trail go, which rounding would otherwise keep for ever.
  trail = sign(trail) * max(abs(trail) * params.kept - 0.6 / 255.0, 0.0) * inside(from);
  float glow = 0.4 * (1.0 - params.kept) * exp(-away / (14.0 + reach));
  vec3 beam = mix(params.ink, vec3(1), 0.35 * cover(0.4 * reach - away));
  return vec4(mix(mix(behind + trail, params.ink, glow), beam, cover(reach - away)), 1.0);
}
