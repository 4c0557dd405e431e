import { mkdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { SKETCHES } from '../../presets/sketches';
import { STANDARD, type Definition } from '../../shaders/sketch/functions';
import { openModule } from '../support/browser';
import { BLACK, BLUE, GREEN, quartersPng, RED, WHITE, writeFile } from '../support/files';
import { near } from '../support/pixels';
import type { Sketches, Step } from './sketch-page';

declare const sketches: Sketches;

let opened: Awaited<ReturnType<typeof openModule>>;
beforeAll(async () => void (opened = await openModule('test/gl/sketch-page.ts')));
afterEach(() => expect(opened.complaints.splice(0)).toEqual([]));
afterAll(() => opened.close());

const play = (steps: Step[], folder = '') =>
  opened.page.evaluate((args) => sketches.play(...args), [steps, folder] as [Step[], string]);
const colors = async (steps: Step[], folder?: string) =>
  (await play(steps, folder)).map(({ color }) => color);

async function mismatches(codes: string[]) {
  const args = [codes, resolve('node_modules/hydra-synth/dist/hydra-synth.js')] as [string[], string];
  const results = await opened.page.evaluate((given) => sketches.compare(...given), args);
  return results.filter(({ error, lit, problem }) => error >= 2 || !lit || problem);
}

/** With its defaults, and with other numbers. */
function exercise({ name, kind, inputs }: Definition): string[] {
  const numbers = inputs
    .filter(({ type }) => type === 'float')
    .map((input, at) => 0.7 * Number(input.default) + 0.23 + at / 9);
  const texture = kind.startsWith('combine') ? ['osc(7, 0.2, 1).color(1, 1, 1, 0.6)'] : [];
  const call = (args: unknown[]) =>
    `${kind === 'src' ? '' : 'gradient(0.01).brightness(0.2).mult(osc(9, 0.1, 2), 0.5).'}${name}(${[...texture, ...args].join()})`;
  return [[], numbers].map((args) => `${call(args)}.brightness(0.02).out()`);
}

test('each of the 52 functions draws what it draws in hydra-synth, with its defaults and without', async () => {
  expect(STANDARD).toHaveLength(52);
  // In hydra-synth 1.4, sum does not compile. The two that read outputs are compared below.
  const plain = STANDARD.filter(({ name }) => !['sum', 'prev', 'src'].includes(name));
  expect(await mismatches(plain.flatMap(exercise))).toEqual([]);
});

test('feedback, arrays, functions and extensions play as in hydra-synth', async () => {
  expect(
    await mismatches([
      'osc(9, 1).out(o1); src(o0).scrollX(0.1).blend(o1).diff(o2).out(); noise(3, 1).out(o2)',
      'shape([3, 4, 5].fast(7), [0.2, 0.6].smooth(0.7).offset(0.3)).color([1, 9, 4].ease("easeInOutCubic").fit(0.2, 1)).out()',
      'speed = 3; bpm = 100; let n = 0; update = (ms) => (n += ms / 100); osc(() => 5 + n, [0, 1]).rotate(({ time }) => time).out()',
      'speed = 1; hush(); osc("st.y * 20.", 0).hue(0.3).out()',
      `setFunction({ name: 'warp', type: 'combineCoord', inputs: [{ name: 'by', type: 'float', default: 0.3 }],
        glsl: 'return _st + by * _luminance(_c0.rgb) * _noise(vec3(_st, time));' }); osc(20).warp(gradient()).out()`,
      'solid(1).out(o0); solid(0, 1).out(o1); gradient().out(o2); solid(0, 0, 1).out(o3); render()',
      'render(o0); const c = s0.initCanvas(8, 8); c.fillStyle = "#f808"; c.fillRect(1, 1, 3, 5); osc().layer(s0).out()',
    ]),
  ).toEqual([]);
});

test('prev, sum, the early spelling and the additions do what they say', async () => {
  const expected: [string, number[]][] = [
    ['solid(0.1, 0.2, 0.1, 0).sum().out()', [102, 102, 102]],
    ['solid(solid(0.1, 0.1, 0, 0)).out()', [51, 0, 0]],
    ['o0.solid(1, 0, 0).invert()', [0, 255, 255]],
    ['prev().invert().out()', RED],
    ['solid(1, 0, 0).gray().out()', [54, 54, 54]],
    ['solid(1, 1, 1).channel(0, 1, 0).out()', GREEN],
    ['solid(0, 0, 1).layer(solid(1, 0, 0).removeColor(1, 0, 0)).out()', BLUE],
    ['solid(0, 0, 1).layer(solid(1, 0, 0).alpha(0.2)).out()', [51, 0, 204]],
    ['gradient().tileX(5).out()', [181, 60, 0]],
    ['gradient().tile(1, 5).out()', [66, 209, 0]],
  ];
  expect(await colors(expected.map(([a]) => ({ a })))).toEqual(expected.map(([, color]) => near(color)));
});

test('changing a number compiles nothing, and keeps the time and the feedback', async () => {
  const code = (gain: number) => `src(o0).color(1, 0, 0).add(solid(${gain}, () => time)).out()`;
  const [, , edited] = await play([{ a: code(0.2) }, {}, { a: code(0.4) }]);
  expect(edited).toMatchObject({ compiled: 0, color: near([204, 77, 0]) });
});

test('an output that is not seen is not drawn', async () => {
  const [alone, unseen, seen] = await play([
    { a: 'osc().out()' },
    { a: 'osc().out(); noise().out(o1)' },
    { a: 'osc().add(o1).out(); noise().out(o1)' },
  ]);
  expect([unseen.draws, seen.draws]).toEqual([alone.draws, alone.draws + 1]);
});

test('each kind of fault is reported at its line, and the last good picture plays on', async () => {
  const faults = [
    'osc(1 2).out()',
    'nonsense()',
    'solid(() => missing).out()',
    'while (true) try { for (;;); } catch {}',
    'setFunction({ name: "bad", type: "src", glsl: "oops" }); bad().out()',
  ];
  const [, ...shots] = await play([
    { a: 'solid(1).out()' },
    ...faults.map((fault) => ({ a: `solid(0, 1).out()\n${fault}` })),
  ]);
  const report = { color: RED, at: { line: 2 }, problem: expect.stringMatching(/^a\.hydra, line 2: /) };
  expect(shots).toMatchObject(faults.map(() => report));
});

test('an argument that starts to throw keeps its value', async () => {
  const [, later] = await play([{ a: 'solid(() => (time < 0.15 ? 1 : missing)).out()' }, {}]);
  expect(later).toMatchObject({
    color: RED,
    problem: expect.stringMatching(/line 1: missing is not defined/),
  });
});

test('a line runs among what the file declared, and its error has its own line', async () => {
  const [, line, bad] = await play([
    { a: 'const level = 1; solid(level).out()' },
    { line: 'solid(0, level).out()' },
    { line: 'oops' },
  ]);
  expect([line, bad]).toMatchObject([{ color: GREEN }, { color: GREEN, at: { line: 5 } }]);
});

test('two decks share no globals, time or outputs, and one can read the other', async () => {
  const b = 'solid(() => time, 0, typeof secret === "undefined" ? 1 : 0).add(o1).out()';
  const shots = await colors([
    { a: 'secret = 1; speed = 5; solid(0, 1).out(o1); render(o1)', seconds: 1 },
    { b, set: { '/mixer/crossfade': 1 }, seconds: 0.2 },
    { a: 's0.initDeck(); src(s0).invert().out()', set: { '/mixer/crossfade': 0 }, seconds: 0 },
  ]);
  expect(shots).toEqual([GREEN, near([51, 0, 255]), near([204, 255, 0])]);
});

test('sliders, MIDI, the sound and rates move a sketch', async () => {
  const a =
    'a.setSmooth(0); a.setCutoff([2, 99]); solid(param("red", 0, 1, 0), () => midi.cc(7), () => 9 * (a.fft[0] - a.fft[1])).out()';
  const shots = await play([
    { a },
    { set: { '/deck/a/source/red': 1 } },
    { midi: [0xb0, 7, 127] },
    { level: 200 },
  ]);
  expect(shots.map(({ color }) => color)).toEqual([BLACK, RED, [255, 255, 0], WHITE]);
  expect(shots[0].params).toContain('red');
  const moving = await colors([{ a: 'solid(pos(12, repeat), pos(12, sweep), vel(2)).out()' }, {}]);
  expect(moving[1]).toEqual(near([51, 204, 51]));
});

test('pictures and scripts are found beside the sketch, and p5 when it is asked for', async () => {
  const folder = dirname(quartersPng());
  mkdirSync(join(folder, 'lib'));
  writeFile('lib/blue.js', 'var blue = () => solid(0, 0, 1)', folder);
  const shots = await play(
    [
      { a: 's0.initImage("./quarters.png"); src(s0).out()' },
      { a: 'await loadScript("lib/blue.js"); blue().out()' },
      {
        a: 'p = new P5(); p.draw = () => p.background(0, 255, 0); s0.init({ src: p.canvas }); src(s0).out()',
      },
      {},
    ],
    folder,
  );
  expect(shots).toMatchObject([
    { color: RED, corner: WHITE },
    { color: BLUE },
    { problem: undefined },
    { color: GREEN },
  ]);
});

test('running the file again ends the timers of the run before', async () => {
  const shots = await colors([
    { a: 'setInterval(() => (n = 1), 150); n = 0' },
    { a: 'solid(() => n, 1).out()' },
    {},
  ]);
  expect(shots[2]).toEqual(GREEN);
});

test('a sketch that is taken off the deck leaves nothing behind', async () => {
  const code = 's0.initCanvas(4, 4); src(o0).add(s0).add(o1).out(); osc().out(o1)';
  expect(await opened.page.evaluate((it) => sketches.leftBy(it), code)).toEqual({
    objects: 0,
    targets: 0,
    windows: 0,
  });
});

test('the examples play without a complaint', async () => {
  const shots = await play(Object.values(SKETCHES).map((a) => ({ a })));
  expect(shots).toMatchObject(Array.from({ length: 10 }, () => ({ problem: undefined, notes: [] })));
});
