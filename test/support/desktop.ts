import { _electron, type Locator, type Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { sandboxFlags } from '../../app/host/chromium-flags';
import { ROOT } from '../../build/paths.mjs';
import { LIGHT, LOOPBACK_ONLY } from './browser';
import { newFolder } from './files';
import { colorAt, decodePng, near } from './pixels';

/** Starts the real app in real Electron, with a light picture, until the test ends. */
export async function openApp(
  args: string[] = [],
  {
    dataDir = newFolder(),
    flags = [] as string[],
    env = {},
    executablePath = process.env.MOSHDECK_TEST_ELECTRON,
  } = {},
) {
  const own = ['--port', '0', '--osc-port', '0', '--data-dir', dataDir, ...LIGHT, ...args];
  const app = await _electron.launch({
    executablePath,
    args: [...sandboxFlags(), ...LOOPBACK_ONLY, ...flags, ROOT, '--', ...own],
    env: { ...process.env, ...env },
  });
  const close = () => app.close();
  onTestFinished(close);

  async function titled(title: string) {
    let found: Page | undefined;
    async function search() {
      for (const page of app.windows()) if ((await page.title().catch(() => '')) === title) found = page;
      return found;
    }
    await expect.poll(search).toBeDefined();
    return found!;
  }
  const output = (id = 1) => titled(id === 1 ? 'Moshdeck output' : `Moshdeck output ${id}`);
  const [mixer, engine] = [await titled('Moshdeck'), await titled('Moshdeck engine')];
  await output();
  await mixer
    .getByText(/^\d+ fps$/)
    .first()
    .waitFor();

  /** What an output window shows. */
  const look = async (id?: number) => decodePng(await (await output(id)).screenshot());
  const shows = (color: number[], u?: number, v?: number) =>
    expect.poll(async () => colorAt(await look(), u, v)).toEqual(near(color, 6));
  return { app, mixer, engine, output, dataDir, look, shows, close };
}

export const control = (mixer: Page, address: string) => mixer.locator(`[data-address="${address}"]`);

export async function typeValue(mixer: Page, address: string, value: number | string) {
  await control(mixer, address).press('Enter');
  await mixer.keyboard.type(`${value}`);
  await mixer.keyboard.press('Enter');
}

/** Drops files from disk, the way a file manager does. */
export async function drop(mixer: Page, on: 'A' | 'B' | Locator, ...files: string[]) {
  const place = typeof on === 'string' ? mixer.getByRole('img', { name: `Deck ${on} preview` }) : on;
  const { x, y, width, height } = (await place.boundingBox())!;
  const session = await mixer.context().newCDPSession(mixer);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: x + width / 2,
      y: y + height / 2,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
  await session.detach();
}

export async function pickSource(mixer: Page, deck: 'A' | 'B', item: string | RegExp) {
  await mixer.getByRole('button', { name: `Deck ${deck} source` }).click();
  await mixer.getByRole('menuitem', { name: item }).first().click();
}

/** Chromium's stand-in camera and microphone cannot be unplugged, so their track is ended as that would end it. */
export async function pluggableDevices(engine: Page) {
  const plug = await engine.evaluateHandle(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    let [track, plugged]: [MediaStreamTrack | undefined, boolean] = [undefined, true];
    navigator.mediaDevices.getUserMedia = async (wanted) => {
      if (!plugged) throw new DOMException('', 'NotFoundError');
      const stream = await open(wanted);
      [track] = stream.getTracks();
      return stream;
    };
    return (to: boolean) => {
      plugged = to;
      if (plugged) return;
      track!.stop();
      track!.dispatchEvent(new Event('ended'));
    };
  });
  return (plugged: boolean) => plug.evaluate((set, to) => set(to), plugged);
}
