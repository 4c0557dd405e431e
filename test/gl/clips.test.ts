import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  BLACK,
  BLUE,
  ENCODERS,
  ffmpeg,
  GREEN,
  numberedClip,
  quartersPng,
  RED,
  solidClip,
  WHITE,
  writeFile,
} from '../support/files';
import { colorAt, difference, near, numberOf, quartersOf, range } from '../support/pixels';
import { flatPng, useRig } from './rig';
import type { Take } from './rig-page';

const { play, last } = useRig();
const clip = () => numberedClip('numbered.mp4', 20);
const source = (values: object) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`/deck/a/source/${name}`, value]));
const numbers = async (take: Take) => (await play({ a: clip(), fps: 30, ...take })).map(numberOf);

describe.each([
  ['numbered.mp4', ENCODERS.h264],
  ['numbered.MOV', ENCODERS.h264],
  ['numbered.mkv', ENCODERS.h264],
  ['numbered vp8.webm', ENCODERS.vp8],
  ['numbered vp9.webm', ENCODERS.vp9],
  ['numbered av1.mp4', ENCODERS.av1],
])('%s', (name, encoder) => {
  test('loops with no frame lost or doubled, forwards and backwards', async () => {
    const a = numberedClip(name, 20, encoder);
    expect(await numbers({ a, frames: 65 })).toEqual(range(65).map((index) => index % 20));
    expect(await numbers({ a, frames: 45, set: source({ reverse: true }) })).toEqual(
      range(45).map((index) => 19 - (index % 20)),
    );
  });
});

test('a clip keeps its own pace at any frame rate and speed', async () => {
  expect(await numbers({ fps: 60, frames: 44 })).toEqual(range(44).map((index) => (index >> 1) % 20));
  expect(await numbers({ frames: 9, set: source({ speed: 3 }) })).toEqual([0, 3, 6, 9, 12, 15, 18, 1, 4]);
  const ntsc = numberedClip('ntsc.mkv', 20, ENCODERS.h264, '30000/1001');
  expect(await numbers({ a: ntsc, fps: 30000 / 1001, frames: 62 })).toEqual(
    range(62).map((index) => index % 20),
  );
});

test('reverse play crosses many key frames and stretches in order', async () => {
  const a = numberedClip('long.mp4', 150);
  expect(await numbers({ a, frames: 152, set: source({ reverse: true }) })).toEqual([
    ...range(150).reverse(),
    149,
    148,
  ]);
});

test('in and out points bound a loop, a bounce and a single play', async () => {
  const points = { in: 0.25, out: 0.45 };
  expect(await numbers({ frames: 10, set: source(points) })).toEqual([5, 6, 7, 8, 5, 6, 7, 8, 5, 6]);
  expect(await numbers({ frames: 10, set: source({ ...points, loop: 'bounce' }) })).toEqual([
    5, 6, 7, 8, 7, 6, 5, 6, 7, 8,
  ]);
  expect(await numbers({ frames: 7, set: source({ ...points, loop: 'once' }) })).toEqual([
    5, 6, 7, 8, 8, 8, 8,
  ]);
  expect(await numbers({ frames: 3, set: source({ in: 0.5, out: 0.5, loop: 'bounce' }) })).toEqual([
    10, 10, 10,
  ]);
});

test('pause, scrub, restart and a change of direction take hold on the next frame', async () => {
  const at = {
    2: { set: source({ play: false }) },
    3: { set: source({ position: 0.7 }) },
    5: { set: source({ play: true }) },
    6: { set: source({ reverse: true }) },
    8: { set: source({ restart: true }) },
  };
  expect(await numbers({ frames: 10, at })).toEqual([0, 1, 1, 14, 14, 15, 15, 14, 19, 18]);
});

describe('a clip stands upright', () => {
  const flat = () => ffmpeg('quarters.mp4', ['-i', quartersPng(128, 72), ...ENCODERS.h264.split(' ')]);
  const primaries = (colors: number[][]) =>
    colors.map((color) => color.map((level) => (level > 127 ? 255 : 0)));

  test.each([
    [90, [GREEN, WHITE, RED, BLUE]],
    [180, [WHITE, BLUE, GREEN, RED]],
    [270, [BLUE, RED, WHITE, GREEN]],
  ])('when it was filmed turned by %i°', async (degrees, expected) => {
    const a = ffmpeg(`turned ${degrees}.mp4`, [
      '-i',
      flat(),
      '-c',
      'copy',
      '-metadata:s:v',
      `rotate=${degrees}`,
    ]);
    for (const reverse of [false, true]) {
      expect(primaries(quartersOf(await last({ a, set: source({ fit: 'stretch', reverse }) })))).toEqual(
        expected,
      );
    }
    const contained = await last({ a, set: source({ fit: 'contain' }) });
    expect(String(colorAt(contained, 0.3, 0.25)) === String(BLACK)).toBe(degrees !== 180);
  });

  test('and has its shape when its pixels are not square', async () => {
    const a = ffmpeg('anamorphic.mp4', [
      '-i',
      quartersPng(72, 72),
      '-vf',
      'setsar=16/9',
      ...ENCODERS.h264.split(' '),
    ]);
    const shot = await last({ a, set: source({ fit: 'contain' }) });
    expect(primaries([colorAt(shot, 0.02, 0.25), colorAt(shot, 0.98, 0.75)])).toEqual([RED, WHITE]);
  });
});

test('a clip has the colours it was given', async () => {
  expect(colorAt(await last({ a: solidClip('0x3080c0') }))).toEqual(near([0x30, 0x80, 0xc0], 3));
});

test.each([
  ['bt709', 'tv'],
  ['smpte170m', 'tv'],
  ['bt709', 'pc'],
])(
  'with no GPU, live video in %s and %s range looks as the browser would convert it',
  async (matrix, levels) => {
    const tags = `-vf scale=out_color_matrix=${matrix}:out_range=${levels} -colorspace ${matrix} -color_range ${levels}`;
    const rest = `-color_primaries bt709 -color_trc iec61966-2-1 ${ENCODERS.h264}`;
    const a = ffmpeg(`${matrix} ${levels}.mp4`, `-f lavfi -i testsrc2=s=128x72:d=0.1 ${tags} ${rest}`);
    expect(difference(await last({ a, live: true }), await last({ a })).mean).toBeLessThan(1);
  },
);

describe('a file that cannot play says why, and the source before it plays on', () => {
  const cut = (path: string, name: string) =>
    writeFile(name, readFileSync(path).subarray(0, readFileSync(path).length * 0.6));
  const noisy = (name: string, args: string) => ffmpeg(name, `-f lavfi -i testsrc2=s=160x90:d=3 ${args}`);

  test.each([
    [
      'an MP4 cut before its index',
      () => cut(noisy('late.mp4', ENCODERS.h264), 'cut.mp4'),
      /cut.mp4 is damaged or cut short/,
    ],
    [
      'an MP4 cut after its index',
      () => cut(noisy('early.mp4', `${ENCODERS.h264} -movflags faststart`), 'cut.mp4'),
      /cut short/,
    ],
    ['a WebM cut short', () => cut(noisy('noisy.webm', ENCODERS.vp8), 'cut.webm'), /cut short/],
    ['an empty file', () => writeFile('empty.mp4', ''), /empty.mp4 is empty/],
    [
      'text',
      () => writeFile('notes.mov', 'Set list for Friday, and more words to follow'),
      /not an MP4, MOV, WebM or MKV/,
    ],
    [
      'a codec with no decoder',
      () => noisy('old.mov', '-c:v qtrle'),
      /"rle " video, which cannot be decoded/,
    ],
    ['sound alone', () => ffmpeg('tone.mp4', '-f lavfi -i sine=d=1'), /no picture/],
    ['a missing file', () => '/no/such/clip.mp4', /no such file/],
  ])('%s', async (_, make, cause) => {
    const shot = await last({ a: flatPng(...GREEN), frames: 2, at: { 1: { a: make() } } });
    expect(shot.problem).toMatch(cause);
    expect(colorAt(shot)).toEqual(GREEN);
  });
});
