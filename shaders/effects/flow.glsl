vec4 effect(vec2 uv) {
  vec2 cell = (floor(uv / params.span * params.cells) + 0.5) / params.cells;
  vec2 shift = (4.0 * source2(cell).xy - 2.0) * params.distance / resolution;
  // Moving by whole pixels keeps the layer sharp, however many times it moves.
  vec2 from = uv + round(shift / texel) * texel;
  return READ;
}
