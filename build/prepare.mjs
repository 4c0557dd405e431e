/** Brings a checkout up to date: its packages, bundles and addon. It talks on stderr only, to keep JSON clean. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildAddon } from './addon.mjs';
import { bundledPackages, NOTICES, noticesText } from './notices.mjs';
import { DIST, ROOT } from './paths.mjs';

const SOURCES = ['app', 'renderer', 'shaders', 'presets', 'build'];

/** @param {string} path */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** An install may leave the development packages out, as it does when NODE_ENV is production. */
export const hasBuildTools = () => existsSync(join(ROOT, 'node_modules', 'esbuild'));

export function installPackages() {
  // npm writes this file last, so it also tells that an install was finished.
  const installedAt = changedAt(join(ROOT, 'node_modules', '.package-lock.json'));
  if (hasBuildTools() && installedAt >= changedAt(join(ROOT, 'package-lock.json'))) return;
  console.error('Installing packages…');
  const args = ['ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  // An npm command that led here, such as `npm pack --dry-run`, hands its options down.
  args.push('--no-dry-run', '--no-global');
  const { status } = spawnSync('npm', args, {
    cwd: ROOT,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) throw new Error('"npm ci" failed. Check the network connection and try again.');
}

function fingerprint() {
  const inside = SOURCES.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, String(name))),
  );
  const hash = createHash('sha256');
  for (const name of ['package.json', 'package-lock.json', ...inside])
    hash.update(`${name} ${changedAt(join(ROOT, name))}\n`);
  return hash.digest('hex');
}

export async function refreshBundles() {
  const [stamp, current] = [join(DIST, 'built-from'), fingerprint()];
  if (changedAt(stamp) && readFileSync(stamp, 'utf8') === current) return;
  await (await import('./bundle.mjs')).bundle();
  writeFileSync(join(DIST, NOTICES), noticesText(bundledPackages(DIST)));
  writeFileSync(stamp, current);
}

export async function prepare() {
  installPackages();
  await refreshBundles();
  buildAddon();
}
