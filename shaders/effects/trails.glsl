// The oldest and faintest ghost lands on top.
vec4 effect(vec2 uv) {
  vec4 ghosts = vec4(0);
  // Slots rotate through one place, which spares an array lookup. In software that is the slow part.
  vec4 slots = params.nearSlots, farSlots = params.farSlots;
  float alpha = 0.65, fade = params.fade;
  vec2 key = params.key;
  do {
    vec4 ghost = past(uv, slots.x);
    ghosts = over(ghost * (alpha * clamp(luma(ghost.rgb) * key.x + key.y, 0.0, 1.0)), ghosts);
    slots = vec4(slots.yzw, farSlots.x);
    farSlots = farSlots.yzwx;
    alpha -= fade;
  } while (alpha > 0.01);

  // As opaque as painting them once for each tick would be.
  float built = 1.0 - pow(1.0 - ghosts.a, params.ticks);
  return ghosts * (params.mix * built / max(ghosts.a, 1e-6));
}
