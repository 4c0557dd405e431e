/** Finds the programs that can run our pages. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { InputError } from '../model/errors';
import { ROOT } from './command';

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

/** In an installed copy, npm usually puts it beside us rather than inside. */
function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(__filename).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

export function installedElectron(): string | undefined {
  const home = electronPackage();
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? (home && join(home, 'dist'));
  if (!folder) return undefined;
  const path = join(folder, ELECTRON_NAMES[process.platform] ?? 'electron');
  return existsSync(path) ? path : undefined;
}

/** Electron's package fetches its binary on first use, rather than when it is installed. */
export function obtainElectron(): string | undefined {
  const home = electronPackage();
  if (!home || installedElectron() || process.env.ELECTRON_OVERRIDE_DIST_PATH) return installedElectron();
  const { version } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8')) as {
    version: string;
  };
  console.error(`Downloading Electron ${version}. This happens once.`);
  spawnSync(process.execPath, [join(home, 'install.js')], {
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
