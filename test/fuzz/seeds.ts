/** Valid inputs, which between them use most of what each format has. */
import { encodeMessage } from '../../app/host/control/osc-codec';

const json = (...all: unknown[]) => all.map((data) => JSON.stringify(data));
const u32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
const bytes = (...parts: (string | ArrayLike<number>)[]) =>
  Buffer.concat(parts.map((part) => Buffer.from(part as string)));
export const ramp = (length: number) => Buffer.alloc(length, '0123456789abcdefghijklm');

export const huffFrame = (marker: string, width: number, height: number) =>
  bytes(marker, u32(width, height), ramp(4 * width * height));
export const JPEG_START = Buffer.from('ffd8ffe000044a46ffc0000b080048008001011100ffd9', 'hex');

export const oscBundle = (parts: Uint8Array[]) =>
  bytes('#bundle\0', u32(0, 1).swap32(), ...parts.flatMap((part) => [u32(part.length).swap32(), part]));

const OSC_MESSAGES = [
  Buffer.from(encodeMessage('/mixer/crossfade', 'f', 0.5)),
  Buffer.from(encodeMessage('/mixer/blend', 's', 'écran')),
  bytes('/all\0\0\0\0,ihdTbSrmtN\0', ramp(20), u32(4).swap32(), 'blobsym\0', ramp(16)),
];
export const OSC = [...OSC_MESSAGES, oscBundle([oscBundle(OSC_MESSAGES), OSC_MESSAGES[0]])];

const section = (type: number, ...body: ArrayLike<number>[]) =>
  bytes([0, 0, 0, type], u32(bytes(...body).length), ...body);

/** Each 16 bytes are 8 new ones and a copy of them. */
function snappy(blocks: number) {
  const size: number[] = [];
  for (let left = 16 * blocks; left > 0; left >>= 7) size.push((left & 127) | (left > 127 ? 128 : 0));
  return bytes(size, Buffer.alloc(11 * blocks, bytes([7 << 2], ramp(8), [0x11, 8])));
}

/** HAP Q Alpha of an even number of blocks: colour in two chunks of Snappy, and alpha as it is. */
export function hapFrame(blocks: number) {
  const chunk = snappy(blocks / 2);
  const sizes = section(3, u32(chunk.length, chunk.length));
  const tables = section(1, section(2, [0xb, 0xb]), sizes, section(4, u32(0, chunk.length)));
  return section(0x0d, section(0xcf, tables, chunk, chunk), section(0xa1, ramp(8 * blocks)));
}

const GRID = { kind: 'visual', name: 'grid' };
const MODULATOR = { target: '/mixer/crossfade', from: 'steps', steps: [0, 1] };
export const CUE = {
  name: 'Drop',
  free: { source: GRID, chain: ['blur'], values: { 'fx/blur/on': true }, presets: ['Clean'] },
  master: { modulators: [{ target: 'fx/blur/mix' }] },
  values: { '/mixer/blend': 'screen' },
  advance: 'bars',
  next: 'Drop',
};

export const HUFF_SETTINGS = { feedback: '0.8', fbZ: 1.01, symOn: true, symMode: 'hv', trailLayers: 2 };
export const HUFF_PRESETS = json(
  { name: 'factory:Melt', params: HUFF_SETTINGS },
  { One: { _v: 1, ...HUFF_SETTINGS }, Two: { params: { bgMode: 'black', seed: 7 } } },
  { format: 'huff-classic-preset', formatVersion: 1, preset: { corruptDistribution: 'cluster' } },
);

export const HYDRA_SETTINGS = { barColor: '#33ee55', barWidth: '2.5', direction: 'up', barMode: 'selected' };
export const HYDRA_PRESETS = json(
  { renderer: 'bars', presets: [HYDRA_SETTINGS, null] },
  { renderer: 'mine', presets: [{ someValue: 1 }] },
  { name: 'video', settings: { playbackRate: '2', reverse: true } },
);

export const HUFF_MAPS = json(
  { name: 'Desk', channel: 1, mappings: [{ _section: 'a' }, { param: 'fbZ', cc: '7', type: 'range' }] },
  { mappings: [{ param: 'refreshBtn', addr: '/1/push', inputMin: 0, inputMax: 127, type: 'trigger' }] },
  { mappings: [{ target: 'flow.strength', sourceKind: 'note', number: 60, min: 0.1, behavior: 'gate' }] },
);

export const HYDRA_DIAL = { deck: 1, visual: 'bars', variable: 'barWidth' };
export const HYDRA_MAPS = json({
  assignments: {
    dials: { 7: HYDRA_DIAL },
    padsKeys: { 36: { deck: '2', visual: 'video', variable: 'reverse' } },
  },
});

/** None of these writes a file or reaches the network, so they can be given to a real host. */
export const COMMANDS = json(
  { type: 'set', address: '/mixer/crossfade', value: 0.5 },
  { type: 'set', address: '/cues/1', value: true },
  { type: 'reset', path: '/master' },
  { type: 'load', deck: 'a', source: GRID },
  { type: 'move-effect', chain: 'master', effect: 'blur', index: 2 },
  { type: 'modulator', index: 0, modulator: MODULATOR },
  { type: 'binding', index: 0, binding: { target: '/master/flash', input: { kind: 'key', key: 'a' } } },
  { type: 'factory-map', name: 'generic' },
  { type: 'cue', index: 0, cue: CUE },
  { type: 'capture-cue', index: 1, what: 'mixer' },
  { type: 'move-cue', index: 0, to: 1 },
  { type: 'save-preset', bank: 'master/effects', name: 'Mine' },
  { type: 'recall-preset', bank: 'master/effects', place: 1 },
  { type: 'move-preset', index: 0, to: 1 },
  { type: 'fill-cells', from: 0, sources: [GRID] },
  { type: 'move-cell', from: 0, to: 3 },
  { type: 'remove-shader', path: '/master/fx/blur' },
  { type: 'lock', address: '/master/seed', locked: true },
  { type: 'paste', chain: 'a', text: HYDRA_PRESETS[0] },
  { type: 'undo' },
);

const CANDIDATE = 'candidate:1 1 udp 2122260223 127.0.0.1 50000 typ host generation 0';
export const signalOf = (step: object) => JSON.stringify({ type: 'signal', peer: 1, call: 'c', step });
export const SIGNALS = [
  ...json({ type: 'hello', name: 'Stage', key: 'k' }),
  signalOf({ kind: 'offer', sdp: `v=0\r\na=${CANDIDATE}\r\n` }),
  signalOf({ kind: 'candidate', candidate: CANDIDATE }),
];

export const OBJ =
  'o a\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 1\nvt 0 1\nvn 0 0 1\nusemtl red\nf 1/1/1 2//1 3 -1\n';

export const FUNCTION = `
vec3 shade(in vec2 p, out float d) {
  struct Hit { float t; vec2 at[2]; } hit;
  const int n = 3; float sums[n] = { 1, 2.f, 0x3 };
  for (int i = 0; i < n; i++) d += i % 2 == 0 ? sums[i] : length(p * 2) % 1.5;
  switch (n) { case 1: break; default: do hit.t++; while (hit.t < 2); }
  return d.xxx * mat3(1);
}`;

const SHADERTOY = `${FUNCTION}
void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p / 256.) + texture(iChannel1, vec3(p, iTime)); }`;

export const SHADERS = {
  'plain GLSL': [
    `#version 330
#include "lib.glsl"
#pragma glslify: twice = require(./module, g = 1.0)
#define JOIN(a, b) a##b
#if defined(GL_ES) && (3 << 1) > \${light.count}
const int A = 2; const int B = A * 2;
#elif 1
#error no
#endif
uniform float gain = 0.5; // 0 .. 2
uniform vec3 tint; // #ff8800
uniform vec2 spot; // min 0 max 9 default vec2(1, 2)
uniform sampler2D photo; // photo.png
uniform vec2 photoSize; uniform mat4 bones[B];
flat in vec3 vNormal; layout(location = 0) out vec4 color;${FUNCTION}
void main() { color = bones[0] * JOIN(vec, 4)(tint * vNormal, twice(gain)) + texture(photo, spot / photoSize); }`,
    `attribute vec3 position; attribute float size; uniform mat4 mvp; varying vec2 uv;
void main() { uv = position.xy; gl_Position = mvp * vec4(position, size); }`,
    'uniform float u_bass; uniform float u_fft[32]; out vec4 c; void main() { c = vec4(u_bass * u_fft[1]); }',
    ...json({ vertex: ['void main() {', 'gl_Position = vec4(0); }'], fragment: 'void main() {}' }),
  ],
  ISF: [
    `/*${JSON.stringify({
      CREDIT: 'Us',
      INPUTS: [
        { NAME: 'inputImage', TYPE: 'image' },
        { NAME: 'blur', TYPE: 'float', MIN: 1, MAX: 8, DEFAULT: 2 },
        { NAME: 'mode', TYPE: 'long', VALUES: [0, 1], LABELS: ['a', 'b'], DEFAULT: 1 },
        { NAME: 'at', TYPE: 'point2D', DEFAULT: [0.5, 0.5] },
        { NAME: 'ink', TYPE: 'color', DEFAULT: [1, 0, 0, 1] },
        { NAME: 'fft', TYPE: 'audioFFT', MAX: 16 },
      ],
      IMPORTED: { photo: { PATH: 'photo.png' } },
      PERSISTENT_BUFFERS: ['small'],
      PASSES: [{ TARGET: 'small', WIDTH: 'floor($WIDTH / $blur)', FLOAT: true }, {}],
    })}*/${FUNCTION}
void main() { gl_FragColor = ink * IMG_THIS_PIXEL(inputImage) + IMG_NORM_PIXEL(small, at / RENDERSIZE); }`,
  ],
  Shadertoy: [
    `#iChannel1 "file://sky_{}.png"\n#iChannel1::WrapMode "Repeat"\n#iChannel2 "self"${SHADERTOY}`,
    ...json({
      Shader: {
        info: { name: 'Toy', username: 'us' },
        renderpass: [
          { type: 'common', code: '#define K 2' },
          {
            type: 'buffer',
            name: 'Buf A',
            outputs: [{ id: 257 }],
            code: 'void mainImage(out vec4 c, vec2 p) {}',
          },
          {
            type: 'image',
            inputs: [
              { id: 257, ctype: 'buffer', channel: 0, sampler: { wrap: 'repeat', vflip: 'true' } },
              { id: 22, ctype: 'cubemap', channel: 1, src: '/media/a/sky.png' },
            ],
            code: SHADERTOY,
          },
        ],
      },
    }),
  ],
  VEDA: [
    `/*${JSON.stringify({
      pixelRatio: 2,
      vertexCount: 30,
      IMPORTED: { photo: { PATH: 'photo.png', SPEED: 2 } },
      PASSES: [
        { TARGET: 'half', WIDTH: '$WIDTH / 2', FLOAT: true, BLEND: 'ADD' },
        { MODEL: { PATH: 'model.obj', MATERIAL: 'model.mtl' } },
      ],
    })}*/
attribute vec3 position; uniform sampler2D material0, midi, photo; uniform float time;${FUNCTION}
void main() { gl_Position = texture2D(material0, position.xy) + texture2D(midi, vec2(time)); }`,
    `uniform vec2 resolution; uniform sampler2D backbuffer; varying vec2 surfacePosition;
void main() { gl_FragColor = texture2D(backbuffer, surfacePosition / resolution); }`,
  ],
  glslViewer: [
    `uniform sampler2D u_buffer0; // 64x32
uniform sampler2D u_doubleBuffer0; // 0.5
uniform sampler2D u_scene, u_sceneDepth; uniform float u_time; varying vec3 v_normal;${FUNCTION}
void main() {
#if defined(BUFFER_0)
  gl_FragColor = texture2D(u_doubleBuffer0, v_normal.xy);
#elif defined(DOUBLE_BUFFER_0) || defined(POSTPROCESSING)
  gl_FragColor = texture2D(u_scene, vec2(u_time)) * texture2D(u_sceneDepth, vec2(0));
#else
  gl_FragColor = texture2D(u_buffer0, v_normal.xy);
#endif
}`,
  ],
};

export const SKETCH = `const [a, { b = 1, ...rest }] = [1, {}];
function down(n) { return n ? down(n - 1) : 0 }
for (const k of [1, 2]) do osc(k, () => time).rotate([1, 2].fast(2)).out(); while (await down(a));`;
