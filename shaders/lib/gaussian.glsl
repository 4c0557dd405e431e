// One direction of a Gaussian blur. Beyond the frame there is nothing, as in a canvas filter.
vec4 tap(vec2 uv) {
  vec2 covered = clamp(min(uv, 1.0 - uv) * params.size + 0.5, 0.0, 1.0);
  return source(uv) * covered.x * covered.y;
}

vec4 effect(vec2 uv) {
  uv -= params.direction * params.shift / resolution;
  vec4 sum = tap(uv) * params.centre;
  for (int i = 0; i < int(params.pairs); i++) {
    vec2 offset = params.direction * params.offsets[i] / params.size;
    sum += (tap(uv - offset) + tap(uv + offset)) * params.weights[i];
  }
  return sum;
}
