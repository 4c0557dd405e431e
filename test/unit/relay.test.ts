import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { describe, expect, test } from 'vitest';
import WebSocket from 'ws';
import { writeFile } from '../support/files';
import { connect, openHost } from '../support/host';

async function statusOf(port: number, path: string, headers = {}) {
  const [response] = (await once(get({ host: '127.0.0.1', port, path, headers }), 'response')) as [
    IncomingMessage,
  ];
  return response.resume().statusCode;
}

test('a command from one mixer reaches every page, and a late one starts in step', async () => {
  const { port, tokens, store } = await openHost();
  const [mixer, engine] = [await connect(port, tokens.mixer), await connect(port, tokens.engine)];
  mixer.send({ type: 'set', address: '/mixer/crossfade', value: 9 });
  await expect.poll(() => engine.state.show.values['/mixer/crossfade']).toBe(1);
  await expect.poll(() => mixer.state).toEqual(store.state);
  expect((await connect(port, tokens.mixer)).state).toEqual(store.state);
});

test('a bad message is answered with its cause, and the connection stays', async () => {
  const { port, tokens } = await openHost();
  const mixer = await connect(port, tokens.mixer);
  mixer.socket.send('{');
  mixer.send({ type: 'set', address: '/mixer/blend' });
  mixer.send({ type: 'set', address: '/nowhere', value: 1 });
  mixer.send({ type: 'rename', name: 'Still here' });
  await expect.poll(() => mixer.state.show.name).toBe('Still here');
  const reasons = mixer.heard.filter(({ type }) => type === 'refused').map(({ reason }) => reason);
  expect(reasons).toEqual(
    [/JSON/, /At "value"/, /no parameter at \/nowhere/].map((cause) => expect.stringMatching(cause)),
  );
});

describe('access', () => {
  test('a foreign Origin or Host is refused, even with the token', async () => {
    const { port, tokens } = await openHost();
    expect(await statusOf(port, '/')).toBe(200);
    for (const headers of [
      { origin: 'https://example.test' },
      { origin: 'null' },
      { origin: 'http://localhost:1' },
      { host: `example.test:${port}` },
    ]) {
      expect(await statusOf(port, '/', headers)).toBe(403);
      await expect(connect(port, tokens.mixer, { headers })).rejects.toThrow('403');
    }
  });

  test('without the token, a socket is closed before it hears anything', async () => {
    const { port } = await openHost();
    const socket = new WebSocket(`ws://127.0.0.1:${port}/socket?token=guess`);
    const heard: unknown[] = [];
    socket.on('message', (data) => heard.push(data));
    expect((await once(socket, 'close'))[0]).toBe(4001);
    expect(heard).toEqual([]);
  });

  test("the engine's token reads only media that the user added, and commands nothing", async () => {
    const [added, other] = [writeFile('added.mp4', '0123456789'), writeFile('other.mp4', 'secret')];
    const { port, tokens, store } = await openHost([added]);
    const media = (path: string, token = tokens.engine) => `/media?${new URLSearchParams({ path, token })}`;
    const part = await fetch(`http://127.0.0.1:${port}${media(added)}`, { headers: { range: 'bytes=2-4' } });
    expect([part.status, await part.text()]).toEqual([206, '234']);
    expect(await statusOf(port, media(other))).toBe(403);
    expect(await statusOf(port, media(added, ''))).toBe(401);
    expect(await statusOf(port, '/..%2Fcli.cjs')).toBe(404);
    expect(
      (await fetch(`http://127.0.0.1:${port}/upload?name=a.png&token=${tokens.engine}`, { method: 'POST' }))
        .status,
    ).toBe(401);

    const engine = await connect(port, tokens.engine);
    engine.send({ type: 'load', deck: 'a', source: { kind: 'clip', path: other } });
    await expect.poll(() => engine.heard.at(-1)?.type).toBe('refused');
    expect(store.state.status.decks.a.loading).toBeNull();
  });

  test('the mixer page has a policy that allows only its own scripts', async () => {
    const { port } = await openHost();
    const policy = (await fetch(`http://127.0.0.1:${port}/mixer.html`)).headers.get(
      'content-security-policy',
    );
    expect(policy).toMatch(/default-src 'none'.*script-src 'self';.*frame-ancestors 'none'/);
  });

  test('an upload stays inside the data folder, whatever its name', async () => {
    const { port, tokens, dataDir } = await openHost();
    const query = new URLSearchParams({ name: '../../<b>é.PNG', token: tokens.mixer });
    const path = await (
      await fetch(`http://127.0.0.1:${port}/upload?${query}`, { method: 'POST', body: 'bytes' })
    ).text();
    expect(path.replace(/[\da-f]{16}/, 'HASH')).toBe(`${dataDir}/media/HASH/_b_é.PNG`);
    expect(readFileSync(path, 'utf8')).toBe('bytes');
  });
});

test('in a browser, the first mixer tab runs the engine, and the next takes over when it closes', async () => {
  const { port, tokens } = await openHost([], undefined, 'browser');
  const asTab = { origin: `http://127.0.0.1:${port}` };
  const [first, second] = [
    await connect(port, tokens.mixer, asTab),
    await connect(port, tokens.mixer, asTab),
  ];
  const hosts = (tab: typeof first) => tab.heard.some(({ type }) => type === 'host-engine');
  await expect.poll(() => hosts(first)).toBe(true);
  expect(hosts(second)).toBe(false);
  first.socket.close();
  await expect.poll(() => hosts(second)).toBe(true);
});

test('with its port busy, the app says so and takes another, but serve --port stops', async () => {
  const busy = ['--port', String((await openHost()).port)];
  expect((await openHost(busy)).notices()).toMatch(
    /another program is using it\. Moshdeck is on port \d+ instead/,
  );
  await expect(openHost(busy, undefined, 'browser')).rejects.toThrow(/another program is using it.*--port/);
});
