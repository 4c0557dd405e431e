import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openModule } from '../support/browser';
import { BLACK, BLUE, GREEN, quartersPng, RED, WHITE, writeFile } from '../support/files';
import { colorAt, difference, near, quartersOf } from '../support/pixels';
import type { Probe, Step } from './plugins-page';
import { flatPng, useRig } from './rig';

declare const probe: Probe;

const { play, last } = useRig();
let opened: Awaited<ReturnType<typeof openModule>>;
beforeAll(async () => void (opened = await openModule('test/gl/plugins-page.ts')));
afterAll(() => opened.close());

const run = (path: string, ...steps: Step[]) =>
  opened.page.evaluate(([file, list]) => probe(file, list), [path, steps] as const);

/** `init` is on line 4 and `render` on line 5. */
const plugin = ({ config = {} as object | string, init = '', render = '' }, folder?: string) =>
  writeFile(
    'demo.js',
    `hydra.renderers.demo = { init(deck) {
      const fill = (r, g, b) => { deck.ctx.fillStyle = 'rgb(' + [r, g, b] + ')'; deck.ctx.fillRect(0, 0, 999, 999); };
      const self = deck.demo = window.hydra.renderer.init(deck, 'demo', ${typeof config === 'string' ? config : JSON.stringify(config)});
      ${init};
      self.render = () => { ${render} };
      return deck;
    } };`,
    folder,
  );
const ui = (...items: unknown[]) => ({ ui: { fieldsets: [{ heading: 'Look', items }] } });
const SIZE = { type: 'range', variable: 'dotSize', label: 'Size', min: 0, max: 10, step: 0.5, value: 2 };

test('every type of item is a parameter that reaches the plugin', async () => {
  const config = ui(
    { ...SIZE, randomiseable: true },
    null,
    { type: 'empty' },
    { type: 'color-meter', color: 'red' },
    {
      type: 'group',
      heading: 'More',
      items: [{ type: 'number', variable: 'count', min: 1, max: 9, value: 3 }],
    },
    { type: 'checkbox', variable: 'solid', checked: true },
    { type: 'color', variable: 'ink', value: '#FF8000' },
    { type: 'button', variable: 'way', text: 'up', options: 'up,down,Round About', disabled: true },
    { type: 'button', variable: 'go', text: 'Go', trigger: 'onGo' },
    {
      type: 'buttonRadioSwitchGroup',
      variable: 'side',
      active: 'b',
      buttons: [{ text: 'a' }, { text: 'b' }],
    },
    {
      type: 'select',
      variable: 'mode',
      options: [
        { value: 1, text: 'One' },
        { value: 2, text: 'Two', selected: true },
      ],
    },
    { type: 'textarea', variable: 'words' },
  );
  const { params, seen, problem } = await run(
    plugin({
      config,
      init: 'gone = 0; self.onGo = () => gone++',
      render: `document.querySelector('[data-deck="1"][data-visual="demo"] .color-meter.red > div').style.width = 0;
        seen = [self.dotSize, self.count, self.solid, self.ink, self.way, self.side, self.mode, self.words, gone]`,
    }),
    {},
    {
      set: {
        'dot-size': 7.5,
        count: 8,
        solid: false,
        ink: '#000102',
        way: 'Round About',
        side: 'a',
        mode: 'One',
        words: 'Hi',
      },
      fire: 'go',
    },
  );
  expect(problem).toBeUndefined();
  expect(Object.keys(params)).toEqual([
    'dot-size',
    'count',
    'solid',
    'ink',
    'way',
    'go',
    'side',
    'mode',
    'words',
  ]);
  expect(params).toMatchObject({
    'dot-size': { type: 'range', min: 0, max: 10, label: 'Size', group: 'Look', steady: false, digits: 1 },
    count: { integer: true, group: 'Look: More', steady: true },
    go: { type: 'trigger', label: 'Go' },
    mode: { options: ['One', 'Two'], initial: 'Two' },
  });
  expect(seen).toEqual([
    [2, 3, true, { r: 255, g: 128, b: 0 }, 'up', 'b', '2', '', 0],
    [7.5, 8, false, { r: 0, g: 1, b: 2 }, 'Round About', 'a', '1', 'Hi', 1],
  ]);
});

test('a value that a shortcut or the plugin changes stays until the parameter moves', async () => {
  const config = `{ ...${JSON.stringify(ui(SIZE))}, keyboardShortcuts: {
    w: { label: 'Bigger dots', action: () => hydra.helpers.incrementRangeInput(self.dotSizeInput) } } }`;
  const path = plugin({ config, init: 'self.dotSize = 9', render: 'seen = self.dotSize' });
  const { params, seen } = await run(path, {}, { set: { 'dot-size': 4 } }, { fire: 'bigger-dots' }, {});
  expect(params['bigger-dots']).toMatchObject({ type: 'trigger', key: 'w' });
  expect(seen).toEqual([9, 4, 4.5, 4.5]);
});

test('the presets beside a plugin are offered, and it starts at the first', async () => {
  const path = plugin({
    config: { ...ui(SIZE), presets: './js/renderers/demo/presets.json' },
    render: 'seen = self.dotSize',
  });
  const write = (content: string) => writeFile('presets.json', content, dirname(path));
  expect(await run(path, {})).toMatchObject({
    presets: [],
    seen: [2],
    files: [join(dirname(path), 'presets.json')],
  });
  write(JSON.stringify({ renderer: 'demo', presets: [{ dotSize: '6', stale: true }, { dotSize: 99 }] }));
  const { presets, seen } = await run(path, {});
  expect(presets!.map(({ values }) => values)).toEqual([{ 'dot-size': 6 }, { 'dot-size': 10 }]);
  expect(seen).toEqual([6]);
  write('{"presets": [');
  await expect(run(path)).rejects.toThrow(/presets.json: .*cut short/);
});

test('reactivity follows the React switch and its own parameters, and a beat lasts one frame', async () => {
  const path = plugin({
    config: { defaults: { reactivity: { scale: { enabled: true, on: true, strength: 10 } } } },
    render: `seen = [hydra.audio.listening, deck.reactivity.on, deck.reactivity.adjust('scale', 2),
      _.cloneDeep(hydra.audio.uint8Array)[5], hydra.audio.bpm.beatOn]`,
  });
  const { seen } = await run(
    path,
    { level: 100 },
    { level: 100, react: true, beat: 0.9 },
    { level: 100, react: true, beat: 1.1, set: { 'react-scale-effect': 'multiply' } },
  );
  expect(seen).toEqual([
    [false, false, 2, 0, true],
    [true, true, 52, 100, false],
    [true, true, 10, 100, true],
  ]);
});

test('the mouse wanders until it is told to stay', async () => {
  const render = `seen = Math.round((deck.mouse.x - deck.canvas.closest('.column').getBoundingClientRect().x - 10) * hydra.resolution.ratio)`;
  const { seen } = await run(plugin({ render }), {}, {}, { set: { 'mouse-x': 0.25, 'mouse-wander': 0 } });
  expect(seen[1]).toBeGreaterThan(seen[0]);
  expect(seen[2]).toBe(50);
});

test('a plugin gets the files in its folder, by a file item or by a URL', async () => {
  const render = 'deck.ctx.drawImage(image, 0, 0, deck.canvas.width, deck.canvas.height)';
  const folder = dirname(quartersPng());
  const byUrl = plugin({ init: `image = new Image(); image.src = './js/demo/quarters.png'`, render }, folder);
  expect(quartersOf(await last({ a: byUrl }))).toEqual([RED, GREEN, BLUE, WHITE]);
  const config = ui({ type: 'file', variable: 'clip' });
  const init =
    'self.clipInput.onchange = ({ target }) => (seen = [target.files[0].type, target.files[0].size])';
  const byItem = plugin({ config, init }, folder);
  const { size } = new Blob([readFileSync(join(folder, 'quarters.png'))]);
  expect((await run(byItem, { set: { clip: 'quarters.png' } })).seen).toEqual([['image/png', size]]);
  expect((await run(byItem, { set: { clip: 'gone.png' } })).problem).toMatch(/^gone.png: /);
});

test('each copy has its own globals, and leaves no window behind', async () => {
  const a = plugin({ init: 'window.copies = (window.copies || 0) + 1', render: 'fill(100 * copies, 0, 0)' });
  for (const crossfade of [0, 1])
    expect(colorAt(await last({ a, b: a, set: { '/mixer/crossfade': crossfade } }))).toEqual([100, 0, 0]);
  await expect(run(plugin({ init: 'throw 1' }))).rejects.toThrow();
  expect(await run(a, {})).toMatchObject({ windowsLeft: 0 });
});

test('frames, dates and timers go at the same pace at any frame rate', async () => {
  const a = plugin({
    init: 'count = 0; ticks = 0; began = Date.now(); setInterval(() => ticks++, 100)',
    render: 'fill(count++, (new Date() - began + performance.now()) / 10, ticks)',
  });
  for (const fps of [10, 24, 60, 120])
    expect(colorAt(await last({ a, fps, frames: fps / 2 + 1, size: [16, 16] }))).toEqual([30, 100, 5]);
});

test('random numbers follow the seed', async () => {
  const a = plugin({
    init: 'red = 255 * Math.random()',
    render: 'fill(red, 255 * Math.random(), _.random(255))',
  });
  const seeded = (seed: number) => last({ a, frames: 2, set: { '/master/seed': seed } });
  expect(difference(await seeded(5), await seeded(5)).max).toBe(0);
  expect(difference(await seeded(5), await seeded(6)).max).toBeGreaterThan(0);
});

test('the canvas is cleared unless the plugin says not, and what is empty is see-through', async () => {
  const render = 'if (performance.now() === 0) fill(255, 0, 0)';
  const over = {
    b: flatPng(...BLUE),
    set: { '/mixer/blend': 'destination-over', '/mixer/crossfade': 0.5 },
    frames: 2,
  };
  expect(colorAt(await last({ ...over, a: plugin({ render }) }))).toEqual(BLUE);
  expect(
    colorAt(await last({ ...over, a: plugin({ render, config: { defaults: { clearsSelf: true } } }) })),
  ).toEqual(RED);
});

test('a frame that throws keeps the last picture, and is forgotten when one works', async () => {
  const render = `if (++count === 2) { fill(9, 9, 9); deck.ctx.save(); deck.ctx.scale(0, 0); null.x } fill(50 * count, 0, 0)`;
  const shots = await play({ a: plugin({ init: 'count = 0', render }), frames: 3 });
  expect(shots.map((shot) => colorAt(shot)[0])).toEqual([50, 50, 150]);
  expect(shots.map(({ problem }) => problem)).toEqual([
    undefined,
    expect.stringMatching(/^demo.js, line 5: .*null/),
    undefined,
  ]);
});

test.each([
  ['a syntax error', { init: 'let = = 1' }, /^demo.js, line 4: Unexpected token/],
  ['a throw in init', { init: 'throw new Error("No")' }, /^demo.js, line 4: No\.$/],
  ['no frame that works', { render: 'self.nothing()' }, /^demo.js, line 5: .*not a function/],
  ['an absent library', { init: 'new THREE.Scene()' }, /line 4: It needs the library three.js/],
  ['no render function', { init: 'return deck' }, /sets no render function/],
])('a plugin with %s says so, and the old source plays on', async (_, parts, message) => {
  const shot = await last({ a: flatPng(...GREEN), frames: 2, at: { 1: { a: plugin(parts) } } });
  expect(shot.problem).toMatch(message);
  expect(colorAt(shot)).toEqual(GREEN);
});

/** Builds its program for every frame, and fills the top half with `level` of red. */
const WEBGL = `const gl = deck.ctx, program = gl.createProgram();
  for (const [type, code] of [
    [gl.VERTEX_SHADER, 'attribute vec4 p; void main() { gl_Position = p; }'],
    [gl.FRAGMENT_SHADER, 'precision highp float; uniform float red; void main() { gl_FragColor = vec4(red, 0, 0, 1); }'],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, code); gl.compileShader(shader); gl.attachShader(program, shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error('Not compiled');
  }
  gl.linkProgram(program); gl.useProgram(program);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([-9, 0, 9, 0, 0, 9]), gl.STATIC_DRAW);
  const p = gl.getAttribLocation(program, 'p');
  gl.vertexAttribPointer(p, 2, gl.FLOAT, false, 0, 0); gl.enableVertexAttribArray(p);
  gl.uniform1f(gl.getUniformLocation(program, 'red'), level / 255);
  gl.drawArrays(gl.TRIANGLES, 0, 3); gl.deleteProgram(program);`;

test.each(['webgl', 'webgl2'])(
  'a %s plugin is upright, and its program is linked only once',
  async (context) => {
    const init = `links = count = 0;
    for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
      const link = prototype.linkProgram;
      prototype.linkProgram = function (program) { links++; link.call(this, program); };
    }`;
    const a = plugin({
      config: { defaults: { context } },
      init,
      render: `level = 100 * links + 10 * ++count; ${WEBGL}`,
    });
    const [red, , black] = quartersOf(await last({ a, frames: 4 }));
    expect([red, black]).toEqual([near([140, 0, 0], 1), BLACK]);
  },
);

test("the picture survives the loss of the engine's context, and of the plugin's", async () => {
  const render = `if (performance.now() > 0 && !parent.lost) {
      parent.lost = true;
      return deck.ctx.getExtension('WEBGL_lose_context').loseContext();
    }
    level = parent.lost ? 100 : 255; ${WEBGL}`;
  const a = plugin({ config: { defaults: { context: 'webgl' } }, render });
  const shots = await play({ a, frames: 3, at: { 1: { loseContext: true } } });
  expect(shots.map((shot) => colorAt(shot, 0.5, 0.25)[0])).toEqual([255, 255, 100]);
});
