vec4 effect(vec4 color, vec2 uv) {
  float outwards = length(uv - 0.5) * sqrt(2.0); // 1 in the corners.
  float shade = smoothstep(params.radius, params.radius + params.softness, outwards);
  return vec4(color.rgb * (1.0 - params.strength * shade), color.a);
}
