vec4 effect(vec2 uv) {
  vec2 stage = 2.0 * staged(vec2(1));
  float size = max(params.size, 0.01);
  // In ems from the corner of the sheet, which has a margin of a quarter.
  vec2 at = (uv - 0.01 * vec2(params.offsetX, params.offsetY)) * stage / size + 0.25;
  at = 0.5 * params.sheet + (at - 0.5 * params.sheet) / (1.0 + 0.08 * params.punch);
  at.y += params.sway * (0.25 * sin(1.3 * at.x - 2.0 * params.time) + 0.2 * params.music * waveform(uv.x));
  if (params.scroll != 0.0) at.x = mod(at.x + params.scrolled, params.sheet.x);
  vec2 from = at / params.sheet;
  return vec4(min(params.color + 0.3 * params.punch, 1.0), 1.0) * source(from).a * inside(from);
}
