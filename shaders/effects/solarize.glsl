vec4 effect(vec4 color, vec2 uv) {
  vec3 gain = vec3(params.red, params.green, params.blue);
  vec3 burnt = min(mix(color.rgb, 1.0 - color.rgb, params.amount) * gain, 1.0);
  return vec4(luma(color.rgb) > params.threshold ? burnt : color.rgb, color.a);
}
