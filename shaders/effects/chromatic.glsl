vec4 effect(vec2 uv) {
  vec2 direction = params.mode == MODE_RADIAL ? 2.0 * centred(uv) : params.direction;
  vec2 shift = direction * params.offset / resolution;
  vec4 red = source(uv - shift), green = source(uv), blue = source(uv + shift);
  return vec4(red.r, green.g, blue.b, max(green.a, max(red.a, blue.a)));
}
