import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import type { Meters } from '../../../app/model/protocol';
import { ffmpeg, numberedClip, RED, solidClip, writeFile } from '../../support/files';
import { colorAt, near, numberOf } from '../../support/pixels';
import { openDrill } from './drill';

test('the output goes on while the mixer crashes, hangs, reloads or is minimised, and the mixer comes back in step', async () => {
  const { look, set, kill, hang, inWindow, dataDir } = await openDrill([numberedClip('count.mp4', 200)]);
  const faults = [
    () => kill('Moshdeck'),
    () => hang('Moshdeck'),
    () => inWindow('Moshdeck', 'window.reload()'),
    () => inWindow('Moshdeck', 'window.minimize()'),
  ];
  const read = `document.querySelector('[data-address="/deck/b/opacity"]').ariaValueNow`;
  const shown = () =>
    Promise.race([
      inWindow('Moshdeck', `window.webContents.executeJavaScript(${JSON.stringify(read)})`),
      sleep(500),
    ]);
  for (const [index, fault] of faults.entries()) {
    await fault();
    set('/deck/b/opacity', index / 4);
    const before = numberOf(await look());
    await expect.poll(async () => numberOf(await look())).not.toBe(before);
    await expect.poll(shown).toBe(`${index / 4}`);
  }
  expect(readFileSync(join(dataDir, 'logs', 'moshdeck.log'), 'utf8')).toMatch(/mixer crashed[^]*mixer hung/);
});

test('an engine that crashes comes back in the same windows, and the desktop never shows in their place', async () => {
  const { app, link, kill, inWindow, shows, notices } = await openDrill([solidClip('red')]);
  link.send({ type: 'add-output' });
  link.send({ type: 'add-output' });
  await expect.poll(() => link.state.status.openOutputs).toEqual([1, 2, 3]);
  link.send({ type: 'output', output: 3, open: false });
  link.send({ type: 'place-output', output: 2, placement: { fullScreen: true } });
  await inWindow('Moshdeck output', 'window.setBounds({ x: 100, y: 200, width: 480, height: 270 })');
  const outputs = () =>
    app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()
        .filter((window) => window.isVisible() && window.getTitle() !== 'Moshdeck')
        .map((window) => {
          // X11 moves a window by its frame and measures it without.
          const { x, y, ...size } = window.getBounds();
          const place = [x, y].map((at) => Math.round(at / 100));
          return { title: window.getTitle(), place, ...size, full: window.isFullScreen() };
        })
        .sort((a, b) => a.width - b.width),
    );
  await expect.poll(outputs).toMatchObject([{ width: 480 }, { width: 1920, full: true }]);
  const before = await outputs();

  await kill('Moshdeck engine');
  await expect.poll(notices).toMatch(/engine crashed/);
  const covered = new Set<boolean>();
  await expect
    .poll(async () => {
      const now = await outputs();
      covered.add(now.some(({ full }) => full));
      return now;
    })
    .toEqual(before);
  expect([...covered]).toEqual([true]);
  await shows(RED);
});

test('after the engine has crashed, a clip goes on from where it was', async () => {
  const redThenBlue = "color=red:s=64x36:r=5:d=600,drawbox=c=blue:t=fill:enable='gt(t,1)'";
  const clip = ffmpeg('long.mp4', ['-f', 'lavfi', '-i', redThenBlue, '-pix_fmt', 'yuv420p']);
  const { set, kill, look, notices } = await openDrill([clip]);
  const showsBlue = () => expect.poll(async () => colorAt(await look())).toEqual(near([0, 0, 255], 40));
  await showsBlue();
  set('/deck/a/source/play', false);
  set('/master/freeze', true);
  await sleep(500);
  await kill('Moshdeck engine');
  await expect.poll(notices).toMatch(/engine crashed/);
  await showsBlue();
});

test('after the engine has crashed, the audio file goes on from where it was, as a timeline of cues needs', async () => {
  const { link, set, kill, notices } = await openDrill([solidClip('red')]);
  link.send({ type: 'open', deck: 'master', path: ffmpeg('set.wav', '-f lavfi -i sine=d=600:r=8000') });
  const places = () =>
    link.heard.flatMap(({ meters }) => (meters as Meters | undefined)?.moving['/audio/position'] ?? []);
  await expect.poll(() => places().at(-1)).toBeGreaterThan(0);
  set('/audio/position', 0.5);
  await expect.poll(() => places().at(-1)).toBeGreaterThan(0.503);
  await kill('Moshdeck engine');
  await expect.poll(notices).toMatch(/engine crashed/);
  const before = places();
  await expect.poll(() => places().length).toBeGreaterThan(before.length + 3);
  expect(Math.min(...places().slice(before.length))).toBeGreaterThan(0.502);
});

test('an engine that hangs is restarted without the code at fault', async () => {
  const { set, shows, hang, link } = await openDrill([
    solidClip('red'),
    writeFile('loop.hydra', 'solid(0, 0, 1).out()'),
  ]);
  set('/mixer/crossfade', 0.5);
  await shows([126, 0, 127]);
  await hang('Moshdeck engine');
  await expect
    .poll(() => link.state.status.decks.b.error)
    .toMatch(/loop.hydra was taken off, since the engine hung/);
  await shows([126, 0, 0]);
});
