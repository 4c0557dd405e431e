vec4 effect(vec2 uv) {
  vec2 point = centred(uv);
  point -= params.sway * 0.2 * sin(params.time * vec2(0.37, 0.53)) * (1.0 - smoothstep(0.0, 0.8, length(point)));
  float reach = max(length(point), 1e-3);

  float wedge = TAU / params.sides;
  float bearing = atan(point.y, point.x) + params.twist * log(reach) + 0.15 * params.time;
  float across = mod(bearing, wedge) - 0.5 * wedge;
  float radius = reach * cos(across);

  // Equal steps in log(radius) are equal steps down the tunnel.
  float depth = -params.rings * log(radius) + 10.0 * params.time / TAU;
  float ring = mod(floor(depth), 1000.0);
  float offRing = abs(fract(depth) - 0.5) / params.rings;
  float core = 1.0 - smoothstep(0.004, 0.008 + texel.y / radius, offRing);
  float halo = max(0.02 / (offRing + 0.02) - 0.02 / (0.5 / params.rings + 0.02), 0.0);

  float chase = 0.65 + 0.35 * sin(bearing + 2.0 * params.time + TAU * random(vec2(ring, 0)));
  vec3 neon = mix(params.first, params.second, smoothstep(-0.5, 0.5, sin(ring * TAU / 5.0)));
  float fog = smoothstep(0.01, 0.22, radius);
  // Each frame listens to a part of the spectrum of its own.
  chase *= 1.0 + params.punch + 2.0 * params.music * band(fract(0.382 * ring));
  return emit(fog * chase * (neon * (3.0 * core + 2.4 * params.glow * halo) + 0.9 * core));
}
