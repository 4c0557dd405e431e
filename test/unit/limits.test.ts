import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { text as bodyOf } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { decodePacket, encodeMessage } from '../../app/host/control/osc-codec';
import { openAs } from '../../app/host/documents';
import { InputError } from '../../app/model/errors';
import { withPresets, type Preset } from '../../app/model/presets/preset';
import { parseJson } from '../../app/model/text';
import { instrumentSketch } from '../../renderer/engine/sources/sketch/instrument';
import { readObj } from '../../renderer/glsl/dialects/veda/obj';
import { lex } from '../../renderer/glsl/tokens';
import { keyed, MAIN, ours, times } from '../fuzz/awkward';
import { readCommand, readDocument, readShader, readWholeScene } from '../fuzz/readers';
import { oscBundle } from '../fuzz/seeds';
import { writeFile } from '../support/files';
import { openHost } from '../support/host';

const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const json = (data: object) => readDocument(JSON.stringify(data));
const scene = (data: object) => readWholeScene(JSON.stringify(data));
const shader = (text: string, beside = {}) => readShader(text + MAIN, beside);
const isf = (header: object) => shader(`/*${JSON.stringify({ INPUTS: [], ...header })}*/`);
const names = (count: number) => times(count, (at) => `a${at}`);
const bundled = (count: number, address: string) =>
  decodePacket(oscBundle(Array(count).fill(encodeMessage(address, 'i', 1))));
const KICK = { from: 'kick', to: 'opacity' };

test.each<[string, number, (count: number) => unknown]>([
  ['levels of JSON', 100, (n) => parseJson(nested(n))],
  ['entries in a list', 200_000, (n) => parseJson(JSON.stringify(Array(n).fill(0)))],
  ['wildcards in an OSC packet', 256, (n) => bundled(n, '/*')],
  [
    'levels of OSC bundles',
    16,
    (n) => decodePacket(times(n - 1, Number).reduce((inner) => oscBundle([inner]), oscBundle([]))),
  ],
  ['entries in a map of huff', 10_000, (n) => json({ mappings: Array(n).fill({ _section: '' }) })],
  ['presets in a bank of huff', 10_000, (n) => json(keyed(n, { _v: 1 }))],
  ['styles', 1000, (n) => scene({ styles: keyed(n, {}) })],
  ['colours in a palette', 256, (n) => scene({ palettes: { a: Array(n).fill('#fff') } })],
  [
    'mappings of a layer',
    256,
    (n) =>
      scene({
        styles: { a: { map: KICK } },
        layers: [{ type: 'fill', style: 'a', map: Array(n - 1).fill(KICK) }],
      }),
  ],
  ['characters in a name', 1024, (n) => shader(`int ${'a'.repeat(n)};`)],
  ['tokens', 10, (n) => lex(';'.repeat(n), undefined, 10)],
  ['parameters of a macro', 256, (n) => shader(`#define F(${names(n)}) 1`)],
  ['overloads', 256, (n) => shader('void f();'.repeat(n))],
  ['uniforms', 4096, (n) => shader(`uniform int ${names(n)};`)],
  ['varyings', 256, (n) => shader(`in float ${names(n)}; float sum = ${names(n).join('+')};`)],
  ['glslViewer buffers', 64, (n) => shader(`#if ${times(n, (at) => `BUFFER_${at}`).join('+')}\n#endif`)],
  ['ISF inputs', 1000, (n) => isf({ INPUTS: names(n).map((NAME) => ({ NAME, TYPE: 'float' })) })],
  ['ISF buffers', 128, (n) => isf({ PERSISTENT_BUFFERS: names(n) })],
])('%s go up to %i, and one more is refused with that number', async (_, limit, read) => {
  await read(limit);
  const refusal = await (async () => read(limit + 1))().catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toContain(`${limit}`);
});

test.each<[string, RegExp, () => unknown]>([
  ['a model of too many triangles', /500000 triangles/, () => readObj(`v 0 0 0\nf${' 1'.repeat(500_003)}`)],
  ['a chain of calls too long to walk', /too deeply/, () => instrumentSketch(`a${'.b'.repeat(50_000)}`, 'a')],
  [
    'a name that macros double',
    /1024 characters/,
    () => shader(`#define J(a) a##a\n#define K(a) J(a)\n${'K('.repeat(40)}x${')'.repeat(40)}`),
  ],
  [
    'a glslify name that stands for a page',
    /too much code/,
    () =>
      shader(`#pragma glslify: a = require(./big)\n${'a '.repeat(300)}`, {
        '/set/big.glsl': `#pragma glslify: export(${'1+'.repeat(1000)}1)`,
      }),
  ],
  [
    'constants that are made of each other',
    /cannot be worked out/,
    () => shader('const int a = b, b = a; uniform int c[a];'),
  ],
  ['a deep ISF comment', /100 deep/, () => shader(`/*{ "INPUTS": ${nested(20_000)} }*/`)],
  ['deep template values', /100 deep/, () => shader('${a}', { '/set/a.values.json': nested(20_000) })],
  [
    'a version that cannot be printed',
    /"version" must/,
    () => readDocument(ours('show', { version: { toString: 1 } })),
  ],
  [
    'a name with a length of its own',
    /At "name"/,
    () => readCommand('{ "type": "rename", "name": { "length": { "toString": 1 } } }'),
  ],
])('%s is refused with its cause', async (_, cause, read) => {
  await expect((async () => read())()).rejects.toSatisfy(
    (error) => error instanceof InputError && cause.test(error.message),
  );
});

test('a show that has grown past 8 MB opens again, and a file past 64 MB is refused unread', () => {
  const library = times(2200, (at) => `/${at}`.padEnd(4000, 'x'));
  const path = writeFile('large.moshdeck', ours('show', { library }));
  expect(openAs('show', path).show.library).toHaveLength(library.length);
  truncateSync(path, 64 * 2 ** 20 + 1);
  expect(() => openAs('show', path)).toThrow(/over 64 MB/);
});

test('a flood of warnings is cut short, and the values are all kept', () => {
  const document = readDocument(ours('show', { values: keyed(1000, 1, '/') }));
  expect(document).toMatchObject({ warnings: { length: 201 }, show: { values: { '/999': 1 } } });
});

test('presets of one name are numbered round those that are there, and copies are left out', () => {
  const preset = (name: string, seed: number): Preset => ({
    name,
    scope: 'effects',
    values: { seed },
    modulators: [],
  });
  const { presets } = withPresets(
    [preset('A', 0), preset('A 3', 9)],
    [1, 2, 9, 1, 0].map((seed) => preset('A', seed)),
  );
  expect(presets.map(({ name, values }) => `${name}: ${values.seed}`)).toEqual([
    'A: 0',
    'A 3: 9',
    'A 2: 1',
    'A 4: 2',
  ]);
});

test('an upload that the disk has no room for is refused before it is sent', async () => {
  const { port, tokens } = await openHost();
  const upload = request(`http://127.0.0.1:${port}/upload?name=a.mp4&token=${tokens.mixer}`, {
    method: 'POST',
    headers: { 'content-length': 2 ** 52 },
  });
  upload.flushHeaders();
  const [response] = (await once(upload, 'response')) as [IncomingMessage];
  expect([response.statusCode, await bodyOf(response)]).toEqual([400, expect.stringMatching(/no room/)]);
  upload.destroy();
});
