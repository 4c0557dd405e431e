// How deep a point lies in the dot of a cell, and how far that dot has swollen.
vec2 dotOf(vec2 point, vec2 cell) {
  float index = cell.y * params.cols + cell.x;
  float swell = 0.5 + 0.5 * cos(params.ripple + TAU * index / max(params.radius, 1.0));
  vec2 counts = vec2(params.cols, params.rows);
  float there = float(all(greaterThanEqual(cell, vec2(0))) && all(lessThan(cell, counts)));
  float radius = params.radius * swell * (1.0 + 0.5 * params.punch) * there;
  return vec2(radius > 0.0 ? radius - length(point - (cell + 0.5) * params.pitch) : -1e4, swell);
}

vec4 effect(vec2 uv) {
  vec2 point = staged(uv) - vec2(params.offsetX, params.offsetY) + 0.5 * params.pitch * vec2(params.cols, params.rows);
  // Dots may outgrow their cells, so the four nearest all have a say.
  vec2 first = clamp(floor(point / params.pitch - 0.5), vec2(0), max(vec2(params.cols, params.rows) - 2.0, 0.0));
  vec2 a = dotOf(point, first), b = dotOf(point, first + vec2(1, 0));
  vec2 c = dotOf(point, first + vec2(0, 1)), d = dotOf(point, first + 1.0);
  vec2 upper = a.x > b.x ? a : b, lower = c.x > d.x ? c : d;
  vec2 deepest = upper.x > lower.x ? upper : lower;
  return vec4(params.ink * (0.45 + 0.55 * deepest.y), 1.0) * cover(deepest.x);
}
