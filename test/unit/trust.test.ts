/** What the host promises about who gets in, what code can reach, and the user's files. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { appendFileSync, linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer, get, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { encodeMessage } from '../../app/host/control/osc-codec';
import { openAs, openDocument } from '../../app/host/documents';
import { checkRemote } from '../../app/host/pairing';
import { isPublicAddress } from '../../app/host/web';
import { readTrack } from '../../app/model/audio/track-file';
import { cueSchema } from '../../app/model/cues/cue';
import { BINARY, CAPTURE_HEADER_BYTES } from '../../app/model/protocol';
import { readSettings } from '../../app/model/settings';
import { pathsIn } from '../../app/model/show-media';
import { readWholeScene } from '../fuzz/readers';
import { newFolder, showText, writeFile } from '../support/files';
import { connect, openHost } from '../support/host';
import { fakeMidi } from '../support/midi';
import { udpTo } from '../support/osc';

async function statusOf(port: number, path: string, headers = {}) {
  const [response] = (await once(get({ host: '127.0.0.1', port, path, headers }), 'response')) as [
    IncomingMessage,
  ];
  return response.resume().statusCode;
}

async function openForEngine(args: string[]) {
  const host = await openHost(args);
  const read = (path: string) =>
    fetch(`http://127.0.0.1:${host.port}/media?${new URLSearchParams({ path, token: host.tokens.engine })}`);
  return { ...host, read };
}

describe('the network', () => {
  /** Another loopback address stands in for the machine's address on a network. */
  const OUTSIDE = '127.0.0.2';

  /** Whether the host has left these ports alone at that address. */
  async function areFree(port: number, oscPort: number) {
    const [server, socket] = [
      createServer().listen(port, OUTSIDE),
      createSocket('udp4').bind(oscPort, OUTSIDE),
    ];
    const bound = await Promise.allSettled([once(server, 'listening'), once(socket, 'listening')]);
    await Promise.all([once(server.close(), 'close'), once(socket.close(), 'close')]);
    return bound.map(({ status }) => status === 'fulfilled');
  }

  test('is shut until one switch opens it, and then a remote needs the pairing code', async () => {
    const machine = { ...fakeMidi().machine, addresses: () => [OUTSIDE] };
    const { port, oscPort, tokens } = await openHost([], undefined, 'desktop', machine);
    expect(await areFree(port, oscPort)).toEqual([true, true]);

    const mixer = await connect(port, tokens.mixer);
    mixer.send({ type: 'settings', settings: { network: true } });
    await expect.poll(() => mixer.state.settings.network).toBe(true);
    expect(await areFree(port, oscPort)).toEqual([false, false]);
    const [url] = mixer.heard.findLast(({ type }) => type === 'pairing')!.urls as string[];
    const code = new URL(url).hash.slice(1);
    for (const token of ['', tokens.mixer, tokens.engine]) {
      const socket = new WebSocket(`ws://${OUTSIDE}:${port}/socket?token=${token}`);
      expect((await once(socket, 'close'))[0]).toBe(4001);
    }
    (await connect(port, code, {}, OUTSIDE)).send({ type: 'rename', name: 'Paired' });
    await expect.poll(() => mixer.state.show.name).toBe('Paired');
    const { heard } = await connect(port, tokens.engine);
    for (const secret of [code, tokens.mixer]) expect(JSON.stringify(heard)).not.toContain(secret);

    mixer.send({ type: 'settings', settings: { network: false } });
    await expect.poll(() => areFree(port, oscPort)).toEqual([true, true]);
  });

  test('a remote cannot name a file through a cue', () => {
    const command = (free: object) =>
      ({ type: 'cue', index: 0, cue: cueSchema.parse({ name: 'x', free }) }) as const;
    expect(() => checkRemote(command({ source: { kind: 'visual', name: 'tunnel' } }))).not.toThrow();
    for (const source of [
      { kind: 'image', path: '/private.png' },
      { kind: 'screen', name: 'Mail' },
    ])
      expect(() => checkRemote(command({ source }))).toThrow(/only be done on the computer/);
  });

  test('OSC sets text, and the text opens no file and runs no code', async () => {
    const files = [writeFile('private.png', 'secret'), writeFile('a.hydra', 'osc().out()')];
    const { oscPort, store, value, read } = await openForEngine(['visual:text']);
    const send = udpTo(oscPort);
    for (const text of ['osc().out()', ...files]) {
      for (const address of ['//*', '/vizcore/scene', '/open']) await send(encodeMessage(address, 's', text));
      await expect.poll(() => value('/deck/a/source/text')).toBe(text);
    }
    const { show, settings, status } = store.state;
    expect([pathsIn(show), settings.drafts, status.decks.a.loading]).toEqual([[], [], null]);
    for (const file of files) expect((await read(file)).status).toBe(403);
  });
});

describe('a web page', () => {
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
      expect(await statusOf(port, `/media?token=${tokens.engine}`, headers)).toBe(403);
      for (const path of ['/', `/signal?token=${tokens.mixer}`])
        await expect(
          once(new WebSocket(`ws://127.0.0.1:${port}${path}`, { headers }), 'open'),
        ).rejects.toThrow('403');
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

  test('the mixer page has a policy that allows only its own scripts', async () => {
    const { port } = await openHost();
    const policy = (await fetch(`http://127.0.0.1:${port}/mixer.html`)).headers.get(
      'content-security-policy',
    );
    expect(policy).toMatch(/default-src 'none'.*script-src 'self';.*frame-ancestors 'none'/);
  });
});

describe('code', () => {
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

  test('can write to the open recording, and to nothing before or after it', async () => {
    const { port, tokens, set, store, dataDir } = await openHost();
    const engine = await connect(port, tokens.engine);
    async function write(id: number, text: string) {
      const header = Buffer.alloc(CAPTURE_HEADER_BYTES);
      header[0] = BINARY.capture;
      header.writeUInt32BE(id, 1);
      engine.socket.send(Buffer.concat([header, Buffer.from(text)]));
      engine.socket.ping();
      await once(engine.socket, 'pong');
    }
    await write(1, 'too early');
    set('/record/on', true);
    const { id, path } = store.state.status.recording!;
    await write(id, 'movie');
    await write(id + 1, 'another file');
    set('/record/on', false);
    engine.send({ type: 'captured', id });
    await write(id, 'too late');
    await expect.poll(() => store.state.status.saved).toBe(path);
    expect([readdirSync(join(dataDir, 'recordings')).length, readFileSync(path, 'utf8')]).toEqual([
      1,
      'movie',
    ]);
  });

  test('a shader reads includes in its own folder and in the library, and nothing else', async () => {
    const [home, elsewhere] = [newFolder(), newFolder()];
    const [shader, own] = [writeFile('a.frag', 'void main() {}', home), writeFile('own.glsl', 'own', home)];
    const [foreign, secret] = [writeFile('far.glsl', 'far', elsewhere), writeFile('id_rsa', 'secret', home)];
    symlinkSync(foreign, join(home, 'link.glsl'));
    const { read, director } = await openForEngine([shader]);
    const allowed = async (path: string) => (await read(path)).ok;

    expect([await allowed(shader), await allowed(own)]).toEqual([true, true]);
    expect(await Promise.all([foreign, secret, join(home, 'link.glsl')].map(allowed))).toEqual([
      false,
      false,
      false,
    ]);
    director.command({ type: 'library', add: [elsewhere] });
    expect(await allowed(foreign)).toBe(true);
  });

  test("a link does not lead out under the name of VEDA's settings", async () => {
    const [home, secret] = [newFolder(), writeFile('id_rsa', 'secret')];
    mkdirSync(join(home, 'set'));
    const [sketch, settings] = [
      writeFile('set/a.hydra', 'osc().out()', home),
      writeFile('.liverc', '{}', home),
    ];
    symlinkSync(secret, join(home, 'set/.vedarc'));
    const { read } = await openForEngine([sketch]);
    const statuses = [];
    for (const path of [sketch, settings, join(home, 'set/.vedarc')])
      statuses.push((await read(path)).status);
    expect(statuses).toEqual([200, 200, 403]);
  });

  test("a show's code is not handed to the engine until the user agrees, and then reads only what lies beside it", async () => {
    const home = newFolder();
    mkdirSync(join(home, 'fx'));
    const names = ['fx/evil.js', 'fx/presets.json', 'fx/passwords.json', 'private.png'];
    const [code] = names.map((name) => writeFile(name, name, home));
    symlinkSync(join(home, 'private.png'), join(home, 'fx/link.png'));
    const cells = { 0: { source: { kind: 'image', path: 'fx/passwords.json' } } };
    const show = showText({ sources: { a: { kind: 'plugin', path: 'fx/evil.js' } }, cells });
    const { director, read, store } = await openForEngine([writeFile('set.moshdeck', show, home)]);
    expect(store.state.status.untrusted).toContain(code);
    expect(await (await read(code)).text()).toMatch(/runs once you allow it/);

    director.command({ type: 'allow-code' });
    const statuses = [];
    for (const name of [...names, 'fx/link.png', 'fx/../private.png'])
      statuses.push((await read(`${home}/${name}`)).status);
    expect(statuses).toEqual([200, 200, 403, 403, 403, 403]);

    const revision = () => store.state.status.revisions[code];
    const before = revision();
    await expect.poll(() => (appendFileSync(code, ' '), revision())).toBeGreaterThan(before);
  });

  test('waits for consent in a cell, a preset, a cue, a chain and the library too', async () => {
    const home = newFolder();
    const names = ['cell.hydra', 'preset.js', 'cue.scene', 'filter.fs', 'listed.js'];
    const files = names.map((name) => writeFile(name, name, home));
    const show = showText({
      cells: { 0: { source: { kind: 'sketch', path: 'cell.hydra' } } },
      presets: [{ name: 'A', scope: 'deck', source: { kind: 'plugin', path: 'preset.js' } }],
      cues: [{ name: 'A', a: { source: { kind: 'scene', path: 'cue.scene' } } }],
      shaders: { '/master/fx/own': 'filter.fs' },
      library: ['.'],
    });
    const { read, store } = await openForEngine([writeFile('set.moshdeck', show, home)]);
    await expect.poll(() => store.state.status.library).toContain(files.at(-1));
    for (const file of files) expect(await (await read(file)).text()).toMatch(/runs once you allow it/);
  });

  test('cannot slip past consent under the name of a picture', () => {
    const show = showText({ sources: { a: { kind: 'plugin', path: 'evil.png' } } });
    expect(() => openAs('show', writeFile('set.moshdeck', show))).toThrow(/must end in \.js/);
  });

  test('loopback, private and mapped addresses are not public', () => {
    const hidden = [
      '127.0.0.9',
      '0.0.0.0',
      '10.1.2.3',
      '172.20.0.1',
      '192.168.1.1',
      '::1',
      'fd00::1',
      '::ffff:7f00:1',
    ];
    expect([...hidden, '203.0.113.9', '2001:db8::1'].filter(isPublicAddress)).toEqual([
      '203.0.113.9',
      '2001:db8::1',
    ]);
  });

  test('the host fetches only once it is allowed to, and a redirect cannot lead it to a local program', async () => {
    const asked: string[] = [];
    async function serve(redirect?: string) {
      const server = createServer(({ url }, response) => {
        asked.push(url!);
        if (url === '/away') response.writeHead(302, { location: redirect });
        response.end('code');
      });
      await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
      onTestFinished(() => void server.close());
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    }
    const local = await serve();
    const web = await serve(`${local}/secret`);
    vi.stubEnv('MOSHDECK_TEST_WEB', web);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { port, tokens, director } = await openHost();
    const get = async (url: string) =>
      (
        await fetch(`http://127.0.0.1:${port}/web?${new URLSearchParams({ token: tokens.engine, url })}`)
      ).text();

    expect(await get(`${web}/early`)).toMatch(/New menu/);
    director.command({ type: 'settings', settings: { remoteCode: true } });
    expect(await get(`${web}/lib.js`)).toBe('code');
    expect(await get(`${local}/secret`)).toMatch(/may not reach/);
    expect(await get(`${web}/away`)).toMatch(/may not reach/);
    expect(asked).toEqual(['/lib.js', '/away']);
  });
});

describe('files', () => {
  test('an upload stays inside the data folder, whatever its name', async () => {
    const { port, tokens, dataDir } = await openHost();
    const query = new URLSearchParams({ name: '../../<b>é.PNG', token: tokens.mixer });
    const path = await (
      await fetch(`http://127.0.0.1:${port}/upload?${query}`, { method: 'POST', body: 'bytes' })
    ).text();
    expect(path.replace(/[\da-f]{16}/, 'HASH')).toBe(`${dataDir}/media/HASH/_b_é.PNG`);
    expect(readFileSync(path, 'utf8')).toBe('bytes');
  });

  test('a show, the autosave and the settings are replaced whole, and the last is kept as a backup', async () => {
    const [dataDir, links] = [newFolder(), newFolder()];
    const names = ['set.moshdeck', 'autosave.json', 'settings.json'];
    async function saveAs(name: string) {
      const { director, close } = await openHost([], dataDir);
      director.command({ type: 'rename', name });
      director.command({ type: 'settings', settings: { shareName: name } });
      director.command({ type: 'save-show', path: join(dataDir, names[0]), replace: true });
      await close();
    }
    await saveAs('Older');
    // A file that was written in place would change under its second name too.
    for (const name of names) linkSync(join(dataDir, name), join(links, name));
    await saveAs('Newer');
    for (const name of names) {
      const paths = [join(dataDir, name), join(dataDir, `${name}.bak`), join(links, name)];
      const saved = paths.map((path) => /Older|Newer/.exec(readFileSync(path, 'utf8'))?.[0]);
      expect(saved).toEqual(['Newer', 'Older', 'Older']);
    }
  });

  const newer = (kind: string) => JSON.stringify({ format: `moshdeck-${kind}`, version: 2 });

  test('each kind is refused when it is of a newer version', async () => {
    for (const kind of ['show', 'presets', 'map'])
      expect(() => openDocument(writeFile('a.json', newer(kind)))).toThrow(/newer Moshdeck/);
    expect(() => readTrack(Buffer.from(newer('features')))).toThrow(/newer Moshdeck/);
    expect(() => readSettings(Buffer.from(newer('settings')))).toThrow(/newer Moshdeck/);
    await expect(readWholeScene(newer('scene'))).rejects.toThrow(/newer Moshdeck/);
  });

  test('a show, an autosave and settings from a newer Moshdeck are left untouched', async () => {
    const dataDir = newFolder();
    const texts = {
      'set.moshdeck': newer('show'),
      'autosave.json': newer('show'),
      'settings.json': newer('settings'),
    };
    const paths = Object.entries(texts).map(([name, text]) => writeFile(name, text, dataDir));
    const { director, close, notices } = await openHost([], dataDir);
    director.command({ type: 'rename', name: 'Mine' });
    director.command({ type: 'settings', settings: { shareName: 'Mine' } });
    expect(() => director.command({ type: 'save-show', path: paths[0], replace: true })).toThrow(
      /left as it is/,
    );
    await close();
    expect(notices()).toMatch(/newer Moshdeck.*not saved/);
    expect(paths.map((path) => readFileSync(path, 'utf8'))).toEqual(Object.values(texts));
  });
});
