import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moshdeck } from '../support/cli';
import { drumLoop, wavBytes } from '../support/drums';
import { ffmpeg, newFolder, numberedClip, pngFile, showText, WHITE, writeFile } from '../support/files';
import { colorAt, decodePng, numberOf } from '../support/pixels';

const loop = drumLoop({ bpm: 150, seconds: 10, pattern: 'kick' });
const wav = writeFile('Kïck loop.WAV', wavBytes(loop.samples, loop.sampleRate));

async function render(...args: string[]) {
  const out = newFolder();
  expect(await moshdeck('render', ...args, '--size', '128x72', '--out', out)).toMatchObject({ code: 0 });
  return readdirSync(out).map((name) => decodePng(readFileSync(join(out, name))));
}

test('analyse finds the tempo and the beats of an MP3, and explains a file with no sound', async () => {
  const { bpm, beats } = JSON.parse(
    (await moshdeck('analyse', ffmpeg('kick.mp3', ['-i', wav]), '--json')).stdout,
  );
  expect(Math.abs(bpm / 150 - 1)).toBeLessThan(0.01);
  expect(beats.length).toBeGreaterThan(22);
  for (const beat of beats)
    expect(Math.min(...loop.beats.map((time) => Math.abs(time - beat)))).toBeLessThan(0.04);
  expect(await moshdeck('analyse', writeFile('words.wav', 'No sound here'))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/words.wav has no sound/),
  });
});

test('a render flashes with each kick, and saved features give the very same frames', async () => {
  const features = join(newFolder(), 'features.json');
  await moshdeck('analyse', wav, '--out', features);
  const show = writeFile(
    'kick.json',
    showText({
      sources: { a: { kind: 'image', path: pngFile('white.png', 8, 8, () => WHITE) } },
      values: { '/deck/a/opacity': 0 },
      modulators: [{ target: '/deck/a/opacity', from: 'kick' }],
    }),
  );
  const levels = async (audio: string) =>
    (await render(show, '--audio', audio, '--fps', '10', '--frames', '21')).map((frame) => colorAt(frame)[0]);
  const heard = await levels(wav);
  expect(heard.flatMap((level, index) => (index > 2 && level > heard[index - 1] + 60 ? index : []))).toEqual([
    5, 9, 13, 17,
  ]);
  expect(await levels(features)).toEqual(heard);
});

test('a clip that is locked to bars takes exactly that long', async () => {
  const sets = ['/tempo/bpm=240', '/deck/a/source/bars=1'].flatMap((set) => ['--set', set]);
  const frames = await render(numberedClip('bars.mp4', 60), ...sets, '--fps', '10', '--frames', '13');
  expect(frames.map(numberOf)).toEqual([0, 6, 12, 18, 24, 30, 36, 42, 48, 54, 0, 6, 12]);
});

test('devices lists MIDI ports, sound inputs and cameras, or says why there are none', async () => {
  const { code, stdout } = await moshdeck('devices', '--json');
  const { midi, ...others } = JSON.parse(stdout);
  expect([code, others]).toEqual([0, { audio: expect.any(Array), cameras: expect.any(Array) }]);
  expect(midi.problem ?? 'MIDI').toMatch(/MIDI/);
});
