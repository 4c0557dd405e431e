import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { keptCertificate, makeCertificate } from '../../app/host/streams/certificate';
import {
  admitsCandidate,
  MAX_PEERS,
  MAX_SIGNAL_BYTES,
  plainDescription,
  readJoinAddress,
  type ToPeer,
} from '../../app/model/streams';
import { newFolder } from '../support/files';
import { connect, openHost } from '../support/host';
import { fakeMidi } from '../support/midi';
import { acceptsOrExplains, fc } from '../support/property';

/** Another loopback address stands in for the machine's address on a network. */
const OUTSIDE = '127.0.0.2';

async function openToNetwork() {
  const machine = { ...fakeMidi().machine, addresses: () => [OUTSIDE] };
  const host = await openHost(['--network'], newFolder(), 'desktop', machine);
  await expect.poll(() => host.store.state.status.streams.senderPort).not.toBeNull();
  const code = readFileSync(join(host.dataDir, 'remote-token'), 'utf8');
  return { ...host, code, pairingUrl: `http://${OUTSIDE}:${host.port}/mixer.html#${code}` };
}

async function peer(port: number, token: string, name: string, { address = '127.0.0.1', key = name } = {}) {
  const socket = new WebSocket(`ws://${address}:${port}/signal?token=${token}`);
  onTestFinished(() => socket.terminate());
  const heard: ToPeer[] = [];
  const closed = once(socket, 'close');
  const send = (message: object) => socket.send(JSON.stringify(message));
  socket.on('message', (data: Buffer) => heard.push(JSON.parse(data.toString())));
  socket.on('open', () => send({ type: 'hello', name, key }));
  await once(socket, 'message');
  const roster = () => heard.findLast((message) => message.type === 'roster')!;
  return { socket, heard, closed, send, roster };
}

const refused = (words: RegExp) => [{ type: 'refused', reason: expect.stringMatching(words) }];

test('peers get names of their own, and a signal reaches only the one that it is for', async () => {
  const { port, tokens, store } = await openHost();
  const engine = await peer(port, tokens.engine, 'Desk');
  const first = await peer(port, tokens.mixer, 'Phone', { key: '1' });
  const second = await peer(port, tokens.mixer, 'Phone', { key: '2' });
  expect(store.state.status.streams).toMatchObject({ name: 'Desk', others: ['Phone', 'Phone 2'] });

  const signal = { type: 'signal', call: 'c', step: { kind: 'bye' } };
  second.send({ ...signal, peer: second.roster().others[0]!.id });
  await expect.poll(() => engine.heard.at(-1)).toEqual({ ...signal, peer: engine.roster().others[1]!.id });
  expect(first.heard.map(({ type }) => type)).not.toContain('signal');

  const back = await peer(port, tokens.mixer, 'Phone', { key: '1' });
  expect(back.roster().name).toBe('Phone');
  await first.closed;
});

test('there is a limit to peers and to messages, and the engine always has a place', async () => {
  const { port, tokens } = await openHost();
  const guests = [];
  for (let count = 1; count < MAX_PEERS; count++) guests.push(await peer(port, tokens.mixer, `${count}`));
  expect((await peer(port, tokens.mixer, 'Late')).heard).toEqual(refused(/places are taken/));
  const engine = await peer(port, tokens.engine, 'Desk');
  expect(engine.roster().others).toHaveLength(MAX_PEERS - 1);

  guests[0]!.socket.send('x'.repeat(MAX_SIGNAL_BYTES + 1));
  expect((await guests[0]!.closed)[0]).toBe(1009);
  guests[1]!.send({ type: 'hello', name: ' ', key: 'k' });
  await guests[1]!.closed;
  expect(guests[1]!.heard.slice(-1)).toEqual(refused(/needs a name/));
  await expect.poll(() => engine.roster().others).toHaveLength(MAX_PEERS - 3);
});

test('another machine gets in only with the pairing code, and a new code shuts it out', async () => {
  const { port, tokens, code } = await openToNetwork();
  for (const token of ['', tokens.mixer, tokens.engine])
    expect((await peer(port, token, 'Guest', { address: OUTSIDE })).heard).toEqual(refused(/pairing code/));
  const guest = await peer(port, code, 'Guest', { address: OUTSIDE });
  expect(guest.roster()).toMatchObject({ name: 'Guest', network: false });

  const remote = await connect(port, code, {}, OUTSIDE);
  remote.send({ type: 'join', url: '' });
  await expect
    .poll(() => remote.heard.filter(({ type }) => type === 'refused'))
    .toEqual(refused(/only be done/));
  (await connect(port, tokens.mixer)).send({ type: 'unpair' });
  await guest.closed;
});

test('a joined host carries its peers to the other, remembers it, and keeps the code out of the state', async () => {
  const first = await openToNetwork();
  const desk = await peer(first.port, first.tokens.engine, 'Desk');
  const second = await openHost(['--join', first.pairingUrl]);
  const stage = await peer(second.port, second.tokens.engine, 'Stage');
  expect(stage.roster().others).toMatchObject([{ name: 'Desk' }]);
  expect(JSON.stringify([second.store.state, stage.heard])).not.toContain(first.code);

  await second.close();
  await expect.poll(() => desk.roster().others).toEqual([]);
  const again = await openHost([], second.dataDir);
  await peer(again.port, again.tokens.engine, 'Stage');
  expect(again.store.state.status.streams).toMatchObject({
    joined: `${OUTSIDE}:${first.port}`,
    others: ['Desk'],
  });

  first.director.command({ type: 'settings', settings: { network: false } });
  await expect.poll(() => again.store.state.status.streams.problem).toMatch(/does not answer/);
});

test('a host that joins itself is told so', async () => {
  const { port, tokens, mixerUrl, store } = await openHost();
  (await connect(port, tokens.mixer)).send({ type: 'join', url: mixerUrl });
  await expect.poll(() => store.state.status.streams.joined).not.toBeNull();
  expect((await peer(port, tokens.engine, 'Desk')).heard).toEqual(refused(/itself joined/));
});

test("the secure port has a certificate for the machine's address, serves only the sender, and shuts with the network", async () => {
  const { store, dataDir, director, tokens } = await openToNetwork();
  const ca = new X509Certificate(readFileSync(join(dataDir, 'certificate.pem'))).toString();
  const port = store.state.status.streams.senderPort;
  const statusOf = async (path: string) =>
    (await once(get({ host: OUTSIDE, port, path, ca, agent: false }), 'response'))[0].resume().statusCode;
  const paths = ['/sender.html', '/mixer.html', `/signal?token=${tokens.mixer}`];
  expect(await Promise.all(paths.map(statusOf))).toEqual([200, 404, 401]);

  director.command({ type: 'settings', settings: { network: false } });
  await expect.poll(() => store.state.status.streams.senderPort).toBeNull();
  await expect(statusOf('/sender.html')).rejects.toThrow(/ECONNREFUSED/);
});

test('a certificate is kept until it is old, damaged or for another address', () => {
  const path = join(newFolder(), 'certificate.pem');
  const first = keptCertificate(path, [OUTSIDE, '127.0.0.3']);
  expect(keptCertificate(path, ['127.0.0.3'])).toBe(first);
  for (const useless of [
    makeCertificate([OUTSIDE], Date.UTC(2020, 0)),
    makeCertificate(['127.0.0.4']),
    'damaged',
  ]) {
    writeFileSync(path, useless);
    const made = new X509Certificate(keptCertificate(path, [OUTSIDE]));
    expect([made.verify(made.publicKey), made.checkIP(OUTSIDE)]).toEqual([true, OUTSIDE]);
    expect(Date.parse(made.validTo)).toBeGreaterThan(Date.now());
  }
});

test('only numeric host candidates pass, and only loopback ones while the network is shut', () => {
  const passes = (address: string, type = 'host') =>
    [false, true].map((network) =>
      admitsCandidate(
        `candidate:1 1 udp 2122 ${address} 5000 typ ${type} generation 0 ufrag a+/b network-id 1`,
        network,
      ),
    );
  expect([passes('127.0.0.1'), passes('::1')].flat()).toEqual([true, true, true, true]);
  expect([passes('192.0.2.1'), passes('2001:db8::1')].flat()).toEqual([false, true, false, true]);
  const never = [
    passes('ab12.local'),
    passes('127.example'),
    passes('127.0.0.1', 'srflx'),
    passes('::1', 'relay'),
  ];
  expect(never.flat()).not.toContain(true);
  expect(plainDescription('v=0\r\na=candidate:1 1 udp\r\na=mid:0\r\n')).toBe('v=0\r\na=mid:0\r\n');
});

test('any text is a join address that makes a URL, or is explained', () => {
  const token = 'a'.repeat(32);
  expect(readJoinAddress(` http://127.0.0.1:81/mixer.html#${token}\n`)).toEqual({
    host: '127.0.0.1:81',
    token,
  });
  const near = fc
    .tuple(fc.stringMatching(/^[\d.]{1,15}$/), fc.nat(99_999))
    .map(([a, b]) => `http://${a}:${b}/#${token}`);
  fc.assert(
    fc.property(fc.oneof(fc.string(), near), (text) =>
      acceptsOrExplains(() => new URL(`ws://${readJoinAddress(text).host}`)),
    ),
  );
});
