vec2 effect(vec2 uv) {
  vec2 grid = params.cells * vec2(1.0, params.square ? resolution.y / resolution.x : 1.0);
  return (floor(uv * grid) + 0.5) / grid;
}
