import { expect, test } from 'vitest';
import { createRandom } from '../../app/model/random';
import { catalog } from '../../shaders/catalog';
import { numberedClip } from '../support/files';
import { difference, everyPixel } from '../support/pixels';
import { fx, swatchA, swatchB, useRig } from './rig';

const { play, last, targetsLeft } = useRig();
const [a, b] = [swatchA(), swatchB()];
const NAMES = [...catalog.effects.keys()];
const allOn = (chain?: string) => Object.assign({}, ...NAMES.map((name) => fx(name, {}, chain)));

test.each(NAMES)(
  '%s changes the picture, alike on either deck and on the master, and not at mix 0',
  async (name) => {
    const take = { frames: 6, fps: 10 };
    const values = name === 'tiles' ? { block: 20 } : {};
    const plain = await last({ ...take, a: 'ribbons' });
    const onA = await last({ ...take, a: 'ribbons', set: fx(name, values) });
    const onB = await last({
      ...take,
      b: 'ribbons',
      set: { ...fx(name, values, '/deck/b'), '/mixer/crossfade': 1 },
    });
    const onMaster = await last({ ...take, a: 'ribbons', set: fx(name, values, '/master') });
    expect(difference(onA, plain).max).toBeGreaterThan(10);
    expect(difference(onB, onA).max).toBe(0);
    expect(difference(onMaster, onA).mean).toBeLessThan(0.5);
    const unmixed = await last({ ...take, a: 'ribbons', set: fx(name, { ...values, mix: 0 }) });
    expect(difference(unmixed, plain).max).toBeLessThanOrEqual(2);
  },
);

test.each([1, 2, 3])('every effect at once draws, in shuffled order %i', async (seed) => {
  const random = createRandom(seed);
  const shuffled = () =>
    NAMES.map((name) => [random(), name] as const)
      .sort(([x], [y]) => x - y)
      .map(([, name]) => name);
  const set = { ...allOn(), ...allOn('/master'), '/mixer/crossfade': 0.5 };
  const shot = await last({ a, b, set, frames: 3, chains: { a: shuffled(), master: shuffled() } });
  expect(new Set(everyPixel(shot).map(String)).size).toBeGreaterThan(20);
});

const FUSED = {
  ...fx('invert'),
  ...fx('kaleidoscope'),
  ...fx('sepia', {}, '/deck/b'),
  ...fx('vignette', {}, '/master'),
  '/mixer/crossfade': 0.4,
};

test('colour and coordinate effects on both decks and the master are one pass, and no value recompiles it', async () => {
  const set = {
    '/deck/a/fx/invert/amount': 0.2,
    '/deck/a/fx/kaleidoscope/mode': 'quarters',
    '/deck/a/fx/kaleidoscope/mix': 0.5,
    '/mixer/crossfade': 0.9,
  };
  const shots = await play({ a, b, set: FUSED, frames: 2, at: { 1: { set } } });
  expect(shots[1]).toMatchObject({ draws: 1, compiled: 0, uploads: 0 });
  expect(difference(shots[0], shots[1]).mean).toBeGreaterThan(5);
});

test('while a new pass compiles in the background, its steps draw the same picture', async () => {
  const take = { a, b, set: { ...FUSED, ...fx('saturate'), '/deck/a/fx/kaleidoscope/on': false } };
  const early = await last({ ...take, live: true });
  expect(difference(early, await last(take)).max).toBeLessThanOrEqual(4);
});

test('a steady frame creates no GPU object and reads nothing back, and nothing is left afterwards', async () => {
  const shots = await play({ a: numberedClip('numbered.mp4', 20), set: allOn(), frames: 30 });
  expect(shots[0].created).toBeGreaterThan(0);
  for (const shot of shots.slice(10))
    expect(shot).toMatchObject({ created: 0, compiled: 0, blockingReads: 0 });
  expect(await targetsLeft()).toBe(0);
});

test('a video frame is uploaded once, and not at all while nothing shows it', async () => {
  const clip = numberedClip('numbered.mp4', 20);
  expect((await play({ a: clip, frames: 6 })).slice(1).map(({ uploads }) => uploads)).toEqual([
    0, 1, 0, 1, 0,
  ]);
  expect((await play({ b: clip, frames: 6 })).slice(1).map(({ uploads }) => uploads)).toEqual([
    0, 0, 0, 0, 0,
  ]);
});

test.each(NAMES)('after a lost context, %s draws as it does when it is new', async (name) => {
  const take = { a, set: { ...fx(name), '/render/memory': 16 }, frames: 2, fps: 1e6 };
  const [fresh, restored] = await play({ ...take, at: { 1: { loseContext: true } } });
  expect(difference(restored, fresh).max).toBeLessThanOrEqual(1);
});

test('after a lost context, sources and effects come back', async () => {
  const set = {
    ...fx('tiles', { block: 16 }),
    ...fx('blur'),
    '/mixer/crossfade': 0.5,
    '/deck/b/source/play': false,
  };
  const shots = await play({
    a,
    b: numberedClip('numbered.mp4', 20),
    set,
    frames: 3,
    at: { 2: { loseContext: true } },
  });
  expect(difference(shots[2], shots[0]).max).toBeLessThanOrEqual(1);
});
