import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { control, openApp } from '../support/desktop';
import { BLUE, ffmpeg, GREEN, quartersPng, RED, solidClip, toneClip, WHITE } from '../support/files';
import { colorAt, decodePng, near, quartersOf } from '../support/pixels';
import { openTab } from '../support/tab';

function filesIn(dataDir: string) {
  const folder = join(dataDir, 'recordings');
  return existsSync(folder)
    ? readdirSync(folder)
        .sort()
        .map((name) => join(folder, name))
    : [];
}

const run = (program: string, file: string, before: string, after = '') =>
  execFileSync(
    program,
    ['-v', 'fatal', ...before.split(' '), '-i', file, ...after.split(' ').filter(Boolean)],
    { maxBuffer: 2 ** 28 },
  );
const frameAt = (file: string, seconds: number) =>
  decodePng(run('ffmpeg', file, `-ss ${seconds}`, '-frames:v 1 -c:v png -f image2 -'));
const lastFrameTime = (file: string) =>
  Math.max(
    0,
    ...`${run('ffprobe', file, '-select_streams v -show_entries frame=pts_time -of csv=p=0')}`
      .split('\n')
      .map((line) => parseFloat(line) || 0),
  );

async function recordedFor(mixer: Page, seconds: number) {
  const shown = async () =>
    Number(/:(\d\d)$/.exec((await mixer.getByRole('button', { name: /^REC/ }).textContent())!)?.[1] ?? 0);
  await expect.poll(shown).toBeGreaterThanOrEqual(seconds);
  return shown();
}

describe.each(['mp4', 'webm'])('a recording to %s', (format) => {
  const args = ['--set', `/record/format=${format}`];

  test('has a duration, can be sought in, and has the picture and the sound', async () => {
    const { mixer, shows, dataDir } = await openApp([
      toneClip(),
      solidClip('blue', 'webm'),
      '--set',
      '/deck/a/source/sound=on',
      ...args,
    ]);
    await shows(RED);
    await mixer.keyboard.press('o');
    await mixer.keyboard.press('r');
    await recordedFor(mixer, 3);
    await mixer.keyboard.press('Shift+ArrowRight');
    await shows(BLUE);
    await recordedFor(mixer, (await recordedFor(mixer, 0)) + 2);
    await mixer.keyboard.press('r');
    await mixer.getByText(/^Saved Untitled/).waitFor();

    const [file] = filesIn(dataDir);
    const duration = parseFloat(`${run('ffprobe', file, '-show_entries format=duration -of csv=p=0')}`);
    expect(Math.abs(duration - lastFrameTime(file))).toBeLessThan(0.5);
    expect([0.2, lastFrameTime(file) - 0.1].map((at) => colorAt(frameAt(file, at)))).toEqual([
      near(RED, 12),
      near(BLUE, 12),
    ]);

    // At 16 kHz, a cycle of the tone is 16 samples. A busy machine may leave gaps between them.
    const sound = [...run('ffmpeg', file, '-vn', '-ac 1 -ar 16000 -f u8 -')];
    const rises = sound.flatMap((level, index) => (level > 132 && sound[index - 1] <= 132 ? index : []));
    const periods = rises
      .slice(1)
      .map((at, index) => at - rises[index])
      .sort((x, y) => x - y);
    expect(periods[periods.length >> 1]).toBe(16);
  });

  test('plays up to its last seconds after kill -9', async () => {
    const { app, mixer, dataDir } = await openApp([solidClip('red'), ...args, '--set', '/record/on=1']);
    const seconds = await recordedFor(mixer, 6);
    const killed = app.waitForEvent('close');
    process.kill(-app.process().pid!, 'SIGKILL');
    await killed;
    const [file] = filesIn(dataDir);
    expect(`${run('ffprobe', file, '-show_entries stream=codec_type -of csv=p=0')}`).toBe('video\naudio\n');
    expect(lastFrameTime(file)).toBeGreaterThan(seconds - 4);
    expect(colorAt(frameAt(file, 1))).toEqual(near(RED, 12));
  });
});

test('quitting finishes the recording, which does not start again at the next launch', async () => {
  const { mixer, close, dataDir } = await openApp([
    solidClip('red'),
    '--set',
    '/record/format=webm',
    '--set',
    '/record/on=1',
  ]);
  await recordedFor(mixer, 2);
  await close();
  expect(
    parseFloat(`${run('ffprobe', filesIn(dataDir)[0], '-show_entries format=duration -of csv=p=0')}`),
  ).toBeGreaterThan(0);
  expect(readFileSync(join(dataDir, 'settings.json'), 'utf8')).not.toContain('/record/on');
});

test('a disk that takes no more stops the recording, not the show', async () => {
  const noise = ffmpeg(
    'noise.mp4',
    '-f lavfi -i color=gray:s=320x180:d=1,noise=alls=99:allf=t -pix_fmt yuv420p',
  );
  const { mixer, server, dataDir } = await openTab([
    noise,
    solidClip('blue', 'webm'),
    '--set',
    '/record/sound=none',
    '--set',
    '/render/fps=30',
  ]);
  // A limit on the size of files makes the same writes fail as a full disk does, and needs no root.
  // Electron's shared memory would fall foul of it, so the host runs by itself.
  execFileSync('prlimit', ['--pid', `${server.pid}`, `--fsize=${2 ** 18}`]);
  await mixer.keyboard.press('r');
  expect(await mixer.getByRole('alert').textContent()).toMatch(/Cannot write .*disk.*recording has stopped/);
  await mixer.getByRole('button', { name: 'REC', exact: true }).waitFor();
  await mixer.keyboard.press('Shift+ArrowRight');
  const program = mixer.getByRole('img', { name: /^(Master|Program) preview/ });
  await expect.poll(async () => colorAt(decodePng(await program.screenshot()))).toEqual(near(BLUE, 12));
  expect(frameAt(filesIn(dataDir)[0], 0).width).toBe(320);
});

test('a snapshot is a PNG at the render size, named after the show whatever its name, and replaces nothing', async () => {
  const { mixer, shows, dataDir } = await openApp([quartersPng(), '--set', '/render/quality=half']);
  await shows(RED, 0.25, 0.25);
  await mixer.getByLabel('Show name').fill('../Café: $(late)');
  await mixer.keyboard.press('Enter');
  await mixer.keyboard.press('o');
  await control(mixer, '/record/snapshot').dblclick();
  await expect
    .poll(() => filesIn(dataDir).filter((file) => readFileSync(file).includes('IEND')).length)
    .toBe(2);
  for (const file of filesIn(dataDir)) {
    expect(file).toMatch(/recordings\/_Café_ \$\(late\) \d{4}-.*\.png$/);
    const image = decodePng(readFileSync(file));
    expect([image.width, image.height, quartersOf(image)]).toEqual([320, 180, [RED, GREEN, BLUE, WHITE]]);
  }
});
