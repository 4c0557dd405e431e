import { _electron, type Page } from 'playwright-core';
import { expect } from 'vitest';
import { sandboxFlags } from '../../app/host/chromium-flags';
import { ROOT } from '../../build/paths.mjs';
import { LOOPBACK_ONLY } from './browser';
import { newFolder } from './files';
import { decodePng } from './pixels';

/** Starts the real app in real Electron. */
export async function launchApp(args: string[] = [], { dataDir = newFolder(), flags = [] as string[] } = {}) {
  const app = await _electron.launch({
    executablePath: process.env.MOSHDECK_TEST_ELECTRON,
    args: [
      ...sandboxFlags(),
      ...LOOPBACK_ONLY,
      ...flags,
      ROOT,
      '--',
      '--port',
      '0',
      '--data-dir',
      dataDir,
      ...args,
    ],
  });
  async function find(matches: (url: string) => boolean) {
    const found = () => app.windows().find((page) => !page.isClosed() && matches(page.url()));
    await expect.poll(found).toBeDefined();
    return found()!;
  }
  const mixer = await find((url) => url.startsWith('http://127.0.0.1'));
  const engine = await find((url) => url.includes('engine.html'));
  const output = () => find((url) => url === 'about:blank');
  await output();
  await mixer
    .getByText(/^\d+ fps$/)
    .first()
    .waitFor();
  return {
    app,
    mixer,
    engine,
    output,
    dataDir,
    /** What the output window shows. */
    look: async () => decodePng(await (await output()).screenshot()),
    close: () => app.close(),
  };
}

export const control = (mixer: Page, address: string) => mixer.locator(`[data-address="${address}"]`);

export async function typeValue(mixer: Page, address: string, value: number | string) {
  await control(mixer, address).press('Enter');
  await mixer.keyboard.type(`${value}`);
  await mixer.keyboard.press('Enter');
}

/** Drops files from disk, the way a file manager does. */
export async function drop(mixer: Page, deck: 'A' | 'B', ...files: string[]) {
  const { x, y } = (await mixer.getByRole('img', { name: `Deck ${deck} preview` }).boundingBox())!;
  const session = await mixer.context().newCDPSession(mixer);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: x + 60,
      y: y + 60,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
  await session.detach();
}

export async function pickSource(mixer: Page, deck: 'A' | 'B', item: string | RegExp) {
  await mixer.getByRole('button', { name: `Deck ${deck} source` }).click();
  await mixer.getByRole('menuitem', { name: item }).first().click();
}
