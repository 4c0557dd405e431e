import { once } from 'node:events';
import { connect as connectTcp } from 'node:net';
import { networkInterfaces } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { connect, openHost } from '../support/host';
import { huffClient, packet } from '../support/huff';
import { range } from '../support/pixels';

const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some((address) => address?.address === '::1');

test('text goes to all other clients, and frames to the other viewers, on either loopback address', async () => {
  const { port, tokens } = await openHost();
  const mixer = await connect(port, tokens.mixer);
  const [silent, viewer] = [
    await huffClient(port),
    await huffClient(port, 'canvas', {}, hasIpv6 ? '[::1]' : undefined),
  ];
  const sender = await huffClient(port, 'index');
  sender.socket.send('not even JSON');
  sender.socket.send(Buffer.from('a frame'));
  for (const client of [sender, viewer, silent]) await client.settled();

  expect(silent.texts).toEqual([
    '{"type":"hello","role":"canvas"}',
    '{"type":"hello","role":"index"}',
    'not even JSON',
  ]);
  expect([viewer.frames, silent.frames, sender.frames]).toEqual([[Buffer.from('a frame')], [], []]);
  expect(sender.texts).toEqual([
    '{"type":"mirror-state","receivers":1}',
    '{"type":"mirror-ack","receivers":1}',
  ]);
  expect(JSON.stringify(mixer.heard)).not.toContain('not even JSON');
});

test('a later hello replaces the role, and no role can command the mixer', async () => {
  const { port, store } = await openHost();
  const [turncoat, sender] = [await huffClient(port, 'canvas'), await huffClient(port, 'index')];
  turncoat.socket.send('{"type":"hello","role":"mixer"}');
  turncoat.socket.send('{"type":"set","address":"/master/blackout","value":true}');
  await turncoat.settled();
  sender.socket.send(Buffer.from('a frame'));
  for (const client of [sender, turncoat]) await client.settled();
  expect(turncoat.frames).toEqual([]);
  expect(store.state.show.values['/master/blackout']).toBeUndefined();
});

test('a foreign page is refused and listed until it is allowed, and even then has only the frame relay', async () => {
  const { port, tokens, store, director } = await openHost([
    '--allow-origin',
    'https://Friend.test/page.html',
  ]);
  const origin = 'tauri://localhost';
  await huffClient(port, 'canvas', { origin: 'https://friend.test' });
  await expect(huffClient(port, 'canvas', { origin })).rejects.toThrow('403');
  expect(store.state.status.relay.refused).toEqual([origin]);
  director.command({ type: 'settings', settings: { origins: [origin] } });
  await huffClient(port, 'canvas', { origin });
  expect(store.state.status.relay.viewers).toBe(2);
  await expect(connect(port, tokens.mixer, { origin })).rejects.toThrow('403');
});

test('the engine is asked for the mix only while a viewer is taking it', async () => {
  const { port, tokens } = await openHost();
  const engine = await connect(port, tokens.engine);
  const asked = () => expect.poll(() => engine.heard.findLast(({ type }) => type === 'watched')?.stream);
  await asked().toBe(false);
  const viewer = await huffClient(port, 'canvas');
  await asked().toBe(true);
  engine.socket.send(Buffer.from('\x01the mix'));
  await expect.poll(() => viewer.frames.map(String)).toEqual(['the mix']);

  viewer.socket.pause();
  for (const _ of range(40)) await new Promise((sent) => engine.socket.send(Buffer.alloc(2 ** 20, 1), sent));
  await asked().toBe(false);
  viewer.socket.resume();
  await asked().toBe(true);
  viewer.socket.close();
  await asked().toBe(false);
});

test('a stalled viewer misses frames, holds up nobody, and wakes to the newest', async () => {
  const { port } = await openHost();
  const [stalled, awake, sender] = [
    await huffClient(port, 'canvas'),
    await huffClient(port, 'canvas'),
    await huffClient(port, 'index'),
  ];
  stalled.socket.pause();
  for (const number of range(100)) {
    sender.socket.send(Buffer.alloc(2 ** 20, number));
    await expect.poll(() => awake.frames.pop()?.[0], { interval: 1 }).toBe(number);
  }
  stalled.socket.resume();
  await expect.poll(() => stalled.frames.at(-1)?.[0]).toBe(99);
  // What did arrive was in the kernel's buffers, not in ours.
  expect(stalled.frames.length).toBeLessThan(50);
});

test.each([
  ['a short packet', Buffer.from('HUFFSYPH12'), 1007, /too short/],
  [
    'a size that does not match',
    packet('HUFFSPOUT', 64, 64, Buffer.alloc(100)),
    1007,
    /64x64 frame needs 16384 bytes.*has 100/,
  ],
  [
    'an impossible size',
    packet('HUFFSYPH', 2 ** 32 - 1, 0, Buffer.alloc(0)),
    1007,
    /sides must be from 1 to 8192/,
  ],
  ['an oversized packet', Buffer.alloc(36 * 2 ** 20), 1009, /at most \d+ bytes/],
  ['oversized text', 'x'.repeat(2 ** 21), 1007, /text message may be at most/],
])('%s is refused with a reason, and the relay goes on', async (_, message, code, reason) => {
  const { port } = await openHost();
  const [viewer, bad, good] = [
    await huffClient(port, 'canvas'),
    await huffClient(port, 'index'),
    await huffClient(port, 'index'),
  ];
  bad.socket.send(message);
  expect(await bad.closed).toEqual([code, expect.stringMatching(reason)]);
  good.socket.send(Buffer.from('a frame'));
  await expect.poll(() => viewer.frames.map(String)).toEqual(['a frame']);
});

test('a flood of connections is refused with a reason, and the mixer still gets in', async () => {
  const { port, tokens } = await openHost();
  for (const _ of range(64)) await huffClient(port);
  await expect(huffClient(port)).rejects.toThrow('503');

  const silent = range(200).map(() => connectTcp(port, '127.0.0.1').on('error', () => {}));
  onTestFinished(() => silent.forEach((socket) => socket.destroy()));
  expect(String(await Promise.race(silent.map((socket) => once(socket, 'data'))))).toMatch(
    /503.*Too many connections/s,
  );
  expect((await connect(port, tokens.mixer)).state.show.name).toBe('Demo');
});
