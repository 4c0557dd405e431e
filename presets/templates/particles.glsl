/*{ "vertexCount": 6000, "vertexMode": "POINTS" }*/
precision highp float;
attribute float vertexId;
uniform float vertexCount;
uniform float time;
uniform vec2 resolution;
varying vec4 v_color;

void main() {
  float along = vertexId / vertexCount;
  float angle = 2.39996 * vertexId + 0.3 * time + 2.0 * sin(6.0 * along - time);
  vec2 point = 1.6 * sqrt(along) * vec2(cos(angle), sin(angle));
  gl_Position = vec4(point.x * resolution.y / resolution.x, point.y, 0.0, 1.0);
  gl_PointSize = max(1.0, resolution.y / 200.0 * (1.0 + sin(20.0 * along - 3.0 * time)));
  v_color = vec4(0.6 + 0.4 * cos(5.0 * along + vec3(0, 2, 4)), 1.0);
}
