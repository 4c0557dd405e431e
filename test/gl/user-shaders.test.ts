import { expect, test } from 'vitest';
import { TEMPLATES } from '../../presets/templates/shaders';
import { BLUE, GREEN, quartersPng, RED, WHITE, writeFile } from '../support/files';
import { colorAt, difference, near, quartersOf } from '../support/pixels';
import { flatPng, fx, useRig } from './rig';

const rig = useRig();

const filter = (color: string) =>
  writeFile(
    'filter.fs',
    `/*{ "INPUTS": [{ "NAME": "inputImage", "TYPE": "image" }, { "NAME": "gain", "TYPE": "float", "DEFAULT": 1 }] }*/
    void main() { vec4 c = IMG_THIS_PIXEL(inputImage); gl_FragColor = ${color}; }`,
  );
const template = (name: string) => {
  const { file, text } = TEMPLATES.find((each) => each.name === name)!;
  return writeFile(file, text);
};

test.each(['/deck/a', '/master'])(
  'a filter in %s takes its place in the chain, with a mix and its inputs',
  async (chain) => {
    const shaders = { [`${chain}/fx/mine`]: filter('vec4(0, c.r * gain, 0, 1)') };
    const shown = async (order: string[], set: object) =>
      colorAt(
        await rig.last({
          a: flatPng(...RED),
          shaders,
          chains: { [chain.split('/').at(-1)!]: order },
          set: { ...set },
        }),
      );
    const both = { ...fx('mine', {}, chain), ...fx('invert', {}, chain) };
    expect(await shown(['mine', 'invert'], both)).toEqual([255, 0, 255]);
    expect(await shown(['invert', 'mine'], both)).toEqual([0, 0, 0]);
    expect(await shown([], fx('mine', { mix: 0.5, gain: 0.5 }, chain))).toEqual(near([128, 64, 0]));
    expect(await shown([], {})).toEqual(RED);
  },
);

test('a filter keeps the picture upright, and one that does not compile leaves it alone', async () => {
  for (const color of ['c', 'nonsense']) {
    const shot = await rig.last({
      a: quartersPng(),
      shaders: { '/master/fx/mine': filter(color) },
      set: fx('mine', {}, '/master'),
    });
    expect(quartersOf(shot)).toEqual([RED, GREEN, BLUE, WHITE]);
  }
});

test('a transition follows the crossfader, and is exactly one deck at each end', async () => {
  const shots = await rig.play({
    a: flatPng(...RED),
    b: flatPng(...BLUE),
    shaders: { '/mixer/transition': template('ISF transition') },
    frames: 4,
    at: {
      1: { set: { '/mixer/crossfade': 0.5 } },
      2: { set: { '/mixer/shader': false } },
      3: { set: { '/mixer/crossfade': 1, '/mixer/shader': true } },
    },
  });
  expect(shots.map((shot) => [colorAt(shot, 0.02), colorAt(shot, 0.98)])).toEqual([
    [RED, RED],
    [BLUE, RED],
    [near([128, 0, 128]), near([128, 0, 128])],
    [BLUE, BLUE],
  ]);
});

test.each(TEMPLATES.filter(({ isEffect }) => !isEffect))(
  'the template "$name" moves, and is back after a lost context',
  async ({ name }) => {
    const shots = await rig.play({ a: template(name), frames: 4, fps: 2, at: { 3: { loseContext: true } } });
    expect(shots.map(({ problem }) => problem)).toEqual(Array(4).fill(undefined));
    expect(difference(shots[1]!, shots[2]!).mean).toBeGreaterThan(0);
    expect(shots[3]!.data.some((level, index) => index % 4 < 3 && level > 60)).toBe(true);
  },
);
