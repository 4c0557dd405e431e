// 1 on a line that is this many pixels wide.
float stroke(float away, float width) {
  return clamp(0.5 + 0.5 * width - abs(away) * resolution.y, 0.0, 1.0);
}

// Bars for colour, steps for black and white level, and a ramp for banding.
vec3 swatch(vec2 at) {
  if (at.y > 0.75) return vec3(at.x);
  if (at.y > 0.5) return vec3(floor(at.x * 11.0) / 10.0);
  int bar = 7 - int(at.x * 7.0);
  return vec3((bar >> 1) & 1, (bar >> 2) & 1, bar & 1);
}

vec4 effect(vec2 uv) {
  vec2 point = centred(uv);
  vec2 offGrid = abs(fract(point * 10.0 + 0.5) - 0.5) / 10.0;
  vec3 color = vec3(0.16 + 0.5 * stroke(min(offGrid.x, offGrid.y), 1.5));

  vec2 at = point / vec2(0.7, 0.4) + 0.5;
  if (inside(at) > 0.0) color = swatch(min(at, 0.9999));

  // A dot that goes round shows that frames are arriving, and a row of pips says which output this is.
  vec2 hand = rotation(params.turn) * vec2(0.0, -0.45);
  float pip = round(clamp(point.x * 20.0 + 0.5 * (params.number - 1.0), 0.0, params.number - 1.0));
  vec2 pipCentre = vec2((pip - 0.5 * (params.number - 1.0)) / 20.0, -0.3);
  float dots = min(distance(point, hand), distance(point, pipCentre));
  color = mix(color, vec3(1.0, 0.8, 0.0), 1.0 - smoothstep(0.018, 0.018 + 1.0 / resolution.y, dots));

  vec2 toEdge = min(uv, 1.0 - uv) * vec2(resolution.x / resolution.y, 1.0);
  float outline = max(stroke(length(point) - 0.45, 2.0), stroke(min(toEdge.x, toEdge.y), 6.0));
  return vec4(mix(color, vec3(1), outline), 1.0);
}
