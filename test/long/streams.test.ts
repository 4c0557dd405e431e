import jsQR from 'jsqr';
import { expect, onTestFinished, test } from 'vitest';
import { STREAM_FLAGS } from '../../app/host/chromium-flags';
import { launchChromium } from '../support/browser';
import { openApp, pickSource } from '../support/desktop';
import { BLUE, ffmpeg, GREEN, newFolder, quartersPng, RED, WHITE, writeFile } from '../support/files';
import { connect, openHost } from '../support/host';
import { fakeMidi } from '../support/midi';
import { colorAt, decodePng, near, quartersOf } from '../support/pixels';

const SLOW = ['--set', '/render/fps=10'];
const PATIENT = { timeout: 30_000 };

function centreOf(canvas: HTMLCanvasElement) {
  const context = new OffscreenCanvas(9, 9).getContext('2d')!;
  context.drawImage(canvas, 0, 0, 9, 9);
  return [...context.getImageData(4, 4, 1, 1).data.subarray(0, 3)];
}

test("a deck plays another Moshdeck's mix, holds it when that quits, resumes when it is back, and lends it to a sketch", async () => {
  const receiver = await openApp(SLOW);
  const sending = [...SLOW, '--stream-name', 'Stage', '--join', receiver.mixer.url()];
  const sender = await openApp([quartersPng(), ...sending]);
  const { port, hash } = new URL(receiver.mixer.url());
  const program = await connect(Number(port), hash.slice(1));
  program.send({ type: 'new-show', demo: false });
  program.send({ type: 'set', address: '/mixer/crossfade', value: 0 });
  await pickSource(receiver.mixer, 'A', 'Stream: Stage');
  const quarters = async () => quartersOf(await receiver.look());
  const picture = [RED, GREEN, BLUE, WHITE].map((color) => near(color, 12));
  await expect.poll(quarters, PATIENT).toEqual(picture);

  await sender.close();
  await receiver.mixer.getByText('Stage has stopped sending').waitFor();
  expect(await quarters()).toEqual(picture);

  await openApp([ffmpeg('orange.png', '-f lavfi -i color=0xff8000:s=64x36 -frames:v 1'), ...sending]);
  await expect.poll(async () => colorAt(await receiver.look()), PATIENT).toEqual(near([255, 128, 0], 12));

  const code = "pb.setName('Desk'); s0.initStream(pb.list()[0]); src(s0).invert().out()";
  program.send({ type: 'open', deck: 'a', path: writeFile('inverted.hydra', code) });
  await expect.poll(async () => colorAt(await receiver.look()), PATIENT).toEqual(near([0, 127, 255], 12));
  await expect.poll(() => program.state.status.streams.name).toBe('Desk');
}, 180_000);

test('a phone scans the camera code, and its camera is on a deck until there is a new code', async () => {
  // Another loopback address stands in for the machine's address on a network.
  const machine = { ...fakeMidi().machine, addresses: () => ['127.0.0.2'] };
  const host = await openHost(
    ['visual:grid', '--size', '160x90', '--network', ...SLOW],
    newFolder(),
    'browser',
    machine,
  );
  const camera = ffmpeg(
    'camera.y4m',
    '-f lavfi -i color=0x2060e0:s=160x90:r=10 -frames:v 2 -pix_fmt yuv420p',
  );
  const browser = await launchChromium([
    ...Object.entries(STREAM_FLAGS).map(([flag, value]) => `--${flag}=${value}`),
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-video-capture=${camera}`,
  ]);
  onTestFinished(() => browser.close());
  const mixer = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await mixer.goto(host.mixerUrl);
  await mixer.getByRole('button', { name: 'Mappings' }).click();
  const panel = mixer.getByRole('region', { name: 'Network' });
  await panel.getByRole('button', { name: 'Camera' }).click();
  expect(await panel.evaluate((it) => it.scrollHeight - it.clientHeight)).toBe(0);
  const code = decodePng(await mixer.getByRole('img', { name: 'Pairing code' }).screenshot());

  const phone = await browser.newPage({ ignoreHTTPSErrors: true, viewport: { width: 390, height: 700 } });
  await phone.goto(jsQR(new Uint8ClampedArray(code.data), code.width, code.height)!.data);
  await phone.getByRole('button', { name: 'Send' }).click();
  await phone.getByText('Ready. Choose Phone').waitFor();
  await pickSource(mixer, 'A', 'Stream: Phone');
  await phone.getByText('Live as Phone.').waitFor();
  const preview = mixer.getByRole('img', { name: 'Deck A preview' });
  await expect.poll(async () => preview.evaluate(centreOf), PATIENT).toEqual(near([0x20, 0x60, 0xe0], 16));

  await panel.getByRole('button', { name: 'New code' }).click();
  await phone.getByText('This code is out of date').waitFor();
  await mixer.getByText('Phone has stopped sending').waitFor();
}, 120_000);
