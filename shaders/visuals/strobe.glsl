// At size 1 either shape just fills the frame.
vec4 effect(vec2 uv) {
  vec2 point = staged(uv), corner = staged(vec2(1));
  vec2 depths = params.size * corner - abs(point);
  float depth = params.shape == SHAPE_CIRCLE ? params.size * length(corner) - length(point) : min(depths.x, depths.y);
  float thickness = length(corner) * pow(0.015, params.hollow) * (1.0 + params.punch);
  float body = cover(depth) * max(cover(thickness - depth), 0.35 * exp(min(thickness - depth, 0.0) / 50.0));
  return vec4(params.color, 1.0) * body * mix(1.0, min(0.55 + params.punch, 1.0), params.live) * params.lit;
}
