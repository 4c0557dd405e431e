import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { control, drop, openApp, pickSource, pluggableDevices, typeValue } from '../support/desktop';
import {
  BLACK,
  BLUE,
  GREEN,
  numberedClip,
  pngFile,
  quartersPng,
  RED,
  solidClip,
  WHITE,
  writeFile,
} from '../support/files';
import { colorAt, decodePng, difference, everyPixel, near, numberOf, quartersOf } from '../support/pixels';

test.each([[['--enable-gpu']], [[]]])(
  'two dropped clips play, and the crossfader mixes them in the output window %j',
  async (flags) => {
    const { mixer, shows } = await openApp(['visual:grid'], { flags });
    await drop(mixer, 'A', solidClip('red'));
    await drop(mixer, 'B', solidClip('blue', 'webm'));
    await shows(RED);

    const { x, y, width } = (await control(mixer, '/mixer/crossfade').boundingBox())!;
    await mixer.mouse.move(x + 2, y + 10);
    await mixer.mouse.down();
    await mixer.mouse.move(x + width / 2, y + 10, { steps: 3 });
    await shows([128, 0, 128]);
    await mixer.mouse.move(x + width + 20, y + 10);
    await mixer.mouse.up();
    await shows(BLUE);
    const previewOf = async (name: string) =>
      colorAt(decodePng(await mixer.getByRole('img', { name }).screenshot()));
    await expect
      .poll(() => Promise.all(['Deck A', 'Program', 'Deck B'].map(previewOf)))
      .toEqual([RED, BLUE, BLUE].map((color) => near(color, 10)));

    await control(mixer, '/master/fx/invert/on').click();
    await shows([255, 255, 0]);
    await mixer.keyboard.press('Control+z');
    await shows(BLUE);
    await mixer.keyboard.press('b');
    await shows(BLACK);
  },
);

test('the first launch shows a moving demo, in sandboxed pages, and the next launch has the changes', async () => {
  const { app, mixer, engine, look, dataDir, close } = await openApp();
  await expect.poll(async () => new Set(everyPixel(await look()).map(String)).size).toBeGreaterThan(2000);
  const first = await look();
  await expect.poll(async () => difference(await look(), first).mean).toBeGreaterThan(5);

  for (const page of [mixer, engine])
    expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined']);
  const preferences = await app.evaluate(({ webContents }) =>
    webContents.getAllWebContents().map((contents) => contents.getLastWebPreferences()),
  );
  expect(preferences).toMatchObject([1, 2, 3].map(() => ({ sandbox: true, contextIsolation: true })));

  await drop(mixer, 'A', quartersPng());
  await mixer.getByRole('button', { name: 'Deck A source: quarters.png' }).waitFor();
  await control(mixer, '/deck/a/fx/scanlines/on').click();
  await control(mixer, '/deck/a/opacity').dblclick();
  await typeValue(mixer, '/mixer/crossfade', '0,0');
  const quarters = [RED, GREEN, BLUE, WHITE].map((color) => near(color));
  await expect.poll(async () => quartersOf(await look())).toEqual(quarters);
  await close();

  const again = await openApp([], { dataDir });
  await expect.poll(async () => quartersOf(await again.look())).toEqual(quarters);
});

test('a bad file is explained beside its deck, as text, and the output plays on', async () => {
  const { mixer, shows } = await openApp([solidClip('red')]);
  const alert = () =>
    expect.poll(() => mixer.getByRole('region', { name: 'Deck A' }).getByRole('alert').textContent());
  await drop(mixer, 'A', writeFile('<img src=x>.mp4', 'not a video, only some words'));
  await alert().toContain('<img src=x>.mp4 is not an MP4');
  await drop(mixer, 'A', writeFile('flyer.pdf', ''));
  await alert().toContain('flyer.pdf is not a kind of file');
  await shows(RED);
});

test('a clip pauses and scrubs from the transport, and plays on while the output is closed', async () => {
  const { mixer, look, output } = await openApp([numberedClip('long.mp4', 150)]);
  await control(mixer, '/deck/a/source/play').click();
  await typeValue(mixer, '/deck/a/source/position', 0.5);
  await expect.poll(async () => numberOf(await look())).toBe(75);

  await (await output()).close();
  await mixer.getByRole('button', { name: 'Open output' }).waitFor();
  await control(mixer, '/deck/a/source/loop').locator('select').selectOption('once');
  await control(mixer, '/deck/a/source/play').click();
  await expect.poll(() => mixer.locator('time').textContent()).toBe('0:05.0 / 0:05.0');
  await mixer.getByRole('button', { name: 'Open output' }).click();
  await expect.poll(async () => numberOf(await look())).toBe(149);
});

test('the output is bare, keeps the display awake, and F makes it fill the screen', async () => {
  const { app, mixer, output } = await openApp([solidClip('red')]);
  const page = await output();
  expect(
    await page.evaluate(
      '[document.body.innerText, getComputedStyle(document.querySelector("canvas")).cursor]',
    ),
  ).toEqual(['', 'none']);
  const frame = await app.browserWindow(page);
  expect(await frame.evaluate((window) => window.isMenuBarVisible())).toBe(false);
  expect(
    await app.evaluate(({ powerSaveBlocker }) => [0, 1].some((id) => powerSaveBlocker.isStarted(id))),
  ).toBe(true);

  const width = () => expect.poll(() => page.evaluate('innerWidth'));
  await mixer.keyboard.press('f');
  await width().toBe(1920);
  expect(await page.evaluate('document.querySelector("canvas").width')).toBeLessThanOrEqual(320);
  execFileSync('xdotool', [
    'search',
    '--name',
    '^Moshdeck output$',
    'windowactivate',
    '--sync',
    'key',
    '--window',
    '0',
    'f',
  ]);
  await width().toBeLessThan(1920);

  await mixer.keyboard.press('p');
  await control(mixer, '/mixer/crossfade').waitFor({ state: 'hidden' });
});

test('a camera is picked by name, and an unplugged one holds its last frame and comes back', async () => {
  const { mixer, engine, look } = await openApp([solidClip('red')], {
    flags: ['--use-fake-device-for-media-stream'],
  });
  const plug = await pluggableDevices(engine);
  const isGreen = async () => colorAt(await look(), 0.9, 0.9).map((level) => level > 100);
  await pickSource(mixer, 'A', /fake/);
  await expect.poll(isGreen).toEqual([false, true, false]);

  await plug(false);
  expect(await mixer.getByRole('alert').textContent()).toMatch(/unplugged/);
  expect(await isGreen()).toEqual([false, true, false]);
  await plug(true);
  await mixer.getByRole('alert').waitFor({ state: 'detached' });
});

test('a window can be captured', async () => {
  const { mixer, app, look } = await openApp([pngFile('grey.png', 8, 8, () => [99, 99, 99])]);
  await app.evaluate(
    ({ BrowserWindow }) =>
      void new BrowserWindow({
        title: 'Green room',
        backgroundColor: '#00ff00',
        alwaysOnTop: true,
        x: 0,
        y: 600,
        width: 320,
        height: 200,
      }).loadURL('data:text/html,'),
  );
  await pickSource(mixer, 'A', 'Screen or window…');
  await mixer.getByRole('menuitem', { name: 'Green room' }).click();
  await expect.poll(() => mixer.getByText(/, live$/).count()).toBe(1);
  // Chromium 114 labels captured frames with the wrong colour matrix, which dims pure green.
  await expect.poll(async () => colorAt(await look())).toEqual(near(GREEN, 45));
});

test('effects are reordered by their grip, and sliders answer to keys', async () => {
  const sets = ['invert/on=1', 'brightness/on=1', 'brightness/amount=0.5'].flatMap((set) => [
    '--set',
    `/master/fx/${set}`,
  ]);
  const { mixer, shows } = await openApp([pngFile('black.png', 8, 8, () => BLACK), ...sets]);
  await shows(WHITE);
  const grip = mixer.getByRole('button', { name: 'Move Master Invert' });
  await grip.evaluate((element) => element.scrollIntoView({ block: 'end' }));
  await grip.hover();
  await mixer.mouse.down();
  const { x, y } = (await control(mixer, '/master/fx/brightness/on').boundingBox())!;
  await mixer.mouse.move(x, y + 5);
  await mixer.mouse.up();
  await shows([128, 128, 128]);
  await control(mixer, '/master/fx/brightness/amount').press('PageDown');
  await shows([51, 51, 51]);
});
