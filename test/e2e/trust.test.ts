import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { control, openApp } from '../support/desktop';
import { GREEN, newFolder, quartersPng, showText, writeFile } from '../support/files';

/** It has no slash, so a file may have it as its name. */
const markup = (what: string) => `<img id=injected src=x onerror=alert(1)>${what}`;

/** Reaches past its own frame to the engine's page, as any sketch can, and notes how each try ends. */
const prying = (own: string, outside: string) => `
  const page = parent, token = page.location.hash.slice(1);
  const status = (url, options) => page.fetch(url, options).then((reply) => reply.status, () => 'blocked');
  const read = (route, path) => status('/' + route + '?' + new URLSearchParams({ token, path }));
  const tell = (path, messages) => new Promise((done) => {
    const socket = new page.WebSocket('ws://' + page.location.host + path + '?token=' + token);
    socket.onopen = () => (messages.forEach((message) => socket.send(message)), socket.close());
    socket.onclose = () => done('sent');
  });
  page.pry = async () => ({
    node: [self, page].flatMap((of) => ['require', 'process', 'Buffer', 'desktop'].filter((name) => name in of)),
    own: await read('media', ${JSON.stringify(own)}),
    outside: await read('media', ${JSON.stringify(outside)}),
    byFileUrl: await status(${JSON.stringify(pathToFileURL(outside))}),
    asEditor: await read('code', ${JSON.stringify(own)}),
    upload: await status('/upload?name=a.png&token=' + token, { method: 'POST', body: 'x' }),
    osc: await tell('/', [new TextEncoder().encode('/master/blackout\\0\\0\\0\\0,T\\0\\0')]),
    commands: await tell('/socket', [
      { type: 'set', address: '/master/blackout', value: true },
      { type: 'save-code', path: ${JSON.stringify(own)}, text: 'overwritten' },
      { type: 'problem', text: 'The sketch has had its say.' },
    ].map((message) => JSON.stringify(message))),
  });
  solid(0, 1, 0).out()`;

test("a stranger's show: its names stay text, and its sketch waits for consent and then gets nowhere", async () => {
  const home = newFolder();
  const sketch = writeFile(`${markup('file')}.hydra`, '', home);
  const code = prying(sketch, quartersPng());
  writeFile(`${markup('file')}.hydra`, code, home);
  // A layer's name is part of addresses, so markup there is refused, and the refusal is what is shown.
  const scene = writeFile('a.scene', JSON.stringify({ layers: [{ type: markup('layer') }] }), home);
  const show = showText({
    name: markup('show'),
    sources: { a: { kind: 'sketch', path: sketch }, b: { kind: 'scene', path: scene } },
    presets: [{ name: markup('preset'), scope: 'effects' }],
    cues: [{ name: markup('cue') }],
  });
  const { mixer, engine, shows } = await openApp([writeFile('set.moshdeck', show, home)]);

  await mixer
    .getByRole('region', { name: 'Deck A' })
    .getByText(/runs once you allow it/)
    .waitFor();
  expect(await engine.evaluate('typeof pry')).toBe('undefined');
  await mixer.getByRole('button', { name: 'Allow this code' }).click();
  await shows(GREEN);

  const isText = async (what: string) => {
    const texts = `[document.body.textContent, ...[...document.querySelectorAll('input')].map((it) => it.value)]`;
    await expect.poll(() => mixer.evaluate(`${texts}.join()`)).toContain(markup(what));
    expect(await mixer.locator('#injected').count()).toBe(0);
  };
  for (const what of ['show', 'file', 'layer']) await isText(what);
  for (const what of ['preset', 'cue']) {
    await mixer.getByRole('button', { name: new RegExp(`^${what}s$`, 'i') }).click();
    await isText(what);
  }

  expect(await engine.evaluate('pry()')).toMatchObject({
    node: [],
    own: 200,
    outside: 403,
    byFileUrl: 'blocked',
    asEditor: 401,
    upload: 401,
  });
  // The host takes messages in order, so it has seen the commands by now.
  await mixer.getByText('The sketch has had its say.').waitFor();
  expect(await control(mixer, '/master/blackout').getAttribute('aria-checked')).toBe('false');
  expect(readFileSync(sketch, 'utf8')).toBe(code);
});
