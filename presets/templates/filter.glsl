/*{
  "DESCRIPTION": "Rings that spread through the picture",
  "INPUTS": [
    { "NAME": "inputImage", "TYPE": "image" },
    { "NAME": "depth", "TYPE": "float", "MIN": 0, "MAX": 0.1, "DEFAULT": 0.02 },
    { "NAME": "rings", "TYPE": "float", "MIN": 1, "MAX": 80, "DEFAULT": 30 }
  ]
}*/

void main() {
  vec2 outward = isf_FragNormCoord - 0.5;
  float wave = sin(rings * length(outward) - 4.0 * TIME);
  gl_FragColor = IMG_NORM_PIXEL(inputImage, isf_FragNormCoord + depth * wave * outward * 2.0);
}
