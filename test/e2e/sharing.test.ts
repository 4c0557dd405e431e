import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { start } from '../support/cli';
import { control, openApp, pickSource } from '../support/desktop';
import {
  BLUE,
  GREEN,
  newFolder,
  pngFile,
  quartersPng,
  RED,
  solidClip,
  solidJpeg,
  WHITE,
} from '../support/files';
import { launchChromium } from '../support/browser';
import { huffClient, packet } from '../support/huff';
import { startPipeWire } from '../support/pipewire';
import { colorAt, decodePng, difference, near, quartersOf } from '../support/pixels';

let pipewire: Awaited<ReturnType<typeof startPipeWire>>;
beforeAll(async () => void (pipewire = await startPipeWire()));
afterAll(() => pipewire.stop());

const FULL = ['--set', '/render/quality=full'];

test('--share sends the mix to GStreamer pixel for pixel, and follows a resize and a restart of the daemon', async () => {
  const picture = pngFile('noise.png', 320, 180, (x, y) => [(x * 7 + y) % 256, (x * y) % 256, y]);
  const { mixer } = await openApp([picture, ...FULL, '--share', 'Night'], { env: pipewire.env });
  const apart = async () =>
    difference(await pipewire.receive('Night', 3), decodePng(readFileSync(picture))).max;
  await mixer.keyboard.press('o');
  await mixer.getByText(/Night 320×180, .*CPU path, \d+ dropped/).waitFor();
  await expect.poll(apart).toBe(0);

  await pipewire.restart();
  await expect.poll(apart).toBe(0);
  // Larger than the screen, which a window might be held to.
  await mixer.getByLabel('Render size').selectOption('2560×1440');
  await mixer.getByText(/Night 2560×1440/).waitFor();
  expect(await pipewire.receive('Night')).toMatchObject({ width: 2560, height: 1440 });
});

test('sharing keeps alpha and flips if asked, and nothing is painted while it is off', async () => {
  const half = pngFile('half.png', 320, 180, (_, y) => (y < 90 ? RED : [0, 0, 0, 0]));
  const { app, mixer, engine, shows } = await openApp([half, ...FULL], { env: pipewire.env });
  const paints = await (
    await app.browserWindow(engine)
  ).evaluateHandle(({ webContents }) => {
    const seen = { count: 0 };
    webContents.on('paint', () => seen.count++);
    return seen;
  });
  await mixer.keyboard.press('b');
  await expect.poll(() => mixer.getByText('Blackout').count()).toBe(2);
  await mixer.keyboard.press('b');
  await shows(RED, 0.5, 0.25);
  expect(await paints.evaluate(({ count }) => count)).toBeLessThan(3);

  const topAndBottom = async () => {
    const { data } = await pipewire.receive('Moshdeck', 3);
    return [[...data.subarray(0, 4)], [...data.subarray(-4)]];
  };
  await mixer.keyboard.press('o');
  await control(mixer, '/share/on').click();
  await expect.poll(topAndBottom).toEqual([
    [...RED, 255],
    [0, 0, 0, 255],
  ]);
  await control(mixer, '/share/alpha').click();
  await control(mixer, '/share/flip').click();
  await expect
    .poll(() => topAndBottom().catch(String))
    .toEqual([
      [0, 0, 0, 0],
      [...RED, 255],
    ]);
});

test('with no daemon, the app plays, and it and doctor say what is missing', async () => {
  const env = { XDG_RUNTIME_DIR: newFolder(), PIPEWIRE_RUNTIME_DIR: newFolder() };
  const { mixer, shows } = await openApp([solidClip('red'), '--share', 'Night'], { env });
  await shows(RED);
  await mixer.keyboard.press('o');
  expect(await mixer.getByRole('region', { name: 'Sharing' }).getByRole('alert').textContent()).toMatch(
    /PipeWire/,
  );
  const findings = JSON.parse((await start(['doctor', '--json', '--port', '0'], env).ended).stdout);
  expect(findings).toContainEqual({
    name: 'PipeWire',
    ok: false,
    detail: expect.stringMatching(/PipeWire/),
    fix: expect.stringMatching(/\w/),
  });
});

test("huff's Syphon and Spout packets, and bare frames, reach the publisher", async () => {
  const server = start(['serve', '--no-open', '--port', '0', '--data-dir', newFolder()], pipewire.env);
  const { port } = new URL(await server.address());
  const viewer = await huffClient(port, 'canvas');
  const quarters = decodePng(readFileSync(quartersPng())).data;
  const flat = (color: number[]) => Buffer.alloc(quarters.length, Buffer.from([...color, 255]));
  for (const [hello, message, expected] of [
    ['syphon-sender', packet('HUFFSYPH', 64, 36, quarters), [RED, GREEN, BLUE, WHITE]],
    ['index', packet('HUFFSPOUT', 64, 36, flat(BLUE)), [BLUE, BLUE, BLUE, BLUE]],
    [{ role: 'spout-sender', width: 64, height: 36 }, flat(GREEN), [GREEN, GREEN, GREEN, GREEN]],
  ] as const) {
    const { socket } = await huffClient(port, hello);
    const sending = setInterval(() => socket.send(message), 30);
    await expect
      .poll(async () => quartersOf(await pipewire.receive('huff', 2)))
      .toEqual(expected)
      .finally(() => clearInterval(sending));
  }
  expect(viewer.frames).toEqual([]);
});

test("the viewer page shows the mix in a browser, and a sender's frames play on a deck", async ({
  onTestFinished,
}) => {
  const { mixer, shows } = await openApp([solidClip('red')]);
  const { origin, port } = new URL(mixer.url());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const viewer = await browser.newPage({ viewport: { width: 320, height: 180 } });
  await viewer.goto(`${origin}/viewer`);
  const viewed = () => expect.poll(async () => colorAt(decodePng(await viewer.screenshot())));
  await viewed().toEqual(near(RED, 8));

  await pickSource(mixer, 'A', 'Frame relay');
  await mixer.getByText('Waiting for a sender').waitFor();
  const sender = await huffClient(port, 'index');
  sender.socket.send(readFileSync(solidJpeg('blue')));
  await shows(BLUE);
  await control(mixer, '/master/fx/invert/on').click();
  await viewed().toEqual(near([255, 255, 0], 8));
  expect(await mixer.getByRole('alert').textContent()).toMatch(/sender has stopped/);
});
