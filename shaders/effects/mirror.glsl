// Per axis, `side` is -1 to keep the first half, 1 to keep the second, and 0 to leave both.
vec2 effect(vec2 uv) {
  return mix(uv, 0.5 + params.side * abs(uv - 0.5), abs(params.side));
}
