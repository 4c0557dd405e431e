import { expect, test } from 'vitest';
import { catalog } from '../../shaders/catalog';
import { createTempo } from '../../app/host/control/tempo';
import { createEditor } from '../../app/host/editor';
import { createStore } from '../../app/host/store';
import type { ClockMessage } from '../../app/model/control/midi';
import type { Value } from '../../app/model/params';
import { createRandom } from '../../app/model/random';
import { DEFAULT_SETTINGS } from '../../app/model/settings';
import { emptyShow } from '../../app/model/show';
import { initialStatus } from '../../app/model/state';
import { beatAt } from '../../app/model/tempo';

function openClock(values: Record<string, Value> = {}) {
  const store = createStore({
    show: { ...emptyShow(catalog), values },
    settings: DEFAULT_SETTINGS,
    status: initialStatus('desktop'),
  });
  const editor = createEditor(store);
  let now = 1e12;
  const tempo = createTempo(store, () => now);
  const set = (name: string, value: Value = true) => editor.set([{ address: `/tempo/${name}`, value }], name);
  const wait = (ms: number) => (now += ms);
  const jitter = createRandom(3);
  return {
    store,
    editor,
    tempo,
    set,
    wait,
    bpm: () => Number(store.state.show.values['/tempo/bpm'] ?? 120),
    beat: () => beatAt(store.state.status.clock, now),
    tap: (...gaps: number[]) => gaps.forEach((gap) => (wait(gap), set('tap'))),
    midi: (clock: string) => tempo.midi('Port', { clock } as ClockMessage),
    ticks(count: number, bpm: number) {
      for (let tick = 0; tick < count; tick++) {
        const late = 2 * jitter();
        wait(late);
        tempo.midi('Port', { clock: 'tick' });
        wait(2500 / bpm - late);
      }
    },
  };
}

const offBeat = (beat: number) => Math.abs(beat - Math.round(beat));

test('taps give the tempo and the beat, through a missed tap and an unsteady hand', () => {
  const { tap, bpm, beat } = openClock();
  tap(333, 480, 455, 930, 475, 460, 478, 465);
  expect(Math.abs(bpm() - 128)).toBeLessThan(0.5);
  expect(offBeat(beat())).toBeLessThan(0.03);
});

test.each([
  ['a missed second tap', [0, 1000, 500, 500], 120],
  ['a pause', [0, 300, 300, 5000, 600, 600], 100],
  ['a new tempo with no pause', [0, 400, 400, 400, 600, 600], 100],
  ['half the tempo with no pause', [0, 400, 400, 400, 400, 800, 800, 800], 75],
  ['a bouncing pad', [0, 400, 20, 380, 400], 150],
])('tapping copes with %s', (_, gaps, expected) => {
  const { tap, bpm } = openClock({ '/tempo/bpm': 90 });
  tap(...gaps);
  expect(bpm()).toBe(expected);
});

test('a new tempo carries on from the same beat, and sync, nudge, halve and double do as they say', () => {
  const { set, wait, beat, bpm } = openClock();
  wait(2750);
  set('bpm', 60);
  expect(beat()).toBe(5.5);
  set('sync');
  expect(beat()).toBe(8);
  set('earlier');
  expect(beat()).toBeCloseTo(8.01);
  set('double');
  wait(1000);
  expect([bpm(), beat()]).toEqual([120, expect.closeTo(10.01)]);
  set('halve');
  expect(bpm()).toBe(60);
});

test('a lock holds the tempo against taps and the sound', () => {
  const { tap, bpm, tempo, wait } = openClock({ '/tempo/lock': true, '/tempo/follow': 'audio' });
  tap(0, 400, 400);
  tempo.heard(140, wait(10));
  expect(bpm()).toBe(120);
});

test('following the sound, the clock takes its beat, and a wavering tempo does not churn the show', () => {
  const { tempo, wait, beat, bpm, store, set } = openClock({ '/tempo/follow': 'audio' });
  tempo.heard(140, wait(123));
  const { show } = store.state;
  for (const heard of [140.1, 139.9, 140.05]) tempo.heard(heard, wait(60_000 / 140));
  expect([bpm(), store.state.show === show]).toEqual([140, true]);
  expect(offBeat(beat())).toBeLessThan(0.01);
  set('halve');
  tempo.heard(140, wait(60_000 / 140));
  expect(bpm()).toBeCloseTo(70, 0);
});

test('MIDI clock gives the tempo, Start a new bar, and Stop and Continue hold the place', () => {
  const { midi, ticks, wait, beat, bpm } = openClock({ '/tempo/follow': 'midi' });
  ticks(100, 135);
  expect(bpm()).toBeCloseTo(135, 0);
  midi('start');
  ticks(24 * 401, 135);
  expect(beat() % 256).toBeCloseTo(401 % 256, 1);
  midi('stop');
  const stoppedAt = beat();
  wait(5000);
  ticks(50, 135);
  expect(beat()).toBe(stoppedAt);
  midi('continue');
  ticks(48, 135);
  expect(beat() - stoppedAt).toBeCloseTo(2, 1);
});

test('a stopped MIDI clock that is unplugged lets the beat run on, and one that is not followed does nothing', () => {
  const { midi, ticks, tempo, store, set, bpm } = openClock();
  ticks(100, 90);
  expect(bpm()).toBe(120);
  set('follow', 'midi');
  midi('stop');
  tempo.unplugged('Port');
  expect(store.state.status.clock.running).toBe(true);
});

test('an auto-fade can count in beats', () => {
  const { editor, store } = openClock({ '/tempo/bpm': 160, '/mixer/in-beats': true, '/mixer/beats': 8 });
  const signals: unknown[] = [];
  store.subscribe((change) => signals.push(...change.signals));
  editor.set([{ address: '/mixer/auto', value: true }], 'auto');
  expect(signals).toMatchObject([{ type: 'glide', seconds: 3 }]);
});
