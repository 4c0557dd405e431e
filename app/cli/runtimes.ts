/** Finds the programs that can run our pages. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { InputError } from '../model/errors';
import { ROOT } from './command';

const ELECTRON_PACKAGE = join(ROOT, 'node_modules', 'electron');
const DOWNLOAD_MS = 10 * 60_000;

const ELECTRON_NAMES: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe',
};

const CHROMIUM_NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
];
const CHROMIUM_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

export function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

export const findChromium = (): string | undefined =>
  CHROMIUM_NAMES.map(onPath).find(Boolean) ?? CHROMIUM_PLACES.find(existsSync);

export function installedElectron(): string | undefined {
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(ELECTRON_PACKAGE, 'dist');
  const path = join(folder, ELECTRON_NAMES[process.platform] ?? 'electron');
  return existsSync(path) ? path : undefined;
}

/** Electron's package fetches its binary on first use, rather than when it is installed. */
export function obtainElectron(): string | undefined {
  if (installedElectron() || process.env.ELECTRON_OVERRIDE_DIST_PATH) return installedElectron();
  const { version } = JSON.parse(readFileSync(join(ELECTRON_PACKAGE, 'package.json'), 'utf8')) as {
    version: string;
  };
  console.error(`Downloading Electron ${version}. This happens once.`);
  spawnSync(process.execPath, [join(ELECTRON_PACKAGE, 'install.js')], {
    stdio: 'ignore',
    timeout: DOWNLOAD_MS,
  });
  return installedElectron();
}

export function testRuntime(): string {
  const script = join(ROOT, 'build', 'test-runtime.mjs');
  const { status, stdout } = spawnSync(process.execPath, [script], { stdio: ['ignore', 'pipe', 'inherit'] });
  if (status !== 0) throw new InputError('The test runtime could not be set up.');
  return stdout.toString().trim();
}

/** Editors built on Electron set a variable in their terminals that would turn ours into plain Node. */
export const electronEnvironment = (): NodeJS.ProcessEnv => ({
  ...process.env,
  ELECTRON_RUN_AS_NODE: undefined,
});
