vec2 effect(vec2 uv) {
  vec2 point = rotation(-params.time) * centred(uv) / params.zoom;
  float bearing; // Anticlockwise from the right, of the place that is read.
  if (params.mode == MODE_SEGMENTS) {
    float wedge = TAU / (2.0 * ceil(params.segments / 2.0));
    float fromTop = abs(atan(point.x, -point.y));
    bearing = TAU / 4.0 - abs(mod(fromTop + wedge, 2.0 * wedge) - wedge);
  } else {
    float fold = radians(params.angle) / 2.0;
    bearing = fold + abs(atan(abs(point.y), abs(point.x)) - fold);
  }
  vec2 from = uncentred(length(point) * vec2(abs(cos(bearing)), -sin(bearing)));
  // The frame's edges are mirrors too, so the corners never run out of picture.
  return 1.0 - abs(mod(from, 2.0) - 1.0);
}
