vec4 effect(vec2 uv) {
  vec2 point = staged(uv) / max(params.length, 0.01);
  float angle = radians(params.angle);
  float along = params.form == FORM_RADIAL ? length(point) : dot(point, vec2(cos(angle), sin(angle))) + 0.5;
  along = pow(clamp(along, 0.0, 1.0), -1.0 / log2(params.middle));
  vec4 color = mix(vec4(params.color, 1.0), vec4(params.color2, 1.0) * params.alpha2, along);
  // A projector shows the steps of a dark gradient, unless they are dithered.
  return clamp(color + (random(gl_FragCoord.xy) - 0.5) / 255.0 * color.a * vec4(1, 1, 1, 0), 0.0, 1.0);
}
