import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parseOptions } from '../../app/host/options';
import { openAs } from '../../app/host/documents';
import { fromTravel } from '../../app/model/params';
import { readSettings } from '../../app/model/settings';
import { emptyShow } from '../../app/model/show';
import { readShow, writeShow } from '../../app/model/show-file';
import { paramTable } from '../../app/model/table';
import { cueFaults } from '../../app/model/cues/faults';
import { catalog } from '../../shaders/catalog';
import { showText, writeFile } from '../support/files';
import { acceptsOrExplains, fc } from '../support/property';

const FIXTURE = join(import.meta.dirname, '..', 'fixtures', 'show-v1.json');
const text = readFileSync(FIXTURE, 'utf8');
const read = (content: string | Uint8Array) => readShow(catalog, Buffer.from(content));

test('a show of format version 1 opens whole, with its media beside it', () => {
  const { show, warnings } = openAs('show', FIXTURE);
  expect(warnings).toEqual([]);
  expect(show.values).toEqual(JSON.parse(text).values);
  expect(show.sources.a).toEqual({ kind: 'clip', path: join(dirname(FIXTURE), 'clips', 'crowd.mp4') });
  expect(show.chains.a.slice(0, 2)).toEqual(['invert', 'tiles']);
  expect([...show.chains.a].sort()).toEqual([...catalog.effects.keys()].sort());
});

test('a show of format version 1 with cues, cells, presets, maps and code loses nothing', () => {
  const bytes = readFileSync(join(dirname(FIXTURE), 'night-v1.json'));
  const { format: _, version: __, ...stored } = JSON.parse(bytes.toString());
  const { show, warnings } = read(bytes);
  expect(warnings).toEqual([]);
  expect(show).toMatchObject(stored);
  expect(cueFaults(catalog, show)).toEqual([]);
});

test.each([
  ['a BOM', Buffer.from(`\ufeff${text}`)],
  ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 and no BOM', Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(text, 'latin1')],
  ['a stray byte', Buffer.concat([Buffer.from(`${text}// `), Buffer.from([0x93])])],
])('a show saved with %s reads the same', (_, bytes) => expect(read(bytes)).toEqual(read(text)));

test('whatever is written is read back', () => {
  const blank = emptyShow(catalog);
  const ranges = [...paramTable(catalog, blank)].flatMap(([address, param]) =>
    param.type === 'range' ? [{ address, param }] : [],
  );
  const entry = fc
    .tuple(fc.constantFrom(...ranges), fc.nat(100))
    .map(([{ address, param }, at]) => [address, fromTravel(param, at / 100) + 0]);
  fc.assert(
    fc.property(
      fc.string({ unit: 'grapheme', maxLength: 20 }),
      fc.array(entry),
      fc.shuffledSubarray([...blank.chains.a], { minLength: blank.chains.a.length }),
      (name, entries, a) => {
        const show = { ...blank, name, values: Object.fromEntries(entries), chains: { ...blank.chains, a } };
        expect(read(writeShow(show))).toEqual({ show, warnings: [] });
      },
    ),
  );
});

test('a damaged show, any bytes as settings, and any command line are read or explained', () => {
  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(20), fc.string(), (at, cut, put) =>
      acceptsOrExplains(() => read(text.slice(0, at) + put + text.slice(at + cut))),
    ),
  );
  fc.assert(
    fc.property(fc.constantFrom('sources', 'chains', 'values', 'name'), fc.jsonValue(), (key, value) =>
      acceptsOrExplains(() => read(showText({ [key]: value }))),
    ),
  );
  fc.assert(fc.property(fc.uint8Array(), (bytes) => acceptsOrExplains(() => readSettings(bytes))));
  const word = fc.oneof(
    fc.constantFrom('--size', '--set', '--json', '--', '-h', '--json=1', '--constructor'),
    fc.string(),
  );
  fc.assert(fc.property(fc.array(word), (args) => acceptsOrExplains(() => parseOptions(args))));
});

test.each([
  ['', /empty/],
  ['{\n"format": oops', /line 2/],
  ['{"name": "package"}', /no show, preset or map/],
  [showText({ version: 2 }), /newer Moshdeck/],
  [showText({ chains: { a: ['blurr'] } }), /Did you mean blur/],
  [showText({ sources: { a: { kind: 'visual', name: 'tunel' } } }), /Did you mean tunnel/],
])('bad show %# is refused with its cause', (content, cause) =>
  expect(() => openAs('show', writeFile('bad.json', content))).toThrow(cause),
);

test('an unknown address is kept, and a value out of range is brought in, each with a warning', () => {
  const { show, warnings } = read(showText({ values: { '/mixer/later': 3, '/mixer/crossfade': 7 } }));
  expect(show.values).toEqual({ '/mixer/later': 3, '/mixer/crossfade': 1 });
  expect(warnings).toHaveLength(2);
});
