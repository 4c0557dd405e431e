// One texel for each cell, holding the way that the cell reads: -2 to 2, stored as 0 to 1.
vec4 effect(vec2 uv) {
  vec2 centre = uv * params.span;
  vec2 place = 1.8 * centre + params.drift;
  float angle = 2.0 * TAU * (0.5 * noise(place) + 0.25 * noise(2.0 * place) + 0.125 * noise(4.0 * place));
  vec2 outwards = centred(centre) / max(length(centred(centre)), 1e-3);
  return vec4(0.5 + 0.25 * (vec2(cos(angle), sin(angle)) + params.implode * outwards), 0.0, 1.0);
}
