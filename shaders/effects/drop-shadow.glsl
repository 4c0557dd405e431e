vec4 effect(vec4 blurred) {
  return vec4(params.color, 1.0) * blurred.a;
}
