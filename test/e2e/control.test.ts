import { readFileSync } from 'node:fs';
import jsQR from 'jsqr';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/browser';
import { control, drop, openApp } from '../support/desktop';
import { drumLoop, wavBytes } from '../support/drums';
import { BLACK, BLUE, ffmpeg, newFolder, RED, solidClip, writeFile } from '../support/files';
import { connect, openHost } from '../support/host';
import { fakeMidi } from '../support/midi';
import { oscsend, packet, udpTo } from '../support/osc';
import { colorAt, decodePng } from '../support/pixels';

const drums = (bpm: number) =>
  writeFile(
    'Bäss drum.WAV',
    wavBytes(drumLoop({ bpm, seconds: (32 * 60) / bpm, pattern: 'house' }).samples, 44_100),
  );

async function fromMenu(mixer: Page, address: string, item: string) {
  await control(mixer, address).first().click({ button: 'right' });
  await mixer.getByRole('menuitem', { name: item }).click();
}

test('OSC, a learned key and an LFO each reach the projector, and the LFO leaves the stored value alone', async () => {
  const { mixer, shows } = await openApp([solidClip('red'), solidClip('blue', 'webm')]);
  await mixer.keyboard.press('m');
  const oscPort = Number(
    /UDP port (\d+)/.exec((await mixer.getByRole('region', { name: 'Monitor' }).textContent())!)![1],
  );
  oscsend(oscPort, '/mixer/crossfade', 'f', 1);
  await shows(BLUE);
  await mixer.getByText('/mixer/crossfade = 1').waitFor();

  await mixer.keyboard.press('l');
  await control(mixer, '/master/blackout').click();
  await mixer.getByText(/Move a knob/).waitFor();
  await mixer.keyboard.press('x');
  await mixer.getByText('Key x').first().waitFor();
  await mixer.keyboard.press('Escape');
  await mixer.getByLabel('Mode', { exact: true }).selectOption('hold');
  await shows(BLUE);
  await mixer.keyboard.down('x');
  await shows(BLACK);
  await mixer.keyboard.up('x');

  await fromMenu(mixer, '/deck/b/opacity', 'An LFO');
  await mixer.getByLabel('Shape').selectOption('square');
  await shows([0, 0, 128]);
  await shows(BLUE);
  expect(await control(mixer, '/deck/b/opacity').first().getAttribute('aria-valuenow')).toBe('1');
});

test('React opens the sound input untouched, and the picture moves with it', async () => {
  const flags = ['--use-fake-device-for-media-stream', `--use-file-for-fake-audio-capture=${drums(128)}`];
  const { mixer, engine, look } = await openApp([solidClip('red'), '--set', '/deck/a/react/color=1'], {
    flags,
  });
  const processing = await engine.evaluateHandle(() => {
    const { mediaDevices } = navigator;
    const [open, settings] = [mediaDevices.getUserMedia.bind(mediaDevices), {}];
    mediaDevices.getUserMedia = async (wanted) => {
      const stream = await open(wanted);
      Object.assign(settings, stream.getAudioTracks()[0].getSettings());
      return stream;
    };
    return settings;
  });
  await control(mixer, '/deck/a/react/on').click();
  await expect.poll(async () => colorAt(await look())[1]).toBeGreaterThan(40);
  expect(await processing.jsonValue()).toMatchObject({
    echoCancellation: false,
    autoGainControl: false,
    noiseSuppression: false,
  });
  await mixer.keyboard.press('u');
  await mixer.getByLabel('Sound input').selectOption({ label: 'Fake Audio Input 1' });
  await expect
    .poll(async () => Number(await mixer.getByRole('meter', { name: 'level' }).getAttribute('aria-valuenow')))
    .toBeGreaterThan(0.2);
});

test("the tempo follows a dropped audio file, which can be paused, and a deck's clip is heard off air", async () => {
  const clip = ffmpeg('drums.webm', [
    '-f',
    'lavfi',
    '-i',
    'color=red:s=64x36:r=5',
    '-i',
    drums(100),
    '-shortest',
  ]);
  const { mixer } = await openApp([
    solidClip('blue', 'webm'),
    clip,
    '--set',
    '/render/fps=10',
    '--set',
    '/audio/source=file',
    '--set',
    '/tempo/follow=audio',
  ]);
  const reading = async (locator: ReturnType<Page['locator']>) =>
    Number(await locator.getAttribute('aria-valuenow'));
  const level = () => expect.poll(() => reading(mixer.getByRole('meter', { name: 'level' })));
  await mixer.keyboard.press('u');
  await mixer.getByText('Choose an audio file.').waitFor();
  await drop(mixer, 'A', drums(140));
  await expect
    .poll(async () => Math.abs((await reading(control(mixer, '/tempo/bpm'))) - 140), { timeout: 60_000 })
    .toBeLessThan(3);
  await control(mixer, '/audio/play').click();
  await level().toBeLessThan(0.01);
  await mixer.getByLabel('Audio listen to').selectOption('deck-b');
  await level().toBeGreaterThan(0.2);
});

async function openPages(args: string[], machine: Parameters<typeof openHost>[3]) {
  const host = await openHost(['visual:grid', 'visual:tunnel', ...args], newFolder(), 'desktop', machine);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const mixer = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await mixer.goto(host.mixerUrl);
  await mixer.getByRole('button', { name: 'Mappings' }).click();
  return { host, browser, mixer };
}

test('a knob and a gamepad are learned from the menu, and the map is exported and imported again', async () => {
  const midi = fakeMidi('Knobs');
  const { host, mixer } = await openPages([], midi.machine);
  await fromMenu(mixer, '/deck/b/source/sides', 'Learn');
  await mixer.getByText(/Move a knob/).waitFor();
  midi.from('Knobs', [0xb0, 7, 1], [0xb0, 7, 127]);
  await expect.poll(() => control(mixer, '/deck/b/source/sides').getAttribute('aria-valuenow')).toBe('12');

  // No machine here has a gamepad, so the browser's list of them is replaced.
  const stick = await mixer.evaluateHandle(() => {
    const pad = { index: 0, buttons: [], axes: [0] };
    navigator.getGamepads = () => [pad as unknown as Gamepad];
    dispatchEvent(new Event('gamepadconnected'));
    return pad.axes;
  });
  await fromMenu(mixer, '/mixer/crossfade', 'Learn');
  await mixer.getByText(/Move a knob/).waitFor();
  await stick.evaluate((axes) => (axes[0] = -0.5));
  await mixer.getByRole('button', { name: /^Gamepad axis 0/ }).waitFor();
  await stick.evaluate((axes) => (axes[0] = 1));
  await expect.poll(() => host.value('/mixer/crossfade')).toBe(1);

  const { bindings } = host.store.state.show;
  const pick = async (name: RegExp) => (
    await mixer.getByRole('button', { name: 'Maps' }).click(),
    mixer.getByRole('menuitem', { name }).click()
  );
  const [download] = await Promise.all([mixer.waitForEvent('download'), pick(/Export/)]);
  await pick(/Remove/);
  await expect.poll(() => host.store.state.show.bindings).toEqual([]);
  const [chooser] = await Promise.all([mixer.waitForEvent('filechooser'), pick(/Import/)]);
  await chooser.setFiles(writeFile(download.suggestedFilename(), readFileSync(await download.path())));
  await mixer.getByText('2 bindings added').waitFor();
  expect(host.store.state.show.bindings).toEqual(bindings);
});

test('a phone pairs by the code and plays by touch, and is shut out by a new code', async () => {
  // Another loopback address stands in for the machine's address on a network.
  const { host, browser, mixer } = await openPages([], {
    ...fakeMidi().machine,
    addresses: () => ['127.0.0.2'],
  });
  const outside = `http://127.0.0.2:${host.port}`;
  await expect(fetch(outside)).rejects.toThrow();
  await mixer.getByRole('button', { name: 'Open to the network' }).click();
  const { data, width, height } = decodePng(
    await mixer.getByRole('img', { name: 'Pairing code' }).screenshot(),
  );
  const url = jsQR(new Uint8ClampedArray(data), width, height)!.data;

  const phone = await browser.newPage({
    viewport: { width: 390, height: 760 },
    hasTouch: true,
    isMobile: true,
  });
  await phone.goto(url);
  await phone.getByRole('button', { name: 'Cut to deck B' }).tap();
  await phone.getByRole('button', { name: 'Deck B', exact: true }).tap();
  await control(phone, '/master/blackout').tap();
  await expect.poll(() => ['/mixer/crossfade', '/master/blackout'].map(host.value)).toEqual([1, true]);
  expect((await control(phone, '/deck/b/source/sides').boundingBox())!.height).toBeGreaterThanOrEqual(40);
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  await udpTo(host.oscPort, '127.0.0.2')(packet('/mixer/crossfade', 'f', 0.5));
  await expect.poll(() => host.value('/mixer/crossfade')).toBe(0.5);
  const token = new URL(url).hash.slice(1);
  const statuses = ['', `&token=${host.tokens.mixer}`, `&token=${token}`].map(
    async (more) => (await fetch(`${outside}/mixer/crossfade?VALUE${more}`)).status,
  );
  expect(await Promise.all(statuses)).toEqual([404, 404, 200]);
  const remote = await connect(host.port, token, {}, '127.0.0.2');
  remote.send({ type: 'load', deck: 'a', source: { kind: 'image', path: '/secret.png' } });
  await expect
    .poll(() => remote.heard)
    .toContainEqual({ type: 'refused', reason: expect.stringMatching(/only be done on the computer/) });

  await mixer.getByRole('button', { name: 'New code' }).click();
  await phone.getByText(/no longer paired/).waitFor();
});

test('the keys alone load a visual, switch its effects and fade to it', async () => {
  const { mixer, shows, look } = await openApp([solidClip('red'), '--set', '/mixer/time=0.2']);
  await shows(RED);
  await mixer.keyboard.press('.');
  await mixer.getByRole('button', { name: 'Deck B source: liquid' }).waitFor();
  for (const key of 'e9x') await mixer.keyboard.press(key);
  await expect.poll(() => control(mixer, '/deck/b/fx/solarize/on').getAttribute('aria-checked')).toBe('true');
  await expect.poll(async () => colorAt(await look())).not.toEqual(RED);
});

test('music may be dropped anywhere, a clip that misses the decks changes nothing, and a deck says if it is seen', async () => {
  const { mixer, shows } = await openApp([solidClip('red')]);
  await mixer.keyboard.press('u');
  const hint = mixer.getByText('drop an audio file on the mixer');
  await drop(mixer, hint, solidClip('blue', 'webm'));
  await mixer.getByText(/^Drop .*webm on a deck/).waitFor();
  await drop(mixer, hint, drums(120));
  await mixer.getByText('Bäss drum.WAV').first().waitFor();
  await shows(RED);

  const tallies = () => mixer.locator('.tally').allTextContents();
  expect(await tallies()).toEqual(['On air']);
  await control(mixer, '/mixer/crossfade').press('ArrowRight');
  await expect.poll(tallies).toEqual(['On air', 'In the mix']);
});
