// Every snippet can use all of this.
precision highp float;
precision highp int;
precision mediump sampler2DArray;

const float TAU = 6.28318530718;

uniform vec2 resolution; // The render size. Parameters in pixels mean these.
uniform vec2 texel;      // One drawn pixel, in uv. Larger than 1 / resolution at reduced quality.
uniform float seed;
uniform sampler2DArray history;

// The features of the sound, each from 0 to 1, and the beats since the clock started, wrapped at 1024.
struct MusicNow {
  float level, sub, low, mid, high;
  float kick, snare, hihat, onset, onsetSub, onsetLow, onsetMid, onsetHigh;
  float pulse, confidence, beat, bpm;
};
uniform MusicNow music;
uniform sampler2D musicScopes;

// Loudness from 0 to 1, as x runs evenly from 0 to 11 kHz.
float spectrum(float x) {
  return textureLod(musicScopes, vec2(x, 0.25), 0.0).r;
}

// The latest samples, from -1 to 1.
float waveform(float x) {
  return (textureLod(musicScopes, vec2(x, 0.75), 0.0).r * 255.0 - 128.0) / 128.0;
}

// An earlier frame. Only for layer effects, which ask their layer for the slot.
vec4 past(vec2 uv, float slot) {
  return textureLod(history, vec3(uv, slot), 0.0);
}

float luma(vec3 color) {
  return dot(color, vec3(0.299, 0.587, 0.114));
}

vec4 over(vec4 above, vec4 below) {
  return above + below * (1.0 - above.a);
}

vec4 straighten(vec4 color) {
  return vec4(color.rgb * (1.0 / max(color.a, 1e-6)), color.a);
}

vec4 premultiply(vec4 color) {
  return vec4(color.rgb * color.a, color.a);
}

// 1 inside the frame and 0 outside.
float inside(vec2 uv) {
  return step(max(abs(uv.x - 0.5), abs(uv.y - 0.5)), 0.5);
}

// Square units around the centre: y runs from -0.5 at the top to 0.5 at the bottom.
vec2 centred(vec2 uv) {
  return (uv - 0.5) * vec2(resolution.x / resolution.y, 1.0);
}

vec2 uncentred(vec2 point) {
  return point * vec2(resolution.y / resolution.x, 1.0) + 0.5;
}

// Clockwise on screen.
mat2 rotation(float angle) {
  float c = cos(angle), s = sin(angle);
  return mat2(c, s, -s, c);
}

// From 0 to 1 for a whole-numbered place. Integer arithmetic gives the same bits on every GPU.
float random(vec2 place) {
  uvec2 cell = uvec2(ivec2(floor(place)));
  uint bits = (cell.x * 0x9e3779b1u) ^ (cell.y * 0x85ebca6bu + uint(seed) * 0xc2b2ae35u);
  bits = (bits ^ (bits >> 16)) * 0x7feb352du;
  bits = (bits ^ (bits >> 15)) * 0x846ca68bu;
  return float(bits >> 8) / 16777216.0;
}

float noise(vec2 point) {
  vec2 t = smoothstep(0.0, 1.0, fract(point));
  float upper = mix(random(point), random(point + vec2(1, 0)), t.x);
  float lower = mix(random(point + vec2(0, 1)), random(point + vec2(1, 1)), t.x);
  return mix(upper, lower, t.y);
}

// Light as a picture: dark parts are see-through, and bright parts burn out gently.
vec4 emit(vec3 light) {
  vec3 color = 1.0 - exp(-light);
  return vec4(color, max(color.r, max(color.g, color.b)));
}
