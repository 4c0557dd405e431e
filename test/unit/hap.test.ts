import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Layout } from '../../renderer/engine/sources/clip/hap/formats';
import { unpackFrame } from '../../renderer/engine/sources/clip/hap/frame';
import { unsnap } from '../../renderer/engine/sources/clip/hap/snappy';
import { ffmpeg } from '../support/files';
import { range } from '../support/pixels';
import { acceptsOrExplains, fc } from '../support/property';

const words = (...values: number[]) => [...new Uint8Array(Uint32Array.from(values).buffer)];
const section = (type: number, body: number[]) => [...words(body.length).slice(0, 3), type, ...body];
const longSection = (type: number, body: number[]) => [0, 0, 0, type, ...words(body.length), ...body];
const TWO_BLOCKS: Layout = { width: 7, height: 3, formats: ['rgb'] };
const unpack = (frame: number[], layout = TWO_BLOCKS) =>
  unpackFrame(Uint8Array.from(frame), layout).map((texture) => [...texture]);

const encoded = (options: string) =>
  readFileSync(
    ffmpeg(
      `frame ${options}.raw`,
      `-f lavfi -i testsrc2=s=128x96 -frames:v 1 -c:v hap -format hap_q ${options} -f rawvideo`,
    ),
  );
const ENCODED: Layout = { width: 128, height: 96, formats: ['ycocg'] };

describe('Snappy', () => {
  const expand = (input: number[]) => {
    const output = new Uint8Array(400);
    return [...output.subarray(0, unsnap(Uint8Array.from(input), output))];
  };

  test('copies from near and far, and repeats a pattern by overlapping', () => {
    expect(expand([9, 0x04, 1, 2, 0x0d, 2])).toEqual([1, 2, 1, 2, 1, 2, 1, 2, 1]);
    expect(expand([4, 0x04, 1, 2, 0x06, 2, 0])).toEqual([1, 2, 1, 2]);
    expect(expand([65, 0x00, 7, 0xff, 1, 0, 0, 0])).toEqual(range(65).map(() => 7));
  });

  test('reads a long run, and a near copy from over 255 bytes back', () => {
    const run = range(300).map((index) => index % 251);
    expect(expand([0xb0, 2, 0xf4, 43, 1, ...run, 0x21, 44])).toEqual([...run, 0, 1, 2, 3]);
  });

  test.each([
    ['nothing', []],
    ['a length of four gigabytes', [255, 255, 255, 255, 15]],
    ['a length that never ends', [128, 128, 128, 128, 128, 0]],
    ['a copy from before the start', [5, 0, 1, 1, 2]],
    ['a copy from no distance', [5, 0, 1, 1, 0]],
    ['a run past the end', [3, 8, 1]],
    ['more than it promised', [1, 4, 1, 2]],
    ['less than it promised', [3, 4, 1, 2]],
  ])('refuses %s', (_, input) => expect(() => expand(input)).toThrow(/Snappy data is broken/));

  test('takes or explains any bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 60 }), (bytes) =>
        acceptsOrExplains(() => expand([40, ...bytes])),
      ),
    );
  });
});

describe('a HAP frame', () => {
  test.each(['-chunks 1', '-chunks 4'])(
    'that ffmpeg compressed with %s is the one it stores plain',
    (chunks) => {
      const [plain, packed] = [encoded('-compressor none'), encoded(chunks)];
      expect(packed.length).toBeLessThan(plain.length);
      expect(Buffer.from(unpackFrame(packed, ENCODED)[0]).equals(plain.subarray(-128 * 96))).toBe(true);
    },
  );

  test('has a header of either length', () => {
    expect(unpack(section(0xab, range(16)))).toEqual([range(16)]);
    expect(unpack(longSection(0xab, range(16)))).toEqual([range(16)]);
  });

  test('finds its chunks by their offsets, among tables in any order', () => {
    const tables = [
      section(4, words(11, 1)),
      section(0x77, [1]),
      longSection(3, words(8, 10)),
      section(2, [10, 11]),
    ];
    const data = [99, 8, 7 << 2, ...range(8, 8), ...range(8)];
    expect(unpack(section(0xcb, [...section(1, tables.flat()), ...data]))).toEqual([range(16)]);
  });

  test('gives colour before alpha, whichever is stored first', () => {
    const frame = section(0x0d, [...section(0xa1, range(8, 50)), ...section(0xaf, range(16))]);
    expect(unpack(frame, { width: 4, height: 4, formats: ['ycocg', 'alpha'] })).toEqual([
      range(16),
      range(8, 50),
    ]);
  });

  const chunked = (sizes: number[]) => section(0xcb, section(1, [...section(2, [10]), ...section(3, sizes)]));
  test.each([
    [/cut short/, section(0xab, range(16)).slice(0, -1)],
    [/not the size/, section(0xab, range(15))],
    [/not the size/, section(0xab, range(17))],
    [/another kind/, section(0xae, range(16))],
    [/unknown way/, section(0xdb, range(16))],
    [/instructions are missing/, section(0xcb, section(5, [1]))],
    [/do not agree/, chunked(words(8, 8))],
    [/cut short/, chunked(words(2 ** 32 - 1))],
  ])('is refused with %s', (cause, frame) => expect(() => unpack(frame)).toThrow(cause));

  test('is refused before room is made for more than it could hold', () => {
    const vast: Layout = { width: 2 ** 24, height: 2 ** 24, formats: ['rgb'] };
    expect(() => unpack(section(0xbb, range(16)), vast)).toThrow(/not the size/);
  });

  test('that is damaged anywhere gives a whole texture or an explanation', () => {
    const whole = encoded('-chunks 4');
    const place = fc.oneof(fc.nat(48), fc.nat(whole.length - 1));
    fc.assert(
      fc.property(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 }), (changes) => {
        const frame = Uint8Array.from(whole);
        for (const [at, byte] of changes) frame[at] = byte;
        acceptsOrExplains(() => expect(unpackFrame(frame, ENCODED)[0].length).toBe(128 * 96));
      }),
      { numRuns: 2000 },
    );
  });
});
