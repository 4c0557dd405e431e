// Stage pixels from the centre.
vec2 staged(vec2 uv) {
  return centred(uv) * STAGE;
}

// How much of a drawn pixel lies within a shape, given how many stage pixels inside its edge the centre is.
float cover(float depth) {
  return clamp(depth / (STAGE * texel.y) + 0.5, 0.0, 1.0);
}

// The spectrum as the ear spaces it: x runs over seven octaves, and the noise floor is left out.
float band(float x) {
  float loudness = max(spectrum(0.005 * exp2(7.3 * x)) - 0.3 + 0.2 * x, 0.0) / 0.7;
  return loudness * loudness;
}
