// The height of the wave in stage pixels, x of the way across. It comes to rest at both ends.
float swing(float x, float strand) {
  float idle = 0.22 * sin(11.0 * x + 1.5 * params.time + 0.5 * strand) + 0.12 * sin(23.0 * x - 2.1 * params.time + strand);
  float at = 0.5 * x + 0.012 * strand;
  float heard = 0.5 * (waveform(at) + waveform(at + 0.004));
  return params.height * sin(0.5 * TAU * clamp(x, 0.0, 1.0)) * (heard + idle * (1.0 - 0.7 * params.live));
}

float stroked(vec2 uv, float strand, float size, float width) {
  float here = size * swing(uv.x, strand);
  float slope = (size * swing(uv.x + 0.002, strand) - here) / (0.004 * staged(vec2(1)).x);
  return cover(0.5 * width - abs(staged(uv).y - here) * inversesqrt(1.0 + slope * slope));
}

vec4 effect(vec2 uv) {
  float y = abs(staged(uv).y), ink = 0.0;
  if (y > 1.4 * params.height + params.stroke) return vec4(0);
  if (params.form == FORM_MIRROR) ink = cover(abs(swing(uv.x, 0.0)) + 0.5 * params.stroke - y);
  else {
    float strands = params.form == FORM_RIBBON ? 6.0 : 1.0;
    for (float strand = 0.0; strand < strands; strand++) {
      float share = 1.0 - strand / 7.0;
      ink = max(ink, share * stroked(uv, strand, share, params.stroke * share));
    }
  }
  return vec4(mix(params.color, params.color2, smoothstep(0.05, 0.45, abs(uv.x - 0.5))), 1.0) * ink;
}
