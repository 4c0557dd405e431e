import { describe, expect, test } from 'vitest';
import { InputError } from '../../app/model/errors';
import { createHands, type HandEvent } from '../../app/model/hands';
import { NO_MUSIC } from '../../app/model/music';
import { describeShader } from '../../renderer/glsl/describe';
import type { Inputs, ShaderDescription, Texture } from '../../renderer/glsl/description';
import { readObj } from '../../renderer/glsl/dialects/veda/obj';
import { hasVedaHeader } from '../../renderer/glsl/dialects/veda/settings';
import { BLACK, BLUE, GREEN, newFolder, quartersPng, RED, WHITE, writeFile } from '../support/files';
import { colorAt, near, quartersOf } from '../support/pixels';
import { acceptsOrExplains, fc } from '../support/property';
import type { Take } from './rig-page';
import { useRig } from './rig';

const rig = useRig();

type Files = Record<string, string>;

/** Plays the first of the files. */
async function play(files: Files, take: Take = {}) {
  const folder = newFolder();
  const [a] = Object.entries(files).map(([name, text]) => writeFile(name, text, folder));
  const shot = await rig.last({ a, size: [64, 36], ...take });
  expect(shot.problem).toBeFalsy();
  return shot;
}

const described = (files: Files) =>
  describeShader(`/${Object.keys(files)[0]}`, {
    read: (path) => Promise.resolve(files[path.slice(1)]),
    searchPaths: [],
    rules: [],
  });

function uniformsOf({ params, passes }: ShaderDescription, given: Partial<Inputs> = {}) {
  const size = { width: 200, height: 100 };
  const values = Object.fromEntries(Object.entries(params).map(([name, { initial }]) => [name, initial]));
  const inputs: Inputs = {
    ...{ time: 3, delta: 0.5, frame: 6, size, date: new Date(0), values, fired: new Set(), progress: 0 },
    ...{ music: NO_MUSIC, hands: createHands(), global: () => 0, sizeOf: () => size, ...given },
  };
  return passes[0].uniforms(inputs, { ...size, face: 0 });
}

const main = (color: string) => `\nvoid main() { gl_FragColor = ${color}; }\n`;
const showing = (sampler: string, size = 'resolution') =>
  `uniform vec2 ${size};` + main(`texture2D(${sampler}, gl_FragCoord.xy / ${size})`);
const QUARTERS = [RED, GREEN, BLUE, WHITE];

test.each([
  ['VEDA', `/*{ audio: true, }*/ uniform float volume;` + main('vec4(volume)')],
  ['GLSL Sandbox', 'uniform float time;' + main('vec4(time)')],
  ['glslViewer', 'uniform float u_time;' + main('vec4(u_time)')],
  ['vizcore', 'uniform float u_time, u_bass; out vec4 c; void main() { c = vec4(u_time * u_bass); }'],
  ['GLSL', 'uniform float time; varying vec2 vUv;' + main('vec4(vUv, time, 1)')],
])('%s is known by its content', async (dialect, text) => {
  expect((await described({ 'a.glsl': text })).dialect).toBe(dialect);
});

describe('VEDA', () => {
  test('its header is told from that of ISF', () => {
    const header = '/*{ "PASSES": [{ "TARGET": "a" }, {}] }*/\n';
    expect(hasVedaHeader(header + showing('a'))).toBe(true);
    expect(hasVedaHeader(header + main('IMG_THIS_PIXEL(a)'))).toBe(false);
    expect(hasVedaHeader('/*{ "INPUTS": [], "audio": 1 }*/\nuniform float x;')).toBe(false);
  });

  test('a picture from the project file is upright', async () => {
    const shot = await play({
      'a.frag': 'uniform sampler2D photo;' + showing('photo'),
      '.vedarc': `{ IMPORTED: { photo: { PATH: ${JSON.stringify(quartersPng())} }, }, } // JSON5`,
    });
    expect(quartersOf(shot)).toEqual(QUARTERS);
  });

  test("the nearest project file counts, and the shader's own settings win", async () => {
    const description = await described({
      'x/y/z/a.frag':
        '/*{ IMPORTED: { b: { PATH: "own.png" } } }*/\nuniform sampler2D a, b, c; uniform vec2 resolution;' +
        main('texture2D(a, resolution) + texture2D(b, resolution) + texture2D(c, resolution)'),
      'x/y/.liverc':
        '{ pixelRatio: 2, IMPORTED: { a: { PATH: "a.png" }, b: { PATH: "b.png" }, c: { PATH: "https://example.invalid/c.png" } } }',
      'x/.vedarc': '{ pixelRatio: 4 }',
    });
    expect(uniformsOf(description)).toMatchObject({
      a: { path: '/x/y/a.png' },
      b: { path: '/x/y/z/own.png' },
      c: { from: 'input' },
      resolution: [100, 50, 1],
    });
    expect(description.notes).toEqual([expect.stringContaining('nothing is fetched')]);
  });

  test('a float pass of its own size keeps values over 1, and backbuffer is the frame before', async () => {
    const text = `/*{ PASSES: [{ TARGET: 'big', FLOAT: true, WIDTH: 'Math.floor($WIDTH / 8)', HEIGHT: 2 }, {}] }*/
      uniform int PASSINDEX; uniform sampler2D big, backbuffer;
      void main() {
        vec4 kept = texture2D(big, vec2(0.99)), before = texture2D(backbuffer, vec2(0.5));
        gl_FragColor = PASSINDEX == 0 ? vec4(gl_FragCoord.xy, 0, 1) : vec4(kept.xy / 7.5, before.b + 0.2, 1);
      }`;
    expect(colorAt(await play({ 'a.frag': text }, { frames: 3 }))).toEqual(near([255, 51, 153]));
  });

  test('a vertex shader draws its count of vertices in its mode, and ADD sums them', async () => {
    const shot = await play({
      'a.vert': `/*{ vertexCount: 3, vertexMode: 'POINTS', PASSES: [{ BLEND: 'ADD' }] }*/
        attribute float vertexId; uniform float vertexCount; varying vec4 v_color;
        void main() {
          gl_Position = vec4(vertexId < 2.0 ? -0.5 : 0.5, 0.5, 0, 1);
          gl_PointSize = 6.0;
          v_color = vec4(1.0 / vertexCount, 0, 0, 1);
        }`,
    });
    expect(quartersOf(shot)).toEqual([near([170, 0, 0]), near([85, 0, 0]), BLACK, BLACK]);
  });

  test('a pass before the last that names only a vertex shader shows its colour', async () => {
    const shot = await play({
      'a.frag':
        `/*{ vertexCount: 1, vertexMode: 'POINTS', PASSES: [{ vs: 'b.vert', TARGET: 'dots' }, {}] }*/
        uniform sampler2D dots;` + showing('dots'),
      'b.vert':
        'void main() { gl_Position = vec4(0.5, -0.5, 0, 1); gl_PointSize = 6.0; v_color = vec4(0, 1, 0, 1); }',
    });
    expect(quartersOf(shot)).toEqual([BLACK, BLACK, BLACK, GREEN]);
  });

  test('a pass draws its OBJ model', async () => {
    const shot = await play({
      'a.frag':
        `/*{ vertexMode: 'TRIANGLES', PASSES: [{ vs: 'b.vert', MODEL: { PATH: 'm.obj' } }] }*/ varying vec3 n;` +
        main('vec4(n, 1)'),
      'b.vert':
        'attribute vec3 position, normal; varying vec3 n; void main() { n = normal; gl_Position = vec4(position, 1); }',
      'm.obj': 'v 10 0 0\nv 30 0 0\nv 10 20 0\nf 1 2 -1',
    });
    expect([colorAt(shot, 0.25, 0.75), colorAt(shot, 0.75, 0.25)]).toEqual([BLUE, BLACK]);
  });

  test('the sound fills spectrum, samples and volume', async () => {
    const text =
      '/*{ audio: true }*/ uniform sampler2D spectrum, samples; uniform float volume;' +
      main('vec4(texture2D(spectrum, vec2(0.25)).r, texture2D(samples, vec2(0.25)).r, volume, 1)');
    const sound = { spectrum: Array<number>(512).fill(90), waveform: Array<number>(512).fill(192) };
    expect(colorAt(await play({ 'a.frag': text }, { sound }))).toEqual(near([90, 192, 128]));
  });

  test('controllers land where its shaders look for them', async () => {
    const names = ['midi', 'note', 'key', 'gamepad', 'osc_a_b'];
    const reads = names.map((name) => `texture2D(${name}, vec2(0))`).join('+');
    const description = await described({
      'a.frag': `/*{ osc: 4000 }*/ uniform sampler2D ${names.join()};` + main(reads),
    });
    const hands = createHands();
    const events: HandEvent[] = [
      { kind: 'midi', bytes: [0x90, 60, 100] },
      { kind: 'key', code: 65, down: true },
      { kind: 'axis', number: 1, level: 1 },
      { kind: 'osc', address: '/a/b', numbers: [0.5, 100] },
    ];
    for (const event of events) hands.take(event);
    const uniforms = uniformsOf(description, { hands });
    const at = (name: string, x: number, y = 0) => {
      const { pixels, width } = uniforms[name] as Extract<Texture, { from: 'data' }>;
      return pixels[y * width + x];
    };
    const found = [
      at('midi', 0x90, 60),
      at('note', 60),
      at('key', 65),
      at('gamepad', 1, 1),
      at('osc_a_b', 1),
    ];
    expect(found).toEqual([100, 200, 255, 255, 100]);
    expect(description).toMatchObject({ listens: true, notes: [expect.stringContaining('own port')] });
  });

  test('a fault in the header is placed on its line', async () => {
    const failure = described({ 'a.frag': '\n/*{\n audio: true,\n midi: yes\n}*/' + main('vec4(1)') });
    await expect(failure).rejects.toMatchObject({ line: 4, message: expect.stringContaining('JSON5') });
  });

  test('any settings and any model are accepted or explained', async () => {
    const key = fc.constantFrom('PASSES', 'IMPORTED', 'TARGET', 'WIDTH', 'vs', 'MODEL', 'PATH', 'pixelRatio');
    const settings = fc.object({ key, maxDepth: 2, maxKeys: 3 });
    await fc.assert(
      fc.asyncProperty(settings, async (object) => {
        const text = `/*${JSON.stringify({ audio: true, ...object })}*/` + main('vec4(1)');
        await described({ 'a.frag': text }).catch((error) => expect(error).toBeInstanceOf(InputError));
      }),
    );
    const word = fc.constantFrom('\nv', '\nf', '\nvt', '\nusemtl', '1', '2', '-1', '0', '1/1/1', '1//9', 'x');
    fc.assert(
      fc.property(fc.array(word, { size: 'medium' }), (words) =>
        acceptsOrExplains(() => readObj(words.join(' '))),
      ),
    );
  });
});

test("Sandbox's surface is one unit high, around the origin", async () => {
  const text = 'varying vec2 surfacePosition; uniform vec2 surfaceSize;';
  const shot = await play({
    'a.frag': text + main('vec4(surfacePosition.x / surfaceSize.x + 0.5, surfacePosition.y + 0.5, 0, 1)'),
  });
  expect(colorAt(shot, 0.25, 0.25)).toEqual(near([64, 191, 0], 5));
});

describe('glslViewer', () => {
  test('buffers are drawn in order, at the size in their comment, and a double buffer remembers', async () => {
    const text = `uniform sampler2D u_buffer0; // 10x4
      uniform sampler2D u_doubleBuffer0; uniform vec2 u_resolution;
      void main() {
        vec4 kept = texture2D(u_doubleBuffer0, vec2(0.5));
      #if defined(DOUBLE_BUFFER_0)
        gl_FragColor = kept + texture2D(u_buffer0, vec2(0.5));
      #elif defined(BUFFER_0)
        gl_FragColor = vec4(u_resolution / 50.0, 0, 1);
      #else
        gl_FragColor = kept;
      #endif
      }`;
    expect(colorAt(await play({ 'a.frag': text }, { frames: 3 }))).toEqual(near([153, 61, 0]));
  });

  test('a texture is the file in its comment, or else the other deck', async () => {
    const named = `uniform sampler2D u_tex0; // ${quartersPng()}\n` + showing('u_tex0', 'u_resolution');
    expect(quartersOf(await play({ 'a.frag': named }))).toEqual(QUARTERS);
    const description = await described({
      'a.frag': 'uniform sampler2D u_tex0;' + showing('u_tex0', 'u_tex0Resolution'),
    });
    expect(uniformsOf(description)).toMatchObject({
      u_tex0: { from: 'input' },
      u_tex0Resolution: [200, 100],
    });
  });

  test('a model stands upright before its background, and post-processing sees its depth', async () => {
    const shot = await play({
      'a.frag': `uniform sampler2D u_scene, u_sceneDepth; uniform vec2 u_resolution;
        #ifdef MODEL_VERTEX_NORMAL
        varying vec3 v_normal;
        #endif
        void main() {
          vec2 st = gl_FragCoord.xy / u_resolution;
        #if defined(BACKGROUND)
          gl_FragColor = vec4(1, 1, 0, 1);
        #elif defined(POSTPROCESSING)
          gl_FragColor = vec4(texture2D(u_scene, st).rg, step(texture2D(u_sceneDepth, st).r, 0.99), 1);
        #else
          gl_FragColor = vec4(step(0.25, v_normal.y), step(0.0, v_normal.z), 0, 1);
        #endif
        }`,
    });
    const found = [colorAt(shot, 0.05, 0.5), colorAt(shot, 0.5, 0.3), colorAt(shot, 0.5, 0.7)];
    expect(found).toEqual([[255, 255, 0], WHITE, [0, 255, 255]]);
  });

  test('the .vert of the same name places the model', async () => {
    const shot = await play({
      'a.frag': 'uniform float u_time; varying vec3 v_tint;' + main('vec4(v_tint, 1)'),
      'a.vert': `uniform mat4 u_modelViewProjectionMatrix; attribute vec4 a_position; varying vec3 v_tint;
        void main() { v_tint = vec3(0, 1, 0); gl_Position = u_modelViewProjectionMatrix * (a_position + vec4(1.5, 0, 0, 0)); }`,
    });
    expect([colorAt(shot, 0.25), colorAt(shot, 0.8)]).toEqual([BLACK, GREEN]);
  });
});

test('vizcore hears the sound, and has parameters and globals', async () => {
  const text = `#version 300 es
    precision highp float; uniform float u_bass, u_fft[32], u_param_glow, u_global_dim; out vec4 color;
    void main() { color = vec4(u_bass, u_fft[1], u_param_glow + u_global_dim, 1); }`;
  const spectrum = Array.from({ length: 512 }, (_, bin) => (bin >> 4 === 1 ? 102 : 0));
  const shot = await play({ 'a.frag': text }, { sound: { features: { low: 0.8 }, spectrum } });
  expect(colorAt(shot)).toEqual(near([204, 102, 128]));
  const description = await described({ 'a.frag': text });
  expect(Object.keys(description.params)).toEqual(['glow']);
  expect(uniformsOf(description, { global: (name) => Number(name === 'dim') }).u_global_dim).toBe(1);
});

describe('any other shader', () => {
  test('a .shader file pairs a path with lines of code', async () => {
    const shot = await play({
      'a.shader': `{\n vertex: 'b.vert'\n fragment: ['varying vec2 at;', 'void main() { gl_FragColor = vec4(step(0.0, at), 0, 1); }']\n}`,
      'b.vert':
        'attribute vec2 p; uniform mat4 project; varying vec2 at; void main() { at = p; gl_Position = project * vec4(p, 0, 1); }',
    });
    expect(quartersOf(shot)).toEqual([GREEN, [255, 255, 0], BLACK, RED]);
  });

  test('time, size and the mouse are guessed, and the rest become parameters', async () => {
    const text =
      'uniform float fGlobalTime, glow; uniform vec2 uScreenSize, uMouse;\nuniform float width; // 1..9';
    const description = await described({
      'a.frag': text + main('vec4(uScreenSize + uMouse, fGlobalTime, glow * width)'),
    });
    expect(uniformsOf(description)).toMatchObject({
      fGlobalTime: 3,
      uScreenSize: [200, 100, 1, 1],
      width: 5,
    });
    expect(Object.keys(description.params)).toEqual(['glow', 'mouse-x', 'mouse-y', 'width']);
  });

  test('a fragment shader alone gets its texture coordinates', async () => {
    const shot = await play({ 'a.frag': 'varying vec2 vUv;' + main('vec4(step(0.5, vUv), 0, 1)') });
    expect(quartersOf(shot)).toEqual([GREEN, [255, 255, 0], BLACK, RED]);
  });

  test('a vertex shader from three.js draws a shape', async () => {
    const shot = await play({
      'a.vert': 'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }',
    });
    expect([colorAt(shot, 0.1), colorAt(shot)]).toEqual([BLACK, WHITE]);
  });

  test('a pair for old desktop OpenGL gets its built-in variables', async () => {
    const shot = await play({
      'a.frag': main('vec4(step(0.5, gl_TexCoord[0].st), gl_Color.b, 1)'),
      'a.vert': `void main() {
        gl_TexCoord[0] = gl_TextureMatrix[0] * gl_MultiTexCoord0; gl_FrontColor = vec4(0, 0, 1, 1); gl_Position = ftransform();
      }`,
    });
    expect([colorAt(shot, 0.45, 0.7), colorAt(shot, 0.55, 0.25)]).toEqual([BLUE, WHITE]);
  });

  test('one file may hold both stages', async () => {
    const text = `uniform float u_time;
      #ifdef VERTEX
      attribute vec2 corner; void main() { gl_Position = vec4(0.5 * corner + 0.5, 0, 1); }
      #else
      ${main('vec4(1, u_time, 0, 1)')}
      #endif`;
    expect(quartersOf(await play({ 'a.glsl': text }))).toEqual([BLACK, RED, BLACK, BLACK]);
  });

  test('a file with no main() is called a library', async () => {
    const files = { 'a.glsl': '#include "b.glsl"', 'b.glsl': 'float twice(float x) { return 2.0 * x; }' };
    await expect(described(files)).rejects.toThrow('library');
    await expect(described({ 'b.glsl': files['b.glsl'] })).rejects.toThrow('library');
  });
});
