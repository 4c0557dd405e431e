// The operations of W3C Compositing and Blending. `b` is the backdrop and `s` is drawn on it.

vec3 screen(vec3 b, vec3 s) { return b + s - b * s; }

vec3 hardLight(vec3 b, vec3 s) { return mix(2.0 * b * s, screen(b, 2.0 * s - 1.0), step(0.5, s)); }

vec3 dodge(vec3 b, vec3 s) { return min(b / max(1.0 - s, 1e-5), 1.0); }

vec3 softLight(vec3 b, vec3 s) {
  vec3 lifted = mix(((16.0 * b - 12.0) * b + 4.0) * b, sqrt(b), step(0.25, b));
  return b + (2.0 * s - 1.0) * mix(b * (1.0 - b), lifted - b, step(0.5, s));
}

float lowest(vec3 c) { return min(c.r, min(c.g, c.b)); }

float highest(vec3 c) { return max(c.r, max(c.g, c.b)); }

float luminosity(vec3 c) { return dot(c, vec3(0.3, 0.59, 0.11)); }

vec3 withSaturationOf(vec3 model, vec3 c) {
  float spread = highest(c) - lowest(c);
  return spread < 1e-4 ? vec3(0) : (c - lowest(c)) * (highest(model) - lowest(model)) / spread;
}

vec3 withLuminosityOf(vec3 model, vec3 c) {
  float target = luminosity(model);
  vec3 offset = c - luminosity(c);
  float room = min(target / max(-lowest(offset), 1e-5), (1.0 - target) / max(highest(offset), 1e-5));
  return target + offset * min(room, 1.0);
}

// The blended colour shows where both pictures have coverage; elsewhere each shows as it is.
vec4 overlap(vec4 below, vec4 above, vec3 blended) {
  return above * (1.0 - below.a) + below * (1.0 - above.a) + above.a * below.a * vec4(blended, 1.0);
}

vec4 effect(vec4 below, vec4 above) {
  below *= params.opacity.x;
  above *= params.opacity.y;
  vec3 b = straighten(below).rgb, s = straighten(above).rgb;
  vec4 result = OPERATION;
  return params.weights.x * below + params.weights.y * result + params.weights.z * above;
}
