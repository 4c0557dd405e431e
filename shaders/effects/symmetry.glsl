// The reflection is laid over the far side, which shows where the reflection is thin or runs out.
vec4 effect(vec2 uv) {
  vec2 axes = vec2(params.mode != MODE_HORIZONTAL, params.mode != MODE_VERTICAL);
  vec2 beyond = axes * max(uv - params.position, 0.0);
  vec2 from = uv - 2.0 * beyond;
  return over(source(from) * inside(from) * sign(beyond.x + beyond.y), source(uv));
}
