// The oldest and faintest ghost lands on top.
vec4 effect(vec2 uv) {
  vec4 ghosts = vec4(0);
  for (int i = 0; i < int(params.layers); i++) {
    vec4 ghost = past(uv, params.slots[i]);
    float keyed = clamp((luma(ghost.rgb) - params.key) / max(1.0 - params.key, 1e-4), 0.0, 1.0);
    float alpha = 0.65 * (1.0 - float(i) / params.layers) * (params.key > 0.0 ? keyed : 1.0);
    ghosts = over(ghost * alpha, ghosts);
  }
  // As opaque as painting them once for each tick would be.
  float built = 1.0 - pow(1.0 - ghosts.a, params.ticks);
  return ghosts * built / max(ghosts.a, 1e-6);
}
