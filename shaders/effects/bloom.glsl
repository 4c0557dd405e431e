// Keeps what is bright enough to glow.
vec4 effect(vec4 color) {
  float brightest = max(color.r, max(color.g, color.b));
  return color * smoothstep(params.threshold - 0.1, params.threshold + 0.1, brightest);
}
