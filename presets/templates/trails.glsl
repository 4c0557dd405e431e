/*{ "audio": true }*/
precision highp float;
uniform float time;
uniform float volume;
uniform vec2 resolution;
uniform sampler2D backbuffer;
uniform float fade; // min 0.8 max 1 default 0.97

void main() {
  vec2 uv = gl_FragCoord.xy / resolution;
  vec2 point = (gl_FragCoord.xy - 0.5 * resolution) / resolution.y;
  vec2 pen = 0.3 * vec2(1.6 * sin(1.3 * time), sin(2.1 * time));
  float ring = smoothstep(0.012, 0.0, abs(distance(point, pen) - 0.08 - 0.002 * volume));
  vec3 ink = 0.6 + 0.4 * cos(2.0 * time + vec3(0, 2, 4));
  vec3 before = texture2D(backbuffer, 0.5 + 0.985 * (uv - 0.5)).rgb;
  gl_FragColor = vec4(max(fade * before - 0.004, ring * ink), 1.0);
}
