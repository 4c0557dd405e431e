vec4 effect(vec2 uv) {
  vec2 point = centred(uv) / (params.size * (1.0 + 0.08 * params.punch));
  float reach = length(point);
  float place = (reach - 0.08) / 0.4 * params.count;
  float ring = clamp(floor(place), 0.0, params.count - 1.0);
  float along = (ring + 0.5) / params.count;

  // Neighbours turn opposite ways. Each ring is mirrored, so that its ends meet.
  float way = 2.0 * mod(ring, 2.0) - 1.0;
  float turn = atan(point.x, -point.y) / TAU + way * params.time / TAU * (0.2 + 0.1 * mod(ring, 3.0));
  float spokes = 2.0 * floor(params.segments * (0.2 + 0.4 * along));
  float x = abs(2.0 * fract((floor(turn * spokes) + 0.5) / spokes) - 1.0);
  float idle = 0.5 + 0.3 * sin(9.0 * x + 2.0 * params.time + 2.0 * ring) + 0.2 * sin(23.0 * x - 3.0 * params.time);
  float heard = sqrt(band(0.7 * (ring + x) / params.count + 0.3 * x)) * max(params.music, 1.0);
  float height = clamp(mix(idle, 0.2 * idle + heard, params.live), 0.08, 0.95);

  float pixel = texel.y / params.size;
  float radial = (0.5 * height - abs(place - ring - 0.5)) * 0.4 / params.count;
  float lateral = (0.32 - abs(fract(turn * spokes) - 0.5)) * TAU * reach / spokes;
  float bar = smoothstep(-pixel, pixel, min(radial, lateral));
  float halo = 0.25 * exp(-9.0 * abs(reach - 0.28)) + 0.004 / (0.004 + abs(reach - 0.05 - 0.02 * params.punch));
  vec3 ink = mix(params.first, params.second, along);
  vec3 haze = mix(params.first, params.second, smoothstep(0.08, 0.48, reach));
  return emit((ink * (1.2 + 4.0 * height) + 0.5 * height * height) * bar + haze * halo * (1.0 + 2.0 * params.punch));
}
