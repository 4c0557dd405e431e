import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../build/paths.mjs';
import { moshdeck, start } from '../support/cli';
import {
  ffmpeg,
  newFolder,
  numberedClip,
  pngFile,
  quartersPng,
  showText,
  solidClip,
  writeFile,
} from '../support/files';
import { colorAt, decodePng, near, numberOf, range } from '../support/pixels';

const SMALL = ['--size', '128x72'];
const readPng = (path: string) => decodePng(readFileSync(path));
const framesIn = (folder: string) =>
  readdirSync(folder)
    .sort()
    .map((name) => readPng(join(folder, name)));

describe('render', () => {
  test.each([[[]], [['--test-runtime']]])(
    'writes the last frame of two mixed decks, with no display %j',
    async (runtime) => {
      const out = join(newFolder(), 'new folder', 'mix.PNG');
      const sets = ['--set', '/mixer/crossfade=0.5', '--set', '/mixer/blend=screen'];
      const { code, stderr } = await moshdeck(
        'render',
        solidClip('red'),
        solidClip('blue', 'webm'),
        ...SMALL,
        ...sets,
        ...runtime,
        '--out',
        out,
      );
      expect([code, stderr]).toEqual([0, expect.stringContaining('Frame 1 of 1')]);
      expect(readPng(out)).toMatchObject({ width: 128, height: 72 });
      expect(colorAt(readPng(out))).toEqual(near([255, 0, 255], 3));
    },
  );

  test('writes the same glitched frames to a folder each time', async () => {
    const folders = [newFolder(), newFolder()];
    const args = ['visual:liquid', ...SMALL, '--frames', '6', '--set', '/deck/a/fx/scanlines/on=1'];
    for (const out of folders) await moshdeck('render', ...args, '--out', out);
    const [first, second] = folders.map((folder) =>
      framesIn(folder).map(({ data }) => Buffer.from(data).toString('base64')),
    );
    expect(new Set(first).size).toBe(6);
    expect(second).toEqual(first);
  });

  test.each(['mp4', 'webm'])(
    'writes a %s in which ffmpeg finds every frame, and the sound',
    async (extension) => {
      const [out, frames] = [join(newFolder(), `set.${extension}`), newFolder()];
      const audio = ['--audio', ffmpeg('tone.wav', '-f lavfi -i sine=d=3')];
      await moshdeck(
        'render',
        numberedClip('numbered.mp4', 20),
        ...SMALL,
        '--fps',
        '30',
        '--frames',
        '30',
        ...audio,
        '--out',
        out,
      );
      execFileSync('ffmpeg', [
        '-v',
        'error',
        '-i',
        out,
        '-fps_mode',
        'passthrough',
        join(frames, '%03d.png'),
      ]);
      expect(framesIn(frames).map(numberOf)).toEqual(range(30).map((index) => index % 20));
      const sound = execFileSync('ffmpeg', [
        '-v',
        'error',
        '-i',
        out,
        '-ac',
        '1',
        '-ar',
        '8000',
        '-f',
        'u8',
        '-',
      ]);
      expect(sound.length / 8000).toBeCloseTo(1, 0.5);
      expect(Math.max(...sound)).toBeGreaterThan(138);
    },
  );

  test('leaves an earlier file as it was when it fails', async () => {
    const out = writeFile('keep.png', 'earlier');
    const { code, stderr } = await moshdeck(
      'render',
      writeFile('bad.mp4', 'no video here, only words'),
      '--out',
      out,
    );
    expect([code, stderr]).toEqual([1, expect.stringMatching(/bad.mp4 is not an MP4/)]);
    expect(readFileSync(out, 'utf8')).toBe('earlier');
    expect(readdirSync(join(out, '..'))).toEqual(['keep.png']);
  });
});

test('check reports on each file of a folder, and exits with 1 only if one failed', async () => {
  const folder = newFolder();
  for (const path of [quartersPng(), solidClip('red'), pngFile('black.png', 8, 8, () => [0, 0, 0])])
    copyFileSync(path, join(folder, basename(path)));
  writeFile('show.moshdeck', showText({ sources: { a: { kind: 'clip', path: 'red.mp4' } } }), folder);
  writeFile('notes.txt', 'passed over', folder);
  expect((await moshdeck('check', folder)).code).toBe(0);

  writeFile('cut.json', '{\n"format":', folder);
  writeFile('cut.png', 'PNG', folder);
  const { code, stdout } = await moshdeck('check', folder, '--json');
  const entry = (name: string, kind: string, more = {}) => ({
    file: join(folder, name),
    kind,
    ok: true,
    blank: false,
    errors: [],
    warnings: [],
    ...more,
  });
  expect(JSON.parse(stdout)).toEqual([
    entry('black.png', 'image', { blank: true, warnings: [{ message: expect.stringContaining('black') }] }),
    entry('cut.json', 'show', {
      ok: false,
      errors: [{ message: expect.stringContaining('cut short'), line: 2 }],
    }),
    entry('cut.png', 'image', { ok: false, errors: [{ message: expect.stringContaining('cut.png') }] }),
    entry('quarters.png', 'image'),
    entry('red.mp4', 'clip'),
    entry('show.moshdeck', 'show'),
  ]);
  expect(code).toBe(1);
});

test('params lists the addresses of the contract, and the manual has the same list', async () => {
  const addresses = JSON.parse((await moshdeck('params', '--json')).stdout).map(
    ({ address }: { address: string }) => address,
  );
  const effects = ['tiles', 'trails', 'scanlines', 'feedback', 'flow', 'symmetry', 'solarize', 'invert'];
  const promised = [
    '/mixer/crossfade',
    '/mixer/blend',
    '/deck/b/opacity',
    '/deck/a/source/speed',
    '/master/blackout',
    '/master/freeze',
    '/master/seed',
  ];
  expect(addresses).toEqual(
    expect.arrayContaining([
      ...promised,
      ...effects.flatMap((name) => [`/deck/a/fx/${name}/on`, `/master/fx/${name}/mix`]),
    ]),
  );
  const reference = readFileSync(join(ROOT, 'docs', 'parameters.md'), 'utf8');
  expect(reference, 'Run "npm run docs"').toBe((await moshdeck('params', '--markdown')).stdout);
  const groups = new Set<string>(addresses.map((address: string) => address.split('/')[1]));
  expect([...groups].filter((group) => !reference.includes(`/${group}/`))).toEqual([]);
});

test('doctor says what works, and how to mend what does not', async () => {
  const findings = JSON.parse((await moshdeck('doctor', '--json', '--port', '0')).stdout);
  expect(findings).toContainEqual({
    name: 'Display',
    ok: false,
    detail: 'None',
    fix: expect.stringContaining('DISPLAY'),
  });
  expect(findings).toContainEqual({
    name: 'Video decoding',
    ok: true,
    detail: expect.stringContaining('H.264, VP8, VP9, AV1'),
  });
});

test.each([
  [['--help'], 0, /moshdeck render FILE \[FILE\] --out PATH/],
  [['render', '--help'], 0, /--frames N/],
  [['rendr'], 1, /Did you mean render/],
  [['serve', '--prot', '1'], 1, /Did you mean --port/],
  [['render', 'visual:grid'], 1, /--out/],
  [['render', 'visual:grid', '--out', 'a.gif'], 1, /Cannot write .gif/],
  [['render', 'visual:grid', '--out', 'a.png', '--frames', '0'], 1, /--frames must be a whole number/],
  [['render', 'visual:grid', '--out', 'a.png', '--size', 'big'], 1, /--size must look like 1280x720/],
  [['visual:grid', '--set', '/mixer/crossfade=half'], 1, /\/mixer\/crossfade must be a number from 0 to 1/],
  [['no such clip.mp4'], 1, /no such clip.mp4: there is no such file/],
])('moshdeck %j exits with %i and no stack trace', async (args, expected, text) => {
  const { code, stdout, stderr } = await moshdeck(...args);
  expect([code, code === 0 ? stdout : stderr]).toEqual([expected, expect.stringMatching(text)]);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("without Electron's binary, the app says so and serves", async () => {
  const env = { DISPLAY: process.env.DISPLAY, ELECTRON_OVERRIDE_DIST_PATH: newFolder() };
  const app = start(['--no-open', '--port', '0', '--data-dir', newFolder()], env);
  expect(await (await fetch(await app.address())).text()).toContain('<title>Moshdeck</title>');
  expect(await app.stop()).toMatchObject({ code: 0, stderr: expect.stringContaining("Electron's binary") });
});
