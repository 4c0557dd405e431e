// The distance to the seed of a cell, the way to it, and the cell's own number.
vec4 seedOf(vec2 point, vec2 cell) {
  float luck = random(cell);
  vec2 swing = abs(fract(luck * vec2(17.0, 59.0) + params.time / TAU * vec2(0.4, 0.3)) * 2.0 - 1.0);
  vec2 way = cell + 0.25 + 0.5 * swing * swing * (3.0 - 2.0 * swing) - point;
  return vec4(length(way), way, luck);
}

void rank(vec4 candidate, inout vec4 nearest, inout vec4 next) {
  next = candidate.x < nearest.x ? nearest : candidate.x < next.x ? candidate : next;
  nearest = candidate.x < nearest.x ? candidate : nearest;
}

vec4 effect(vec2 uv) {
  vec2 point = centred(uv);
  float reach = length(point);
  // Seen through a lens that grows the middle, the plane looks like the face of a gem.
  float scale = 4.2 / (params.zoom * (1.0 + 0.06 * params.punch)) * (1.0 + params.bulge * (1.6 * reach - 0.5));
  point = rotation(0.04 * params.time) * point * scale;

  // Seeds keep near the middle of their cells, so the four closest cells are enough.
  vec2 first = floor(point - 0.5);
  vec4 nearest = seedOf(point, first), next = vec4(9);
  rank(seedOf(point, first + vec2(1, 0)), nearest, next);
  rank(seedOf(point, first + vec2(0, 1)), nearest, next);
  rank(seedOf(point, first + 1.0), nearest, next);

  // Each cell is a pyramid, with a facet towards each neighbour.
  vec2 facing = normalize(next.yz - nearest.yz);
  float edge = dot(0.5 * (nearest.yz + next.yz), facing);
  float lit = 0.5 + 0.5 * dot(facing, cos(0.7 * params.time + 4.0 * nearest.w - vec2(0.0, 0.25 * TAU)));
  float heard = params.music * band(fract(7.0 * nearest.w));
  vec3 dye = mix(params.first, params.second, smoothstep(0.2, 0.8, nearest.w));
  vec3 light = dye * (0.06 + 2.2 * lit * lit * lit) * (0.45 + 2.0 * edge) * (1.0 + 2.5 * heard) + 0.6 * pow(lit, 24.0) * edge;
  float seam = 0.012 / (0.012 + max(edge - 0.5 * scale * texel.y, 0.0));
  return vec4(emit(light + params.edges * seam * seam * (dye + 0.4) * (1.0 + 2.0 * params.punch)).rgb, 1.0);
}
