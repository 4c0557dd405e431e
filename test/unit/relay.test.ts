import { expect, test } from 'vitest';
import { connect, openHost } from '../support/host';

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
