import { once } from 'node:events';
import { expect, test } from 'vitest';
import WebSocket from 'ws';
import { decodePacket, encodeMessage } from '../../app/host/control/osc-codec';
import { bindingSchema } from '../../app/model/control/binding';
import { patternMatcher } from '../../app/model/control/osc-pattern';
import { connect, openHost } from '../support/host';
import { bundle, oscdump, oscsend, packet, udpTo } from '../support/osc';
import { acceptsOrExplains, fc } from '../support/property';

const FADER = '/mixer/crossfade';

async function openOsc(...args: string[]) {
  const host = await openHost(['visual:tunnel', ...args]);
  const send = (address: string, ...rest: (string | number)[]) => oscsend(host.oscPort, address, ...rest);
  const becomes = (address: string, value: unknown) => expect.poll(() => host.value(address)).toBe(value);
  return { ...host, send, becomes };
}

test("every type of liblo's sets a parameter at its own address, with no set-up", async () => {
  const { send, becomes } = await openOsc();
  for (const [address, args, expected] of [
    [FADER, ['f', 0.1], 0.1],
    [FADER, ['d', 0.123456789], 0.123456789],
    [FADER, ['i', 1], 1],
    [FADER, ['s', '0.25'], 0.25],
    [FADER, ['F'], false],
    ['/master/seed', ['h', 4321], 4321],
    ['/master/blackout', ['T'], true],
    ['/master/blackout', ['f', 0], false],
    ['/master/blackout', [], true],
    ['/mixer/blend', ['S', 'Screen'], 'screen'],
    ['/mixer/blend', ['i', 0], 'dissolve'],
    ['/deck/a/source/first', ['fff', 1, 0.5, 0], '#ff8000'],
    ['/deck/a/source/first', ['s', '#0F0'], '#00ff00'],
    ['/mixer/auto', [], undefined],
  ] as const) {
    send(address, ...args);
    await becomes(address, address === FADER ? Number(expected) : expected);
  }
  await becomes(FADER, 1);
});

test('a bundle is one change, also when it is nested or timed', async () => {
  const { oscPort, store, becomes, value } = await openOsc();
  const changes: string[][] = [];
  store.subscribe(({ patches }) =>
    changes.push(patches.flatMap(({ path }) => (path[1] === 'values' ? path[2] : []))),
  );
  const send = udpTo(oscPort);
  await send(bundle([packet('/master/freeze', 'T')], Date.now() + 50_000));
  await send(bundle([bundle([packet(FADER, 'f', 0.5)]), packet('/deck/b/opacity', 'f', 0.5)]));
  await becomes(FADER, 0.5);
  expect(changes.find((change) => change.length > 0)).toEqual([FADER, '/deck/b/opacity']);
  await send(bundle([packet(FADER, 'f', 0.75)], Date.now() + 100));
  await becomes(FADER, 0.75);
  expect(value('/master/freeze')).toBeUndefined();
});

test.each([
  ['/deck/*/opacity', '/deck/a/opacity', true],
  ['/*/opacity', '/deck/a/opacity', false],
  ['/deck/?/opacit?', '/deck/b/opacity', true],
  ['/deck/[b-z]/opacity', '/deck/a/opacity', false],
  ['/deck/[!b]/opacity', '/deck/a/opacity', true],
  ['/master/fx/{tiles,trails}/on', '/master/fx/trails/on', true],
  ['//tiles/on', '/deck/a/fx/tiles/on', true],
  ['//iles/on', '/deck/a/fx/tiles/on', false],
  [`/${'*a'.repeat(60)}b`, `/${'a'.repeat(100)}`, false],
])('the pattern %s against %s is %s', (pattern, address, expected) => {
  expect(patternMatcher(pattern)(address)).toBe(expected);
});

test('a pattern sets all that it matches', async () => {
  const { send, becomes } = await openOsc();
  send('/deck/*/fx/invert/on', 'i', 1);
  for (const deck of 'ab') await becomes(`/deck/${deck}/fx/invert/on`, true);
});

test('what is malformed, not a number or out of range is dropped or clamped, and shown', async () => {
  const { oscPort, send, becomes, heard, value } = await openOsc();
  send('/deck/a/opacity', 'f', 'nan');
  send('/mixer/blend', 's', 'scren');
  await udpTo(oscPort)(packet('/deck/b/opacity', 'f', 0.5).subarray(0, -4));
  send(FADER, 'f', 7);
  await becomes(FADER, 1);
  expect(['/deck/a/opacity', '/deck/b/opacity', '/mixer/blend'].map(value)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(heard().split('\n')).toEqual([
    `OSC ${FADER}: Clamped: ${FADER} = 1`,
    expect.stringMatching(/^Dropped: Not a valid OSC packet: its arguments/),
    expect.stringMatching(/Dropped: \/mixer\/blend must be one of/),
    'OSC /deck/a/opacity: Dropped: it is not a number.',
  ]);
});

test('any bytes, and any damage to a good packet, are read or explained', () => {
  const good = bundle([packet('/a', 'sif', 'text', 1, 2), bundle([packet('/b', 'dT', 1)])]);
  const damaged = fc
    .tuple(fc.nat(good.length - 1), fc.nat(255), fc.nat(good.length))
    .map(([at, byte, length]) =>
      Buffer.from(good)
        .fill(byte, at, at + 1)
        .subarray(0, Math.max(length, at + 1)),
    );
  fc.assert(
    fc.property(fc.oneof(damaged, fc.uint8Array().map(Buffer.from)), (bytes) =>
      acceptsOrExplains(() => decodePacket(bytes)),
    ),
    { numRuns: 2000 },
  );
  expect(decodePacket(packet('/é', 'sis', 'Café ☕', 1, 'ü'))[0].args).toEqual(['Café ☕', 1, 'ü']);
  expect(decodePacket(Buffer.from(encodeMessage('/é', 's', 'Café ☕')))).toEqual(
    decodePacket(packet('/é', 's', 'Café ☕')),
  );
});

test('in a flood the last value wins, and the pages get a few changes rather than thousands', async () => {
  const { control, becomes, store } = await openOsc();
  let changes = 0;
  store.subscribe(() => changes++);
  for (let index = 1; index <= 5000; index++)
    control.receiveOsc(Buffer.from(encodeMessage(FADER, 'f', index / 10_000)), 'Test', true);
  await becomes(FADER, 0.5);
  expect(changes).toBe(1);
});

test('a foreign address is learned with its scale, and feedback goes to it and to our own', async () => {
  const dump = await oscdump();
  const { send, becomes, director, set, store } = await openOsc('--osc-feedback', `127.0.0.1:${dump.port}`);
  await expect.poll(() => dump.lines).toContain('/mixer/blend s "dissolve"');
  director.command({ type: 'learn', address: FADER });
  send('/1/fader5', 'i', 12);
  send('/1/fader5', 'i', 127);
  await becomes(FADER, 1);
  expect(store.state.show.bindings).toHaveLength(1);

  set(FADER, 0.5);
  set('/master/seed', 9);
  await expect
    .poll(() => dump.lines.slice(-3).sort())
    .toEqual([expect.stringMatching(/^\/1\/fader5 f 63\.(5|49)/), '/master/seed i 9', `${FADER} f 0.500000`]);
});

test('the two numbers of an XY pad can play two parameters', async () => {
  const { send, becomes, director } = await openOsc();
  for (const [argument, target] of [FADER, '/deck/a/opacity'].entries())
    director.command({
      type: 'binding',
      index: 9,
      binding: bindingSchema.parse({ target, input: { kind: 'osc', address: '/xy', argument } }),
    });
  send('/xy', 'ff', 0.25, 0.75);
  await becomes(FADER, 0.25);
  await becomes('/deck/a/opacity', 0.75);
});

test("vizcore's addresses work, and a scene cannot name a file", async () => {
  const { send, becomes, store, heard } = await openOsc();
  send('/vizcore/bpm', 'f', 133);
  await becomes('/tempo/bpm', 133);
  await becomes('/tempo/lock', true);
  send('/vizcore/bpm_unlock');
  await becomes('/tempo/lock', false);
  send('/vizcore/live/blackout', 'i', 1);
  send('/vizcore/live/freeze');
  send('/vizcore/global/intensity', 'f', 0.5);
  send('/vizcore/tap');
  send('/vizcore/scene', 's', '/etc/hostname.mp4');
  send('/vizcore/scene', 's', 'grid');
  for (const address of ['/master/blackout', '/master/freeze']) await becomes(address, true);
  await becomes('/global/intensity', 0.5);
  await expect
    .poll(() => store.state.status.decks.a.loading?.source)
    .toEqual({ kind: 'visual', name: 'grid' });
  expect(heard()).toMatch(/Dropped: .*hostname[^]*\/tempo\/tap = true/);
});

test('OSC comes over the relay from a program or a paired mixer, but not from a web page that may only see frames', async () => {
  const origin = 'http://localhost:1234';
  const { port, tokens, becomes, value } = await openOsc('--allow-origin', origin);
  for (const [options, address] of [
    [{ origin }, '/master/blackout'],
    [{}, '/master/freeze'],
  ] as const) {
    const socket = new WebSocket(`ws://127.0.0.1:${port}`, options);
    await once(socket, 'open');
    socket.send(packet(address, 'T'));
    socket.close();
    await once(socket, 'close');
  }
  (await connect(port, tokens.mixer)).socket.send(bundle([packet(FADER, 'f', 0.5)]));
  await becomes(FADER, 0.5);
  expect([value('/master/blackout'), value('/master/freeze')]).toEqual([undefined, true]);
});

test('a taken OSC port is reported, and the show goes on', async () => {
  const { oscPort } = await openOsc();
  const second = await openHost(['--osc-port', `${oscPort}`]);
  expect(second.store.state.status.osc.problem).toMatch(/another program is using it/);
});

test('OSCQuery gives the tree, values and host info to a program, and nothing to a foreign page', async () => {
  const { port, oscPort, set } = await openOsc();
  const get = (path: string, headers = {}) => fetch(`http://127.0.0.1:${port}${path}`, { headers });
  const json = async (path: string) => (await get(path)).json();
  set(FADER, 0.25);
  const tree = await json('/');
  expect(tree.CONTENTS.mixer.CONTENTS.crossfade).toMatchObject({
    FULL_PATH: FADER,
    TYPE: 'f',
    ACCESS: 3,
    VALUE: [0.25],
    RANGE: [{ MIN: 0, MAX: 1 }],
  });
  expect(await json('/deck/a/source')).toEqual(tree.CONTENTS.deck.CONTENTS.a.CONTENTS.source);
  expect(await json('/deck/a/source/sides?VALUE')).toEqual({ VALUE: [6] });
  expect(await json('/?HOST_INFO')).toMatchObject({
    NAME: 'Moshdeck',
    OSC_PORT: oscPort,
    EXTENSIONS: { VALUE: true },
  });
  const statuses = [
    get('/nothing'),
    get('/mixer?VALUE'),
    get('/mixer?WHAT'),
    get('/', { origin: 'https://example.invalid' }),
  ];
  expect((await Promise.all(statuses)).map(({ status }) => status)).toEqual([404, 204, 400, 403]);
  expect(await (await get('/', { accept: 'text/html' })).text()).toContain('<title>Moshdeck');
});
