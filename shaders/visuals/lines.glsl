vec4 effect(vec2 uv) {
  float across = dot(staged(uv), params.heading);
  float pitch = params.width + params.gap;
  float heard = 0.5 * params.punch + 0.5 * params.music * band(min(abs(across) / 740.0, 1.0));
  float width = params.width + min(2.0 * params.width, 0.6 * params.gap) * min(heard, 1.3);
  float off = abs(fract(across / pitch - params.scroll + 0.5) - 0.5) * pitch;
  float stripe = cover(0.5 * width - off) - cover(-0.5 * width - off) + cover(0.5 * width + off - pitch);
  stripe *= cover(0.5 * params.count * pitch - abs(across));
  vec4 fresh = mix(params.paper, vec4(params.ink, 1.0), stripe);
  // Taking a level off lets the last of a trail go, which rounding would otherwise keep for ever.
  vec4 before = max(source(uv) - 1.0 / 255.0, 0.0);
  return mix(mix(fresh, before, params.kept), fresh, stripe);
}
