/*{
  "DESCRIPTION": "Slats that turn one after another",
  "INPUTS": [
    { "NAME": "startImage", "TYPE": "image" },
    { "NAME": "endImage", "TYPE": "image" },
    { "NAME": "progress", "TYPE": "float" },
    { "NAME": "slats", "TYPE": "float", "MIN": 1, "MAX": 40, "DEFAULT": 12 }
  ]
}*/

void main() {
  float across = isf_FragNormCoord.x * slats;
  float turned = 2.0 * progress - floor(across) / slats;
  gl_FragColor = fract(across) < turned ? IMG_THIS_PIXEL(endImage) : IMG_THIS_PIXEL(startImage);
}
