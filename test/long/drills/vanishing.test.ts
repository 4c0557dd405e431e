/** The camera's drill is in `test/e2e/desktop.test.ts`. */
import { copyFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../build/paths.mjs';
import { pluggableDevices } from '../../support/desktop';
import { BLUE, ffmpeg, newFolder, RED, solidClip } from '../../support/files';
import { colorAt } from '../../support/pixels';
import { openDrill } from './drill';

test('a file that vanishes is named, holds its picture, and plays again when it is back', async () => {
  const path = join(newFolder(), 'stick.mp4');
  copyFileSync(solidClip('red'), path);
  const { mixer, shows } = await openDrill([path]);
  await shows(RED);
  renameSync(path, `${path}.gone`);
  await mixer.getByText('1 file is missing.').waitFor();
  await shows(RED);
  copyFileSync(solidClip('blue'), path);
  await shows(BLUE);
  expect(await mixer.getByText('1 file is missing.').count()).toBe(0);
});

test('a sound input that vanishes is named, leaves the picture at rest, and moves it again when it is back', async () => {
  const noise = ffmpeg('noise.wav', '-f lavfi -i anoisesrc=d=2:a=0.8');
  const flags = ['--use-fake-device-for-media-stream', `--use-file-for-fake-audio-capture=${noise}`];
  const { mixer, engine, link, set, look, shows } = await openDrill([solidClip('red'), solidClip('blue')], {
    flags,
  });
  const plug = await pluggableDevices(engine);
  link.send({ type: 'modulator', index: 0, modulator: { target: '/mixer/crossfade', from: 'level' } });
  set('/audio/source', 'input');
  const leansToB = () => expect.poll(async () => colorAt(await look())[2]).toBeGreaterThan(60);
  await leansToB();

  await plug(false);
  await mixer
    .getByRole('alert')
    .getByText(/sound input/)
    .waitFor();
  await shows(RED);
  await plug(true);
  await leansToB();
  await mixer.getByRole('alert').waitFor({ state: 'detached' });
});

test('a controller that vanishes is named, leaves the picture as it was, and plays again when it is back', async () => {
  const { app, mixer, link, shows } = await openDrill([
    solidClip('red'),
    solidClip('blue'),
    '--map',
    'generic',
  ]);
  // No machine here has a MIDI port, so the native library is replaced by one with a single controller.
  const desk = await app.evaluateHandle((_, root) => {
    const load = process.getBuiltinModule('node:module').createRequire(`${root}/`);
    const fs = load('node:fs');
    const { existsSync } = fs;
    fs.existsSync = (path: string) => path === '/dev/snd/seq' || existsSync(path);
    const own = { plugged: true, port: undefined as Port | undefined };
    class Port extends process.getBuiltinModule('node:events') {
      getPortCount = () => Number(own.plugged);
      getPortName = () => 'Knobs';
      openPort = () => void (this.listenerCount('message') && (own.port = this));
      destroy = () => this.removeAllListeners();
      openVirtualPort() {}
      ignoreTypes() {}
      send() {}
    }
    load.cache[load.resolve('@julusian/midi')] = {
      loaded: true,
      exports: { Input: Port, Output: Port },
    } as never;
    return own;
  }, ROOT);
  const fader = (level: number) =>
    desk.evaluate(({ port }, to) => port!.emit('message', 0, [0xb0, 1, to]), level);
  const plug = (plugged: boolean) => desk.evaluate((own, to) => void (own.plugged = to), plugged);
  link.send({ type: 'find-devices', kind: 'midi' });
  await expect.poll(() => link.state.status.midi.ports).toContain('Knobs');
  await fader(127);
  await shows(BLUE);

  await plug(false);
  await mixer.getByText('Knobs was unplugged').waitFor();
  await shows(BLUE);
  await plug(true);
  await mixer.getByText('Knobs was unplugged').waitFor({ state: 'detached' });
  await fader(0);
  await shows(RED);
});
