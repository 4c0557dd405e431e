import { onTestFinished } from 'vitest';
import { launchChromium, LIGHT } from './browser';
import { start } from './cli';
import { newFolder } from './files';

/** Runs `moshdeck serve` and opens its mixer in Chromium, until the test ends. */
export async function openTab(args: string[] = [], flags: string[] = []) {
  const dataDir = newFolder();
  const own = '--no-open --port 0 --osc-port 0 --data-dir'.split(' ');
  const server = start(['serve', ...own, dataDir, ...LIGHT, ...args]);
  const browser = await launchChromium(flags);
  onTestFinished(() => browser.close());
  const mixer = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await mixer.goto(await server.address());
  await mixer
    .getByText(/^\d+ fps$/)
    .first()
    .waitFor();
  return { mixer, server, browser, dataDir };
}
