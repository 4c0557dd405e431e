// What the functions of a sketch share. Extensions call _luminance, _noise, _rgbToHsv and _hsvToRgb by these names.

// As coarse as hydra-synth's, or the seams of shapes and kaleidoscopes would fall on other pixels.
const float _TURN = 6.2832;

vec4 _grey(float level) { return vec4(level, level, level, 1.0); }

float _luminance(vec3 color) { return dot(color, vec3(0.2125, 0.7154, 0.0721)); }

// Sketches give edges in either order, for which smoothstep is undefined.
float _ramp(float from, float to, float x) {
  float t = clamp((x - from) / (to - from), 0.0, 1.0);
  return t * t * (3.0 - 2.0 * t);
}

float _key(vec4 color, float level, float softness) {
  float margin = softness + 1e-7;
  return _ramp(level - margin, level + margin, _luminance(color.rgb));
}

vec3 _rgbToHsv(vec3 color) {
  float top = max(color.r, max(color.g, color.b));
  float chroma = top - min(color.r, min(color.g, color.b));
  vec2 sector = top == color.r ? vec2(color.g < color.b ? 6.0 : 0.0, color.g - color.b)
              : top == color.g ? vec2(2.0, color.b - color.r)
                               : vec2(4.0, color.r - color.g);
  return vec3((sector.x + sector.y / (chroma + 1e-10)) / 6.0, chroma / (top + 1e-10), top);
}

vec3 _hsvToRgb(vec3 hsv) {
  vec3 around = 6.0 * fract(hsv.x + vec3(5.0, 3.0, 1.0) / 6.0);
  vec3 pure = 1.0 - clamp(min(around, 4.0 - around), 0.0, 1.0);
  return hsv.z * mix(vec3(1.0), pure, hsv.y);
}

vec4 _bars(vec2 p, float frequency, float phase) { return _grey(0.5 + 0.5 * sin(p.x * frequency + phase)); }

// Red and blue lag and lead by an angle whose cosine and sine are given.
vec4 _stripes(vec2 p, float frequency, float phase, float cosine, float sine) {
  float angle = p.x * frequency + phase, wave = sin(angle), lead = cos(angle) * sine;
  return vec4(0.5 + 0.5 * vec3(wave * cosine - lead, wave, wave * cosine + lead), 1.0);
}

// The point of a Voronoi cell. The constants are those of the sine hash in common use, which fix the pattern.
vec2 _wanderer(vec2 cell, float phase) {
  vec2 angles = vec2(dot(cell, vec2(127.1, 311.7)), dot(cell, vec2(269.5, 183.3)));
  return 0.5 * sin(6.2831 * fract(43758.5453 * sin(angles)) + phase) + 0.5;
}

vec2 _spin(vec2 p, float cosine, float sine) {
  vec2 ray = p - 0.5;
  return cosine * ray + sine * vec2(ray.y, -ray.x) + 0.5;
}

vec2 _turn(vec2 p, float angle) { return _spin(p, cos(angle), sin(angle)); }

vec2 _zoom(vec2 p, vec2 factor, vec2 centre) { return centre + (p - centre) * (1.0 / factor); }

vec2 _snap(vec2 p, vec2 cells) { return (0.5 + floor(cells * p)) / cells; }

float _odd(float x) { return step(0.5, fract(0.5 * x)); }

vec2 _stagger(vec2 p, float rows, float columns) {
  float x = p.x + rows * _odd(p.y);
  return vec2(x, p.y + columns * _odd(x));
}

vec2 _fold(vec2 p, float sides, float outwards) {
  vec2 ray = p - 0.5;
  float wedge = _TURN / sides, bearing = abs(mod(atan(ray.y, ray.x), wedge) - 0.5 * wedge);
  return (length(ray) + outwards) * vec2(cos(bearing), sin(bearing));
}

vec2 _mirror(vec2 p) { return 1.0 - abs(mod(p, 2.0) - 1.0); }
