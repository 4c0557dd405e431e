import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  BLACK,
  BLUE,
  ffmpeg,
  GREEN,
  numberedClip,
  pngFile,
  quartersPng,
  RED,
  WHITE,
  writeFile,
} from '../support/files';
import { colorAt, everyPixel, near, numberOf, quartersOf } from '../support/pixels';
import { flatPng, useRig } from './rig';

const { play, last } = useRig();
const svg = (attributes: string, content: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;

test.each(['png', 'JPG', 'webp', 'gif', 'bmp'])('a %s is shown the right way up', async (extension) => {
  const a = ffmpeg(`quarters.${extension}`, [
    '-i',
    quartersPng(),
    ...(extension === 'webp' ? ['-lossless', '1'] : []),
  ]);
  expect(quartersOf(await last({ a }))).toEqual([RED, GREEN, BLUE, WHITE].map((color) => near(color, 6)));
});

test('cover crops, contain leaves the sides see-through, and stretch shows all', async () => {
  const a = pngFile('square.png', 64, 64, (_, y) => (y < 8 ? RED : GREEN));
  const over = { b: flatPng(...BLUE), '/mixer/blend': 'destination-over', '/mixer/crossfade': 0.5 };
  const topAndSide = async (fit: string) => {
    const { b, ...set } = over;
    const shot = await last({ a, b, set: { ...set, '/deck/a/source/fit': fit } });
    return [colorAt(shot, 0.5, 0.02), colorAt(shot, 0.05, 0.5)];
  };
  expect(await topAndSide('cover')).toEqual([GREEN, GREEN]);
  expect(await topAndSide('contain')).toEqual([RED, BLUE]);
  expect(await topAndSide('stretch')).toEqual([RED, GREEN]);
});

test('a much larger image is averaged down rather than sampled', async () => {
  const a = pngFile('lines.png', 1024, 576, (x) => (x % 8 === 0 ? WHITE : BLACK));
  expect([...new Set(everyPixel(await last({ a })).map(([level]) => level))]).toEqual(near([32], 1));
});

test.each(['gif', 'apng'])('an animated %s loops at its own pace', async (extension) => {
  const a = ffmpeg(`moving.${extension}`, ['-i', numberedClip('slow.mp4', 3, undefined, '10')]);
  expect((await play({ a, fps: 20, frames: 9 })).map(numberOf)).toEqual([0, 0, 1, 1, 2, 2, 0, 0, 1]);
});

test('an SVG is drawn sharp, with its alpha, whichever way it states its size', async () => {
  const half = '<rect width="8" height="9" fill="red" fill-opacity="0.5"/>';
  for (const size of [
    'viewBox="0 0 16 9"',
    'width="16" height="9"',
    'width="100%" height="100%" viewBox="0 0 16 9"',
  ]) {
    const shot = await last({ a: writeFile('logo.svg', svg(size, half)) });
    expect([colorAt(shot, 0.49), colorAt(shot, 0.51)], size).toEqual([near([128, 0, 0]), BLACK]);
  }
});

test('an SVG reads the same however it was saved', async () => {
  const text = `<?xml version="1.0" encoding="UTF-8"?>\r\n${svg('viewBox="0 0 16 9"', '<title>Café</title><rect width="16" height="9" fill="lime"/>')}`;
  for (const bytes of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
  ]) {
    expect(colorAt(await last({ a: writeFile('café.SVG', bytes) }))).toEqual(GREEN);
  }
});

test.each([
  [
    'cut.png',
    () => readFileSync(quartersPng(640, 360)).subarray(0, 600),
    /cut.png cannot be read as an image/,
  ],
  ['text.jpg', () => 'not a picture', /text.jpg cannot be read as an image/],
  ['open.svg', () => '<svg xmlns="http://www.w3.org/2000/svg">\n<rect', /open.svg is not valid SVG.*line 2/],
])('%s is refused with its cause', async (name, content, cause) => {
  expect((await last({ a: writeFile(name, content()) })).problem).toMatch(cause);
});
