import { describe, expect, test } from 'vitest';
import { InputError } from '../../app/model/errors';
import { hydraValues } from '../../app/model/hydra-names';
import { fitValue, labelOf, readValue } from '../../app/model/params';
import { createRandom } from '../../app/model/random';
import { under, type Values } from '../../app/model/show';
import { catalog } from '../../shaders/catalog';
import { colorAt, difference, everyPixel, near, range, type Pixels } from '../support/pixels';
import { useRig } from './rig';

const { play, last, targetsLeft } = useRig();
const NAMES = [...catalog.visuals.keys()];
const own = (values: Values, deck = 'a') => under(`/deck/${deck}/source`, values);
const litShare = (shot: Pixels) =>
  everyPixel(shot).filter((color) => Math.max(...color) > 60).length / (shot.width * shot.height);

const LOUD = {
  features: { level: 0.8, kick: 0.9, low: 0.8, high: 0.6 },
  spectrum: range(512).map((bin) => 230 - bin / 4),
  waveform: range(512).map((at) => 128 + 80 * Math.sin(at / 20)),
};

describe.each(NAMES)('%s', (a) => {
  const { params, presets = [] } = catalog.visuals.get(a)!;
  const take = { a, frames: 3, fps: 15 };

  test('moves in silence, the same way each time, and follows the music unless told not to', async () => {
    const silent = await play(take);
    expect(difference(silent[0], silent[2]).max).toBeGreaterThan(20);
    expect(difference(await last({ ...take, sound: LOUD }), silent[2]).max).toBeGreaterThan(20);
    expect(difference(await last({ ...take, sound: LOUD, set: own({ music: 0 }) }), silent[2]).max).toBe(0);
  });

  test('has four presets or more, each visible and unlike the others', async () => {
    expect(presets.length).toBeGreaterThanOrEqual(4);
    const shots: Pixels[] = [];
    for (const { name, values } of [{ name: 'initial', values: {} }, ...presets]) {
      const shot = await last({ a, frames: 2, fps: 10, set: own(values) });
      expect(shot.problem, name).toBeUndefined();
      expect(litShare(shot), name).toBeGreaterThan(0.005);
      for (const other of shots) expect(difference(shot, other).max, name).toBeGreaterThan(20);
      shots.push(shot);
    }
  });

  test('draws at both ends of every range, and then creates nothing in a steady frame', async () => {
    for (const end of ['min', 'max'] as const) {
      const ends = Object.entries(params).flatMap(([name, it]) =>
        it.type === 'range' ? [[name, it[end]]] : [],
      );
      const shot = await last({
        a,
        frames: 4,
        size: [32, 18],
        sound: LOUD,
        set: own(Object.fromEntries(ends)),
      });
      expect(shot).toMatchObject({ problem: undefined, created: 0, compiled: 0 });
    }
  });

  test('has labels that fit', () => {
    for (const [name, param] of Object.entries(params))
      expect(labelOf(name, param).length, name).toBeLessThan(17);
  });
});

test('the spectrum reaches the bars that stand for it', async () => {
  const spectrum = range(512).map((bin) => (bin < 100 ? 255 : 0));
  const sound = { features: { level: 1 }, spectrum };
  const shot = await last({
    a: 'bars',
    frames: 2,
    fps: 1,
    sound,
    set: own({ 'background-color': '#000000' }),
  });
  expect(colorAt(shot, 0.1, 0.3)[1]).toBeGreaterThan(100);
  expect(colorAt(shot, 0.5, 0.95)).toEqual([0, 0, 0]);
});

test('a positive waveform lifts the line', async () => {
  const sound = { features: { level: 1 }, waveform: range(512).map(() => 192) };
  const shot = await last({ a: 'oscilloscope', frames: 2, fps: 1, sound, set: own({ 'line-width': 30 }) });
  expect(colorAt(shot, 0.5, 0.27)[1]).toBeGreaterThan(200);
  expect(colorAt(shot, 0.5, 0.73)).toEqual(near([24, 24, 24]));
});

test('the scopes are uploaded once a frame for both decks, and not at all if nothing reads them', async () => {
  const take = { frames: 4, sound: LOUD, set: { '/mixer/crossfade': 0.5 } };
  expect((await last({ ...take, a: 'bars', b: 'rings' })).uploads).toBe(1);
  expect((await last({ ...take, a: 'wave', b: 'quark' })).uploads).toBe(0);
});

test('marks are one draw, and none on a deck that cannot be seen', async () => {
  const take = (crossfade: number) => ({ a: 'wave', b: 'lockdown', set: { '/mixer/crossfade': crossfade } });
  expect((await last(take(1))).instancedDraws).toBe(1);
  expect((await last(take(0))).instancedDraws).toBe(0);
});

test('type is set again when its words change, but not when it moves', async () => {
  const at = { 2: { set: own({ size: 150, 'offset-x': 20 }) }, 3: { set: own({ text: 'I' }) } };
  const shots = await play({ a: 'text', frames: 4, at });
  expect(shots[2].uploads).toBe(0);
  expect(litShare(shots[3])).toBeGreaterThan(0);
  expect(litShare(shots[3])).toBeLessThan(litShare(shots[2]) / 4);
});

test.each([
  ['text', { text: '' }],
  ['text', { text: 'W'.repeat(2000), font: '"; \\\n' }],
  ['text', { text: '\n'.repeat(2000) }],
  ['matrix', { 'custom-characters': '\u{ffff}' }],
])('%s draws with awkward type (%#)', async (a, values) => {
  expect((await last({ a, set: own(values) })).problem).toBeUndefined();
});

test.each(['lines', 'lockdown', 'neuromute', 'quark', 'wave'])(
  '%s goes as far in a second at any frame rate',
  async (a) => {
    const set = own(a === 'lines' ? { 'feedback-enabled': false, gap: 100 } : {});
    const still = a === 'quark' ? own({ 'large-triangle-degree-wave-amplitude': 0 }) : {};
    const at = (fps: number) => last({ a, fps, frames: fps + 1, size: [64, 36], set: { ...set, ...still } });
    expect(difference(await at(4), await at(12)).mean).toBeLessThan(0.1);
  },
);

test('changing a speed does not make the picture jump', async () => {
  const set = own({ width: 60, gap: 200, 'feedback-enabled': false });
  const shots = await play({
    a: 'lines',
    frames: 4,
    fps: 3,
    set,
    at: { 3: { set: own({ 'auto-rotate-speed': 0, speed: 0 }) } },
  });
  expect(difference(shots[1], shots[2]).max).toBeGreaterThan(200);
  expect(difference(shots[2], shots[3]).max).toBe(0);
});

test('trails keep the frames before', async () => {
  const take = (level: number) => ({
    a: 'lines',
    frames: 12,
    set: own({ gap: 200, width: 20, 'feedback-level': level }),
  });
  expect(litShare(await last(take(0.95)))).toBeGreaterThan(2 * litShare(await last(take(0))));
});

test.each(['matrix', 'quark', 'oscilloscope'])(
  '%s comes back after a lost context, and frees what it held',
  async (a) => {
    const take = { a, frames: 4, sound: LOUD };
    const recovered = await last({ ...take, at: { 2: { loseContext: true } } });
    expect(difference(recovered, await last(take)).max).toBe(0);
    expect(await targetsLeft()).toBe(0);
  },
);

describe("the Hydra mixer's settings", () => {
  test('become our values', () => {
    const settings = { cycleSpeedR: '750', barColor: '#FF8800', direction: 'down', barWidth: 3 };
    expect(hydraValues(catalog, 'bars', settings)).toEqual({
      values: { 'cycle-speed-r': 750, 'bar-color': '#ff8800', direction: 'down', 'bar-width': 3 },
      notes: [],
    });
  });

  test('get a note for each key that is clamped, unreadable, stale or unknown', () => {
    const settings = { barHeight: '9', barWidth: 'wide', barColor: null, barMode: 'cycle', sparkle: true };
    expect(hydraValues(catalog, 'bars', settings)).toEqual({
      values: { 'bar-height': 5 },
      notes: [
        /barHeight.*9 to 5/,
        /barWidth must be a number/,
        /barColor was dropped/,
        /barMode.*ignores/,
        /sparkle.*no such/,
      ].map((it) => expect.stringMatching(it)),
    });
  });

  test('are refused for a visual that we do not have', () => {
    expect(() => hydraValues(catalog, 'quarc', {})).toThrow(
      new InputError('There is no visual called "quarc". Did you mean quark?'),
    );
  });

  test('never give a value that its parameter would refuse, and never lose a key in silence', () => {
    const random = createRandom(1);
    const junk = ['', '1e999', '-7.5', '1e6', 'cycle', '#12', '#123', true, NaN, 0.5, null, [], {}];
    for (const [visual, { params }] of catalog.visuals) {
      for (const key of [...Object.keys(params), 'constructor', '__proto__']) {
        const { values, notes } = hydraValues(catalog, visual, {
          [key]: junk[Math.floor(random() * junk.length)],
        });
        if (!Object.hasOwn(values, key)) expect(notes).toHaveLength(1);
        else expect(fitValue(params[key], readValue(key, params[key], values[key]))).toBe(values[key]);
      }
    }
  });
});
