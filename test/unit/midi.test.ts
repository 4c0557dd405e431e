import { describe, expect, test } from 'vitest';
import { numbered } from '../../app/host/control/midi-system';
import { bindingSchema, type BindingDraft } from '../../app/model/control/binding';
import { createMidiReader } from '../../app/model/control/midi';
import { newFolder } from '../support/files';
import { openHost } from '../support/host';
import { fakeMidi } from '../support/midi';
import { acceptsOrExplains, fc } from '../support/property';

const FADER = '/mixer/crossfade';
const BLACKOUT = '/master/blackout';
const cc = (number: number, value: number, channel = 1) => [0xaf + channel, number, value];
const press = (note: number) => [0x90, note, 100];
const release = (note: number) => [0x80, note, 64];

async function openDesk(bindings: BindingDraft[] = [], args: string[] = [], ports = ['Knobs']) {
  const midi = fakeMidi(...ports);
  const host = await openHost(['visual:tunnel', ...args], newFolder(), 'desktop', midi.machine);
  for (const draft of bindings)
    host.director.command({ type: 'binding', index: 9999, binding: bindingSchema.parse(draft) });
  /** Resolves when the batch that the messages are in has been stored. */
  async function play(...messages: number[][]) {
    midi.from(ports[0], ...messages);
    await new Promise((stored) => setTimeout(stored, 20));
  }
  const after = async (address: string, ...messages: number[][]) => (
    await play(...messages),
    host.value(address)
  );
  const learn = (address: string) => host.director.command({ type: 'learn', address });
  return { ...host, midi, play, after, learn };
}

describe('learning', () => {
  test.each([
    ['a fader', [cc(7, 10), cc(7, 11)], [cc(7, 127)], 1],
    ['a 14-bit fader', [cc(7, 10), cc(39, 0)], [cc(7, 64), cc(39, 1)], 8193 / 16383],
    ['a pitch wheel', [[0xe0, 0, 10]], [[0xe0, 0, 64]], 0.5],
    ["a two's complement encoder", [cc(7, 1), cc(7, 1)], [cc(7, 5), cc(7, 127)], 0.05],
    ['an encoder centred on 64', [cc(7, 65), cc(7, 65)], [cc(7, 70), cc(7, 62)], 0.05],
    ['a pad', [press(36), release(36)], [press(36)], 1],
    [
      'a program change',
      [[0xc0, 3]],
      [
        [0xc0, 4],
        [0xc0, 3],
      ],
      1,
    ],
  ])('%s is told from its first messages', async (_, first, then, expected) => {
    const { learn, play, after, store } = await openDesk();
    learn(FADER);
    await play(...first);
    expect(await after(FADER, ...then)).toBeCloseTo(expected, 4);
    expect([store.state.status.learning, store.state.show.bindings.length]).toEqual([null, 1]);
  });

  test('a control that is learned again leaves its old parameter, and undo gives it back', async () => {
    const { learn, play, after, director, store } = await openDesk([
      { target: FADER, input: { kind: 'cc', number: 7 } },
    ]);
    learn('/deck/a/source/sides');
    await play(cc(7, 0));
    expect(store.state.show.bindings.map(({ target }) => target)).toEqual(['/deck/a/source/sides']);
    director.command({ type: 'undo' });
    expect(await after(FADER, cc(7, 127))).toBe(1);
  });

  test('the same knob on two controllers, or on two channels, is two controls', async () => {
    const { learn, play, after, midi } = await openDesk([], [], ['Left', 'Right']);
    learn(FADER);
    await play(cc(7, 0));
    midi.from('Right', cc(7, 127));
    expect(await after(FADER, cc(7, 127, 2))).toBeUndefined();
    expect(await after(FADER, cc(7, 127))).toBe(1);
  });
});

describe('a binding', () => {
  test('has a range, a curve and a direction', async () => {
    const { after } = await openDesk([
      { target: FADER, input: { kind: 'cc', number: 1 }, min: 0.2, max: 0.6, invert: true, curve: 'ease-in' },
    ]);
    expect(await after(FADER, cc(1, 0))).toBe(0.6);
    expect(await after(FADER, cc(1, 127))).toBe(0.2);
    expect(await after(FADER, cc(1, 64))).toBeCloseTo(0.3, 2);
  });

  test.each([
    ['toggle', [true, true, false, false]],
    ['hold', [true, false, true, false]],
    ['trigger', [true, true, true, true]],
  ] as const)('can %s', async (mode, expected) => {
    const { after } = await openDesk([{ target: BLACKOUT, input: { kind: 'note', number: 9 }, mode }]);
    const seen = [];
    for (const message of [press(9), release(9), press(9), [0x90, 9, 0]])
      seen.push(await after(BLACKOUT, message));
    expect(seen).toEqual(expected);
  });

  test('plays choices, colours and whole numbers too', async () => {
    const { after } = await openDesk([
      { target: '/render/quality', input: { kind: 'note', number: 1 }, mode: 'toggle' },
      { target: '/deck/a/source/first', input: { kind: 'bend' } },
      { target: '/deck/a/source/sides', input: { kind: 'cc', number: 2 }, mode: 'relative' },
    ]);
    expect(await after('/render/quality', press(1), release(1), press(1))).toBe('half');
    expect(await after('/deck/a/source/first', [0xe0, 0, 64])).toBe('#00ffff');
    expect(await after('/deck/a/source/sides', ...Array(11).fill(cc(2, 1)))).toBe(7);
  });

  test('with soft takeover waits until the fader meets the value, and again after another hand moves it', async () => {
    const { after, set, heard } = await openDesk([
      { target: FADER, input: { kind: 'cc', number: 1 }, takeover: true },
    ]);
    set(FADER, 0.5);
    expect(await after(FADER, cc(1, 10), cc(1, 40))).toBe(0.5);
    expect(heard()).toMatch(/waits for the fader/);
    expect(await after(FADER, cc(1, 90), cc(1, 127))).toBe(1);
    set(FADER, 0.1);
    expect(await after(FADER, cc(1, 100))).toBe(0.1);
    expect(await after(FADER, cc(1, 0))).toBe(0);
  });
});

test('lights and motors follow the show, are not told their own moves, and are told all again on reconnect', async () => {
  const { midi, play, set, store } = await openDesk(
    [
      { target: FADER, input: { kind: 'cc14', number: 1, channel: 2, port: 'knobs' }, feedback: true },
      { target: BLACKOUT, input: { kind: 'note', number: 9, port: 'knobs' }, mode: 'toggle', feedback: true },
    ],
    [],
    ['Knobs', 'Synth'],
  );
  midi.sent.length = 0;
  await play(cc(1, 20, 2), cc(33, 0, 2), press(9));
  expect(midi.sent.splice(0)).toEqual([['Knobs', 0x90, 9, 127]]);
  set(FADER, 0.25);
  const motor = [
    ['Knobs', ...cc(1, 32, 2)],
    ['Knobs', ...cc(33, 0, 2)],
  ];
  expect(midi.sent.splice(0)).toEqual(motor);

  midi.plugged.delete('Knobs');
  await expect.poll(() => store.state.status.midi.ports).toEqual(['Synth', 'Moshdeck']);
  expect(store.state.status.notices[0]!.text).toMatch(/Knobs was unplugged/);
  midi.plugged.add('Knobs');
  await expect.poll(() => midi.sent).toEqual([...motor, ['Knobs', 0x90, 9, 127]]);
  expect(store.state.status.notices).toEqual([]);
  await play(release(9), press(9));
  expect(store.state.show.values[BLACKOUT]).toBe(false);
});

test.each([
  ['generic', 'Any', cc(1, 127), press(36)],
  ['nanokontrol2', 'nanoKONTROL2 CTRL', cc(7, 127), cc(48, 127)],
  ['apc-mini', 'APC MINI MIDI 1', cc(56, 127), press(8)],
])(
  'the %s map moves the crossfader and switches an effect, and all its targets exist',
  async (map, port, fader, button) => {
    const { after, store, control, director } = await openDesk([], ['visual:grid', '--map', map], [port]);
    expect([await after(FADER, fader), await after('/master/fx/trails/on', button)]).toEqual([1, true]);
    expect(store.state.show.bindings.filter((binding) => !control.desk.paramOf(binding))).toEqual([]);
    director.command({ type: 'new-show', demo: true });
    expect(await after(FADER, [fader[0], fader[1], 0])).toBe(0);
  },
);

test('a malformed message is dropped and shown, and any bytes at all are read or explained', async () => {
  const { play, heard } = await openDesk();
  await play([0xb0, 7], [0xfe]);
  expect(heard()).toBe('Dropped: This is no MIDI message: b0 07');
  const read = createMidiReader('Any');
  fc.assert(
    fc.property(fc.array(fc.nat(255), { maxLength: 4 }), (bytes) => acceptsOrExplains(() => read(bytes))),
  );
});

test('a port keeps its name when the system renumbers it, and twins are told apart', () => {
  expect(numbered(['APC:APC MIDI 1 20:0', 'APC:APC MIDI 1 24:0'], 'linux')).toEqual([
    'APC MIDI 1',
    'APC MIDI 1 #2',
  ]);
  expect(numbered(['nanoKONTROL2 3'], 'win32')).toEqual(['nanoKONTROL2']);
});

test('the real library loads, and either has ports or says why there is no MIDI', async () => {
  const { ports, problem } = (await openHost([], newFolder(), 'desktop', {})).store.state.status.midi;
  expect(problem ?? ports.join()).toMatch(
    /^There is no MIDI system|^The MIDI system does not start|Moshdeck$/,
  );
});
