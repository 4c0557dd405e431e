// How far outside the shape a point is. `reach` is half its width and height.
float distanceTo(vec2 point, vec2 reach) {
  if (params.shape == SHAPE_CIRCLE) return length(point) - reach.x;
  if (params.shape == SHAPE_ELLIPSE) {
    float level = length(point / reach);
    return level < 1e-4 ? -min(reach.x, reach.y) : level * (level - 1.0) / length(point / (reach * reach));
  }
  if (params.shape == SHAPE_RECTANGLE) {
    float corner = min(params.corner, min(reach.x, reach.y));
    vec2 beyond = abs(point) - reach + corner;
    return (corner > 0.0 ? length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) : max(beyond.x, beyond.y)) - corner;
  }
  if (params.shape == SHAPE_LINE) return length(vec2(max(abs(point.x) - reach.x, 0.0), point.y));
  if (params.shape == SHAPE_CURVE) {
    // A parabola. Newton's method finds the nearest place on it.
    float bend = 2.0 * reach.y / (reach.x * reach.x), x = clamp(point.x, -reach.x, reach.x);
    for (int i = 0; i < 4; i++) {
      float slope = 2.0 * bend * x, above = bend * x * x - reach.y - point.y;
      x = clamp(x - (x - point.x + above * slope) / (1.0 + slope * slope), -reach.x, reach.x);
    }
    return distance(point, vec2(x, bend * x * x - reach.y));
  }
  float bearing = atan(point.x, 1e-6 - point.y);
  if (params.shape == SHAPE_ARC) {
    float nearest = clamp(bearing, -radians(0.5 * params.sweep), radians(0.5 * params.sweep));
    return distance(point, reach.x * vec2(sin(nearest), -cos(nearest)));
  }
  float side = TAU / params.sides;
  return length(point) * cos(mod(bearing, side) - 0.5 * side) - reach.x * cos(0.5 * side);
}

vec4 effect(vec2 uv) {
  vec2 point = staged(uv);
  float pixel = params.pixel;
  mat2 turn = rotation(-radians(params.turn)), turned = mat2(1.0);
  vec4 sum = vec4(0);
  for (float copy = 0.0; copy < params.count; copy++) {
    float share = copy / max(params.count - 1.0, 1.0);
    vec2 from = point - (copy - 0.5 * (params.count - 1.0)) * vec2(params.stepX, params.stepY);
    vec2 reach = max(0.5 * (vec2(params.width, params.height) + copy * params.grow), 0.01);
    float away = distanceTo(turned * from + vec2(0.0, params.orbit), reach);
    float edge = 0.5 * params.stroke;
    float ink = clamp((edge - away) / pixel + 0.5, 0.0, 1.0);
    if (!params.filled) ink -= clamp((-edge - away) / pixel + 0.5, 0.0, 1.0);
    sum = over(sum, vec4(mix(params.color, params.color2, share), 1.0) * ink * (1.0 - params.fade * share));
    turned *= turn;
  }
  return sum;
}
