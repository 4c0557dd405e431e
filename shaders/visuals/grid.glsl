// How much of a pixel a line covers, given the pixel's size in grid cells.
float line(float position, float pixel) {
  float away = abs(fract(position) - 0.5);
  float sharp = (1.0 - smoothstep(0.0, 0.015 + pixel, away)) * min(1.0, 0.05 / pixel);
  return mix(sharp + 0.012 / (away + 0.05), 0.14, smoothstep(0.1, 0.5, pixel));
}

vec3 ground(vec2 point) {
  float depth = 1.6 / max(point.y, 1e-3);
  float pixel = depth * texel.y;
  float lanes = line(point.x * depth + 0.5, pixel * (1.0 + abs(point.x) * depth / 1.6));
  float rungs = line(depth + 12.0 * params.time / TAU, pixel * depth / 1.6);
  vec3 reflection = params.sun * 0.35 * exp(-14.0 * point.x * point.x - 7.0 * point.y);
  return params.lines * (3.0 + 6.0 * params.punch) * (lanes + rungs) * smoothstep(-0.02, 0.2, point.y) + reflection;
}

vec3 sky(vec2 point) {
  float height = -point.y;
  float fromSun = length(vec2(point.x, height - 0.7 * params.size)) - params.size * (1.0 + 0.12 * params.punch);
  float slat = abs(fract(height * 26.0 + 3.0 * params.time / TAU) - 0.5);
  float solid = smoothstep(0.0, 30.0 * texel.y, slat - 0.3 + 0.3 * height / params.size);
  vec3 fire = mix(params.sun, vec3(1.0, 0.75, 0.1), height / (1.7 * params.size));
  vec3 light = 3.0 * fire * fire * solid * smoothstep(-texel.y, texel.y, -fromSun);
  light += params.sun * 0.45 * exp(-7.0 * max(fromSun, 0.0)) + vec3(0.03, 0.0, 0.12);

  float skyline = 0.6 * noise(vec2(6.0 * point.x, 0)) + 0.4 * abs(2.0 * noise(vec2(17.0 * point.x, 5)) - 1.0);
  skyline *= 1.0 + 0.7 * params.music * band(1.0 - min(abs(point.x), 1.0));
  float aboveRidge = height - params.hills * 0.4 * skyline * smoothstep(0.1, 0.9, abs(point.x));
  return light * smoothstep(0.0, texel.y, aboveRidge) + params.lines * 0.002 / (abs(aboveRidge) + 0.002);
}

vec4 effect(vec2 uv) {
  vec2 point = centred(uv) - vec2(0.0, 0.08);
  vec3 haze = params.sun * 0.6 * exp(-45.0 * abs(point.y));
  return vec4(emit((point.y > 0.0 ? ground(point) : sky(point)) + haze).rgb, 1.0);
}
