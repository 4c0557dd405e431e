vec4 ghost(vec2 uv, float slot, float alpha) {
  vec4 color = past(uv, slot);
  return color * (alpha * clamp(luma(color.rgb) * params.key.x + params.key.y, 0.0, 1.0));
}

// The oldest and faintest ghost lands on top.
vec4 effect(vec2 uv) {
  vec4 ghosts = vec4(0);
  // In software, a turn of a loop and an array lookup each cost more than a read. So ghosts go in pairs, of which
  // the last may have an invisible half, and their slots rotate through one place.
  vec4 slots = params.nearSlots, farSlots = params.farSlots;
  float alpha = 0.65;
  do {
    ghosts = over(ghost(uv, slots.y, alpha - params.fade), over(ghost(uv, slots.x, alpha), ghosts));
    slots = vec4(slots.zw, farSlots.xy);
    farSlots = farSlots.zwxy;
    alpha -= 2.0 * params.fade;
  } while (alpha > 0.01);

  // As opaque as painting them once for each tick would be.
  float built = 1.0 - pow(1.0 - ghosts.a, params.ticks);
  return ghosts * (params.mix * built / max(ghosts.a, 1e-6));
}
