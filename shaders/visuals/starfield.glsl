// Stars fly along spokes, one to each, so a pixel need only look at its own spoke in each layer.
vec3 layer(float turn, float reach, float spokes) {
  float spoke = mod(floor(turn * spokes), spokes);
  float luck = random(vec2(spoke, spokes));
  float flight = fract(37.0 * luck + params.time / TAU * (1.0 + floor(3.0 * luck)));
  float head = 0.03 / (1.0 - 0.975 * sqrt(flight)) * (0.6 + fract(91.0 * luck));
  float tail = head * min(params.streak * (0.1 + 0.6 * head) * (1.0 + 1.5 * params.punch), 0.9);

  float room = 0.5 * TAU * reach / spokes;
  float aside = abs(fract(turn * spokes) - 0.5) * 2.0 * room;
  float behind = clamp(head - reach, 0.0, tail);
  float away = length(vec2(aside, head - reach - behind));
  float width = params.size * (0.001 + 0.004 * head) + 0.4 * texel.y;
  float beam = width * width / (away * away + width * width);
  float light = beam * beam * (1.0 - behind / (tail + 1e-4)) * (1.0 - aside / (room + 1e-6));
  return (mix(params.first, params.second, fract(13.0 * luck)) + 0.04) * light * smoothstep(0.02, 0.2, head);
}

vec4 effect(vec2 uv) {
  vec2 point = centred(uv);
  float reach = length(point);
  float turn = atan(point.y, point.x) / TAU + params.roll + params.twist * 0.25 * reach;
  vec3 light = layer(turn, reach, params.stars) + layer(turn + 0.3, reach, floor(1.6 * params.stars))
    + layer(turn + 0.7, reach, floor(2.3 * params.stars));
  vec3 core = mix(params.first, params.second, min(2.0 * reach, 1.0)) * 0.02 / (0.02 + reach * (0.3 + reach));
  return emit((5.0 + 4.0 * params.punch) * light + core * (0.5 + params.punch));
}
