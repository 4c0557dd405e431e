float glyph(float index, vec2 within) {
  vec2 cell = vec2(mod(index, params.sheet.x), floor((index + 0.5) / params.sheet.x));
  return source((cell + clamp(within, 0.03, 0.97)) / params.sheet).a;
}

vec4 effect(vec2 uv) {
  vec2 grid = (staged(uv) + staged(vec2(1))) / params.fontSize;
  vec2 cell = floor(grid);

  // A column's drops follow each other at a distance that divides the clock's period, so the wrap is not seen.
  float rows = 2.0 * staged(vec2(1)).y / params.fontSize;
  float spacing = PERIOD / floor(PERIOD / ((rows + 10.0) * (0.7 + 0.9 * random(vec2(cell.x, -1)))));
  float pace = 2.0 + floor(3.0 * random(vec2(cell.x, -2)));
  float fallen = mod(params.steps * pace / 3.0, PERIOD) + spacing * random(vec2(cell.x, -3)) - cell.y;
  float age = mod(fallen, spacing);

  float flicker = floor(params.steps / 40.0 + random(cell));
  float shape = glyph(floor(random(cell + vec2(0, 997.0 * flicker)) * params.glyphs), fract(grid));
  float heard = params.music * band(abs(2.0 * uv.x - 1.0));
  float light = exp(-age / (min(20.0, 0.45 * rows) * (1.0 + heard))) * (1.5 + params.punch);

  vec3 rainbow = clamp(0.5 + 0.75 * cos(TAU * (cell.x / 7.0 - vec3(0, 1, 2) / 3.0)), 0.0, 1.0);
  vec3 ink = params.characterColorMode == CHARACTER_COLOR_MODE_RAINBOW ? rainbow : params.ink;
  ink = mix(ink, vec3(1), 0.85 * (1.0 - smoothstep(0.5, 2.0, age)));
  return vec4(mix(params.backgroundColor, ink, min(light * (shape + 0.06), 1.0)), 1.0);
}
