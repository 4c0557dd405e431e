vec4 effect(vec4 now, vec4 before) {
  // Eight bits would round a slow approach to a standstill, and leave a ghost for ever.
  vec4 gap = before - now;
  return now + sign(gap) * clamp(abs(gap) - 1.0 / 255.0, vec4(0), abs(gap) * params.kept);
}
