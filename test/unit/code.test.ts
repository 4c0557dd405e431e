import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { isPlayable } from '../../app/host/shader-files';
import { ffmpeg, writeFile } from '../support/files';
import { openHost } from '../support/host';

const CODE = 'void mainImage(out vec4 c, vec2 p) { c = vec4(1); }';

test('a Shadertoy is fetched by its address with the key, which is kept, and a refusal is passed on', async () => {
  const shader = {
    Shader: {
      info: { name: 'Étoile/..' },
      renderpass: [{ type: 'image', code: CODE, inputs: [], outputs: [] }],
    },
  };
  const site = createServer(({ url }, response) =>
    response.end(
      JSON.stringify(url === '/api/v1/shaders/Abc123?key=mine' ? shader : { Error: 'Shader not found' }),
    ),
  ).listen(0, '127.0.0.1');
  await once(site, 'listening');
  onTestFinished(() => void (site.close(), vi.unstubAllEnvs()));
  vi.stubEnv('MOSHDECK_SHADERTOY_URL', `http://127.0.0.1:${(site.address() as AddressInfo).port}`);
  const { director, store, notices, dataDir } = await openHost();

  director.command({ type: 'shadertoy', chain: 'a', id: 'Abc123' });
  await expect.poll(notices).toMatch(/needs your API key/);
  director.command({
    type: 'shadertoy',
    chain: 'a',
    id: 'https://www.shadertoy.com/view/Abc123',
    key: 'mine',
  });
  await expect.poll(() => store.state.status.decks.a.loading?.source.kind).toBe('shader');
  expect(store.state.status.created).toContain(join(dataDir, 'shaders'));
  expect(JSON.parse(readFileSync(store.state.status.created!, 'utf8'))).toEqual(shader);

  director.command({ type: 'shadertoy', chain: 'b', id: 'Zzz999' });
  await expect.poll(notices).toMatch(/Shadertoy says "Shader not found"/);
  expect(JSON.stringify(store.state)).not.toContain('mine');
});

test("a folder's TypeScript is no clip, and its transport streams are", () => {
  const stream = ffmpeg('broadcast.ts', '-f lavfi -i color=red:s=64x36:d=0.2');
  expect([stream, writeFile('main.ts', 'Game.start();')].map(isPlayable)).toEqual([true, false]);
});
