import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { isPublicAddress } from '../../app/host/web';
import { blockAround, codeInLink, isPluginCode } from '../../app/model/sketch';
import { createGuard, GUARD, instrumentSketch, SHARE } from '../../renderer/engine/sources/sketch/instrument';
import { openHost } from '../support/host';
import { acceptsOrExplains, fc } from '../support/property';

const run = (expression: string): unknown =>
  new Function(GUARD, SHARE, `return ${expression}`)(createGuard().check, () => {});

test('guarding loops changes neither what code does nor its lines', async () => {
  const wrappers = [
    (body: string) => `for (let i = 0; i < 2; i++) ${body}`,
    (body: string) => `for (const k of [1, 2])\n${body}`,
    (body: string) => `do ${body}\nwhile (n++ < 3);`,
    (body: string) => `if (n % 2) n++; else ${body}`,
    (body: string) => `{ n += 3\n${body} }`,
  ];
  const leaves = fc.constantFrom('n++;', 'n += f(2)\n', 'f(n++ % 3);', ';', '{ n *= 2 }');
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...wrappers), { maxLength: 5 }),
      leaves,
      async (layers, leaf) => {
        const recursive = 'function f(k) { if (!k) return 1; n++\nf(0)\nreturn f(k - 1) + f(0) }';
        const code = `let n = 0; ${recursive}\n${layers.reduce((body, wrap) => wrap(body), leaf)}\nreturn n // end`;
        const guarded = instrumentSketch(code, 'a.hydra');
        expect(await run(guarded)).toBe(await run(`(async () => {${code}\n})()`));
        expect(guarded.split('\n')).toHaveLength(code.split('\n').length + 1);
      },
    ),
  );
});

test('any text is a sketch or gets an explanation', () => {
  fc.assert(fc.property(fc.string(), (text) => acceptsOrExplains(() => instrumentSketch(text, 'a.hydra'))));
});

test('a share link gives back its code, and a damaged one nothing', () => {
  const link = (code: string) =>
    `https://hydra.ojack.xyz/?code=${encodeURIComponent(btoa(encodeURIComponent(code)))}`;
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), (code) => codeInLink(link(code)) === code),
  );
  expect(codeInLink('https://hydra.ojack.xyz/?code=%%%')).toBeUndefined();
});

test('a block ends at blank lines, and a comment does not make a plugin', () => {
  expect(blockAround(['a', '', 'b', 'c', 'd', ' ', 'e'], 4)).toEqual({ text: 'b\nc\nd', line: 3 });
  expect(['hydra.renderers.x = {}', '// hydra.renderers\nosc().out()'].map(isPluginCode)).toEqual([
    true,
    false,
  ]);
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
