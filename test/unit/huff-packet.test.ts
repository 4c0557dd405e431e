import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { squareTo } from '../../app/model/homography';
import { checkJpeg, readPacket } from '../../app/model/huff-packet';
import { solidJpeg } from '../support/files';
import { packet } from '../support/huff';
import { acceptsOrExplains, fc } from '../support/property';

const marker = fc.constantFrom('HUFFSYPH', 'HUFFSPOUT');
const side = fc.integer({ min: 1, max: 12 });

test('a packet gives back its frame, and any other length is refused', () => {
  fc.assert(
    fc.property(marker, side, side, fc.integer({ min: 1, max: 12 }), (mark, width, height, cut) => {
      const pixels = Buffer.alloc(4 * width * height, 'pixels');
      const bytes = packet(mark, width, height, pixels);
      expect(readPacket(bytes)).toEqual({ width, height, pixels });
      expect(() => readPacket(bytes.subarray(0, -cut))).toThrow(/too short|needs \d+ bytes/);
      expect(() => readPacket(Buffer.concat([bytes, Buffer.alloc(cut)]))).toThrow(/needs \d+ bytes/);
    }),
  );
});

test('any bytes after a marker, and any damage to a JPEG, are read or explained', () => {
  fc.assert(
    fc.property(marker, fc.uint8Array(), (mark, rest) =>
      acceptsOrExplains(() => readPacket(Buffer.concat([Buffer.from(mark), rest]))),
    ),
  );
  const jpeg = readFileSync(solidJpeg('red'));
  expect(checkJpeg(jpeg)).toBeUndefined();
  fc.assert(
    fc.property(fc.nat(300), fc.nat(255), fc.nat(jpeg.length), (at, byte, length) =>
      acceptsOrExplains(() =>
        checkJpeg(
          Buffer.from(jpeg)
            .fill(byte, at, at + 1)
            .subarray(0, length),
        ),
      ),
    ),
  );
});

test('a JPEG that claims to be huge is refused unread', () => {
  const jpeg = readFileSync(solidJpeg('red'));
  jpeg.writeUInt32BE(0xffffffff, jpeg.indexOf(Buffer.from([0xff, 0xc0])) + 5);
  expect(() => checkJpeg(jpeg)).toThrow(/65535x65535/);
});

test('a corner pin takes each corner where it was asked, and has no answer for crossed corners', () => {
  const square = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ] as const;
  const nudges = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(nudges, (by) => {
      const corners = square.map(
        ([x, y], index) => [x + by[2 * index] / 100, y + by[2 * index + 1] / 100] as const,
      );
      const [a, b, c, d, e, f, g, h] = squareTo(corners)!;
      const projected = square.map(([x, y]) =>
        [a * x + b * y + c, d * x + e * y + f].map((value) => value / (g * x + h * y + 1)),
      );
      expect(projected).toEqual(corners.map((corner) => corner.map((value) => expect.closeTo(value, 9))));
    }),
  );
  expect(squareTo([square[0], square[2], square[1], square[3]])).toBeUndefined();
});
