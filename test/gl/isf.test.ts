import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { BLUE, GREEN, quartersPng, RED, WHITE, writeFile } from '../support/files';
import { colorAt, near, quartersOf } from '../support/pixels';
import { useRig } from './rig';

const rig = useRig();

const isf = (header: object, code: string, folder?: string) =>
  writeFile('test.fs', `/*${JSON.stringify({ ISFVSN: '2', ...header })}*/\n${code}`, folder);
const showing = (color: string) => `void main() { gl_FragColor = ${color}; }`;
const INPUT = { INPUTS: [{ NAME: 'inputImage', TYPE: 'image' }] };

test('inputs start at their defaults and follow the parameters of their names', async () => {
  const INPUTS = [
    { NAME: 'filter', TYPE: 'float', DEFAULT: 0.2 },
    { NAME: 'mode', TYPE: 'long', VALUES: [1, 3], LABELS: ['One', 'Three'], DEFAULT: 3 },
    { NAME: 'place', TYPE: 'point2D' },
    { NAME: 'tint', TYPE: 'color', DEFAULT: [1, 1, 1, 1] },
    { NAME: 'on', TYPE: 'bool', DEFAULT: 1 },
  ];
  const a = isf(
    { INPUTS },
    showing('on ? tint * vec4(filter, mode * 0.2, place.x / RENDERSIZE.x, 1) : vec4(0)'),
  );
  expect(colorAt(await rig.last({ a }))).toEqual(near([51, 153, 0]));
  const values = { filter: 1, mode: 'One', 'place-x': 0.8, 'tint-alpha': 0.5 };
  const set = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [`/deck/a/source/${name}`, value]),
  );
  expect(colorAt(await rig.last({ a, set }))).toEqual(near([128, 26, 102]));
});

test.each([
  'IMG_THIS_PIXEL(inputImage)',
  'IMG_PIXEL(inputImage, gl_FragCoord.xy)',
  'texture2DRect(inputImage, gl_FragCoord.xy)',
])('%s reads the input the right way up', async (read) => {
  const shot = await rig.last({ a: isf(INPUT, showing(read)), b: quartersPng() });
  expect(quartersOf(shot)).toEqual([RED, GREEN, BLUE, WHITE]);
});

test('a vertex shader beside the file runs, and an imported image is found', async () => {
  const folder = dirname(quartersPng());
  const vertex = 'varying vec2 at; void main() { vv_vertShaderInit(); at = 1 - vv_FragNormCoord; }';
  writeFile('test.vs', vertex, folder);
  const a = isf(
    { IMPORTED: { photo: { PATH: 'quarters.png' } } },
    `varying vec2 at; ${showing('IMG_NORM_PIXEL(photo, at)')}`,
    folder,
  );
  expect(quartersOf(await rig.last({ a }))).toEqual([WHITE, BLUE, GREEN, RED]);
});

test('a persistent float buffer adds up, at the size of its expression', async () => {
  const PASSES = [
    { TARGET: 'sum', PERSISTENT: true, FLOAT: true, WIDTH: 'floor($WIDTH / $part)', HEIGHT: 1 },
    {},
  ];
  const a = isf(
    { PASSES, INPUTS: [{ NAME: 'part', TYPE: 'float', DEFAULT: 4 }] },
    showing(
      'PASSINDEX == 0 ? IMG_THIS_PIXEL(sum) + 10 : vec4(IMG_THIS_PIXEL(sum).r, IMG_SIZE(sum), 255) / 255',
    ),
  );
  expect(colorAt(await rig.last({ a, frames: 3 }))).toEqual([30, 32, 1]);
});

test('the spectrum comes in as many bins as the input asks for', async () => {
  const a = isf(
    { INPUTS: [{ NAME: 'fft', TYPE: 'audioFFT', MAX: 2 }] },
    showing('vec4(IMG_NORM_PIXEL(fft, vec2(0)).r, IMG_SIZE(fft).x / 255, 0, 1)'),
  );
  const spectrum = Array.from({ length: 512 }, (_, bin) => (bin < 128 ? 200 : 0));
  expect(colorAt(await rig.last({ a, sound: { spectrum } }))).toEqual([100, 2, 0]);
});

test('a shader that never writes alpha is opaque', async () => {
  const a = isf({}, 'void main() { gl_FragColor.rgb = vec3(0, 1, 0); }');
  expect(colorAt(await rig.last({ a }))).toEqual(GREEN);
});

test('old and desktop GLSL means what it meant', async () => {
  const a = isf(
    {},
    `#version 120
    #extension GL_OES_standard_derivatives : enable
    #pragma glslify: flat2 = require(glsl-noise/simplex/2d)
    #pragma glslify: deep = require('glsl-noise/simplex/3d')
    struct Light { float input; };
    float width = RENDERSIZE.x; // Größe
    const float half = 1 / 2.0f;
    float round(float x) { return 40; };
    float level(float x) { float x = 20; return x; }
    void main() {
      float level = level(0), texture = level(1), smooth;
      smooth += round(1) + round(vec2(1.6)).x + 0 * (flat2(vec2(1)) + deep(vec3(1)));
      Light sample = Light(level + texture);
      gl_FragData[0] = vec4(width * half, smooth, sample.input, 255) / 255;
    }`,
  );
  expect(colorAt(await rig.last({ a }))).toEqual([64, 42, 40]);
});
