import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { convertClip, convertedCopy } from '../../app/host/convert';
import { findFfmpeg } from '../../app/host/ffmpeg';
import { readFootage, recipeFor } from '../../app/host/recipe';
import { BINARY } from '../../app/model/protocol';
import { NEEDS_CONVERSION } from '../../app/model/source';
import { moshdeck } from '../support/cli';
import { ffmpeg, newFolder, numberedClip, writeFile } from '../support/files';
import { connect, openHost } from '../support/host';
import { colorAt, decodePng, near, numberOf } from '../support/pixels';
import { fc } from '../support/property';

const convert = (path: string, folder = newFolder(), onProgress = (_: number) => {}) =>
  convertClip(path, folder, { onProgress, signal: new AbortController().signal });
const streamsOf = (path: string) =>
  JSON.parse(String(execFileSync('ffprobe', ['-v', 'error', '-show_streams', '-of', 'json', path]))).streams;
const withSound = (name: string, options: string) =>
  ffmpeg(name, `-f lavfi -i testsrc=s=65x37:r=30000/1001:d=0.5 -f lavfi -i sine=d=0.5 ${options}`);
const prores = () => withSound('odd prores.mov', '-c:v prores_ks -c:a pcm_s24le');

test('a copy keeps the frames, rate, shape and sound of an odd-sized clip with an awkward name', async () => {
  const shares: number[] = [];
  const path = writeFile('-i concat:a|b %d.mov', readFileSync(prores()));
  expect(streamsOf(await convert(path, newFolder(), (share) => shares.push(share)))).toMatchObject([
    { codec_name: 'h264', nb_frames: '15', r_frame_rate: '30000/1001', display_aspect_ratio: '65:37' },
    { codec_name: 'aac' },
  ]);
  expect(shares).toEqual([...shares].sort());
  expect([shares[0], shares.at(-1), shares.length > 2]).toEqual([0, 1, true]);
});

test('a clip with alpha becomes HAP Alpha', async () => {
  expect(streamsOf(await convert(withSound('odd alpha.mov', '-c:v qtrle -pix_fmt argb')))).toMatchObject([
    { codec_tag_string: 'Hap5', width: 68, height: 40, display_aspect_ratio: '65:37' },
    { codec_name: 'pcm_s16le' },
  ]);
});

test('a clip that was filmed on its side is turned once', async () => {
  const turned = ffmpeg('turned prores.mov', ['-i', prores(), '-c', 'copy', '-metadata:s:v', 'rotate=90']);
  const [video] = streamsOf(await convert(turned));
  expect([video.width, video.height, video.side_data_list]).toEqual([38, 66, undefined]);
});

test('a copy is found again until the clip changes', async () => {
  const [path, folder] = [writeFile('clip.mov', readFileSync(prores())), newFolder()];
  expect(convertedCopy(path, folder)).toBeUndefined();
  expect(await convert(path, folder)).toBe(convertedCopy(path, folder));
  utimesSync(path, 1000, 1000);
  expect(convertedCopy(path, folder)).toBeUndefined();
  expect(convertedCopy(join(folder, 'gone.mov'), folder)).toBeUndefined();
});

test('a cancel leaves nothing behind, and clears up after an old crash', async () => {
  const [folder, control] = [newFolder(), new AbortController()];
  utimesSync(writeFile('old.01234567-0123-0123-0123-0123456789ab.part', 'x', folder), 1000, 1000);
  const onProgress = (share: number) => share > 0 && control.abort(new Error('Cancelled'));
  await expect(convertClip(prores(), folder, { onProgress, signal: control.signal })).rejects.toThrow(
    'Cancelled',
  );
  expect(readdirSync(folder)).toEqual([]);
});

test('a playlist is refused, whatever it is called', async () => {
  const folder = newFolder();
  const other = basename(writeFile('other.mov', readFileSync(prores()), folder));
  const list = writeFile('list.avi', `ffconcat version 1.0\nfile ${other}\n`, folder);
  await expect(convert(list)).rejects.toThrow(/list.avi: it is a playlist/);
});

test('a damaged file, or one with no picture, gives the cause in one line', async () => {
  const cut = writeFile('cut.mov', readFileSync(prores()).subarray(0, 2000));
  await expect(convert(cut)).rejects.toThrow(/^ffmpeg cannot convert cut.mov: moov atom not found\.$/);
  await expect(convert(ffmpeg('tone.avi', '-f lavfi -i sine=d=0.1'))).rejects.toThrow(/no picture/);
});

test('with no ffmpeg, the message says what to install', () => {
  expect(() => findFfmpeg([newFolder()])).toThrow(/was not found\. Install .*ffmpeg/i);
});

const line = (pixels: string) =>
  `  Stream #0:1[0x1](und): Video: prores (HQ) (apch / 0x68637061), ${pixels}, 1920x1080`;

test.each([
  ['libvpx-vp9', ['libopus'], 'vp9'],
  ['libvpx', [], 'vp8'],
])('with no H.264 encoder, %s takes its place', (encoder, others, codec) => {
  const footage = { ...readFootage([line('yuv422p10le(tv, top first)')])!, stream: 0 };
  const { args } = recipeFor(footage, new Set([encoder, ...others]));
  expect(streamsOf(ffmpeg(`fallback ${codec}`, ['-i', prores(), ...args]))).toMatchObject([
    { codec_name: codec },
    { codec_name: 'opus' },
  ]);
  expect(() => recipeFor(footage, new Set())).toThrow(/full build/);
});

test("ffmpeg's summary is read, and no text upsets the reading", () => {
  const summary = [
    '  Duration: 01:02:03.50, start',
    line('yuva444p12le(tv, bt709/unknown/bt709, top coded first (swapped))'),
  ];
  expect(readFootage(summary)).toMatchObject({
    stream: 1,
    seconds: 3723.5,
    alpha: true,
    interlaced: true,
    states: { matrix: true, primaries: false, transfer: true },
  });
  fc.assert(fc.property(fc.string(), (text) => void readFootage([text, line(text)])));
});

test('render converts the clips of both decks, and check then finds the copies', async () => {
  const [dataDir, out] = [newFolder(), join(newFolder(), 'frame.png')];
  const clips = [
    numberedClip('numbered prores.mov', 8, '-c:v prores_ks'),
    numberedClip('numbered.avi', 8, '-c:v mjpeg'),
  ];
  const options = ['--data-dir', dataDir, '--size', '128x72'];
  const rendered = await moshdeck(
    'render',
    ...clips,
    ...options,
    '--frames',
    '6',
    '--fps',
    '30',
    '--out',
    out,
  );
  expect(rendered).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('Converting numbered.avi: 100%'),
  });
  expect(numberOf(decodePng(readFileSync(out)))).toBe(5);
  expect(readdirSync(join(dataDir, 'converted'))).toHaveLength(2);

  const checked = await moshdeck('check', clips[0], prores(), ...options);
  expect(checked).toMatchObject({ code: 0, stderr: expect.stringContaining('Converting odd prores.mov') });
  expect(checked.stderr).not.toContain('numbered');
});

test('a clip that cannot be converted either says so once, on its deck', async () => {
  const { port, tokens, director, store, notices } = await openHost();
  const engine = await connect(port, tokens.engine);
  director.command({ type: 'open', deck: 'a', path: writeFile('junk.mp4', 'junk') });
  const { id } = store.state.status.decks.a.loading!;
  engine.send({ type: 'loaded', deck: 'a', id, error: `No video. ${NEEDS_CONVERSION}` });
  await expect
    .poll(() => store.state.status.decks.a.error)
    .toMatch(/^No video. ffmpeg cannot convert junk.mp4/);
  expect(notices()).toBe('');
});

test('a clip that the engine cannot decode gets its thumbnail from ffmpeg', async () => {
  const path = ffmpeg('red prores.mov', '-f lavfi -i color=red:s=64x64:d=0.5 -c:v prores_ks');
  const { port, tokens, director, store } = await openHost();
  const engine = await connect(port, tokens.engine);
  store.subscribe(({ signals: [signal] }) => {
    if (signal?.type === 'thumbnail') engine.socket.send(Buffer.of(BINARY.thumbnail, 0, 0, 0, signal.id));
  });
  director.command({ type: 'open', deck: 'a', path });
  const query = new URLSearchParams({
    token: tokens.mixer,
    cell: JSON.stringify({ source: { kind: 'clip', path } }),
  });
  const ask = () => fetch(`http://127.0.0.1:${port}/thumbnail?${query}`);
  await expect.poll(async () => (await ask()).status).toBe(200);
  const jpeg = writeFile('still.jpg', Buffer.from(await (await ask()).arrayBuffer()));
  const picture = decodePng(readFileSync(ffmpeg('still.png', ['-i', jpeg])));
  expect([picture.width, picture.height, colorAt(picture)]).toEqual([192, 108, near([255, 0, 0], 8)]);
});
