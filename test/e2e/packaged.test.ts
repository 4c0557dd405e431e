import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { _electron } from 'playwright-core';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { sandboxFlags } from '../../app/host/chromium-flags';
import { ROOT } from '../../build/paths.mjs';
import { LOOPBACK_ONLY } from '../support/browser';
import { BLUE, ENCODERS, ffmpeg, GREEN, newFolder, quartersPng, RED, WHITE } from '../support/files';
import { decodePng, near, quartersOf } from '../support/pixels';
import { startPipeWire } from '../support/pipewire';

const out = newFolder();
const home = join(out, 'linux-unpacked');
const resources = join(home, 'resources');

const packageApp = (...args: string[]) =>
  promisify(execFile)(process.execPath, [
    join(ROOT, 'build', 'package.mjs'),
    ...['--out', out, '--electron-dist', dirname(process.env.MOSHDECK_TEST_ELECTRON!), ...args],
  ]);

const quartersClip = () =>
  ffmpeg('packaged.mp4', [
    ...['-loop', '1', '-t', '1', '-i', quartersPng(160, 90)],
    ...'-vf scale=out_color_matrix=bt709 -colorspace bt709 -color_primaries bt709'.split(' '),
    ...`-color_trc iec61966-2-1 ${ENCODERS.h264}`.split(' '),
  ]);

beforeAll(async () => void (await packageApp('--dir')));

test('the package holds our app, its addon and the notices, and no other app', () => {
  const files = readdirSync(resources, { recursive: true, encoding: 'utf8' });
  expect(files.filter((name) => !name.includes('addon/midi')).sort()).toEqual([
    'LICENSE.txt',
    'THIRD-PARTY-NOTICES.txt',
    'app.asar',
    'app.asar.unpacked',
    'app.asar.unpacked/dist',
    'app.asar.unpacked/dist/addon',
    'app.asar.unpacked/dist/addon/moshdeck.node',
    'app.asar.unpacked/dist/pages',
    'app.asar.unpacked/dist/pages/p5.js',
  ]);
  expect(readFileSync(join(resources, 'THIRD-PARTY-NOTICES.txt'), 'utf8')).toContain('mediabunny');
  expect(readdirSync(home)).toEqual(
    expect.arrayContaining(['LICENSE.electron.txt', 'LICENSES.chromium.html']),
  );
});

test('outside the checkout, the packaged app plays a clip and shares it through its own addon', async () => {
  const pipewire = await startPipeWire();
  onTestFinished(pipewire.stop);
  const args = [quartersClip(), '--size', '320x180', '--port', '0', '--data-dir', newFolder()];
  const app = await _electron.launch({
    executablePath: join(home, 'moshdeck'),
    cwd: newFolder(),
    args: [...sandboxFlags(), ...LOOPBACK_ONLY, '--', ...args, '--share', 'Packaged'],
    env: { ...(process.env as Record<string, string>), ...pipewire.env },
  });
  // Playwright cannot ask the test runtime to quit without the launcher that packaging removes.
  const child = app.process();
  const ended = once(child, 'exit');
  onTestFinished(async () => void (child.kill(), await ended));
  const quarters = [RED, GREEN, BLUE, WHITE].map((color) => near(color, 6));

  const output = () => app.windows().find((page) => page.url() === 'about:blank');
  await expect.poll(async () => quartersOf(decodePng(await output()!.screenshot()))).toEqual(quarters);
  await expect.poll(async () => quartersOf(await pipewire.receive('Packaged'))).toEqual(quarters);

  const loaded = readFileSync(`/proc/${child.pid}/maps`, 'utf8').match(/\/.*\.node$/gm);
  const addon = realpathSync(join(resources, 'app.asar.unpacked', 'dist', 'addon', 'moshdeck.node'));
  expect(new Set(loaded)).toEqual(new Set([addon, expect.stringContaining(join(dirname(addon), 'midi'))]));
});

test('an installer is never built around an Electron other than the official one', async () => {
  await expect(packageApp()).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('needs --dir'),
  });
});
