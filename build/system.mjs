/** What the tests need from the system: its packages, an Electron, and a display of their own. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';

/** By their Debian names. */
export const PACKAGES = [
  'chromium',
  'cmake',
  'dbus-daemon',
  'ffmpeg',
  'fonts-dejavu-core',
  'g++',
  'gstreamer1.0-pipewire',
  'gstreamer1.0-plugins-base',
  'gstreamer1.0-tools',
  'libasound2',
  'libegl1',
  'libgl1-mesa-dri',
  'libgles2',
  'libgtk-3-0',
  'liblo-tools',
  'libpipewire-0.3-dev',
  'make',
  'openbox',
  'pipewire',
  'pkg-config',
  'wireplumber',
  'xauth',
  'xdotool',
  'xvfb',
];

/** @param {string[]} wanted */
export function requirePackages(wanted = PACKAGES) {
  const listed = spawnSync('dpkg-query', ['-W', '-f', '${db:Status-Status} ${Package} ${Provides}\n'], {
    encoding: 'utf8',
  });
  if (listed.error)
    return console.error(`This is not Debian, so see to the like of these yourself: ${wanted.join(' ')}`);
  const installed = listed.stdout.split('\n').filter((line) => line.startsWith('installed '));
  const present = new Set(installed.flatMap((line) => line.split(/[ ,]+/)));
  const missing = wanted.filter((name) => !present.has(name));
  if (missing.length === 0) return;

  const install = ['install', '-y', '--no-install-recommends', ...missing];
  if (process.getuid?.() !== 0) {
    console.error(
      `Some system packages are missing. Run this, then try again:\n\n  sudo apt-get ${install.join(' ')}\n`,
    );
    process.exit(1);
  }
  console.error(`Installing ${missing.join(', ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const args of [['update'], install])
    execFileSync('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 'ignore', 2] });
}

/** Starts a virtual display with a window manager, so that no test opens a window on the real one. */
export async function startDisplay() {
  if (process.platform !== 'linux') return;
  const args = ['-displayfd', '3', '-screen', '0', '1920x1080x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  const pipe = /** @type {import('node:stream').Readable} */ (server.stdio[3]);
  const [number] = await once(pipe, 'data');
  process.env.DISPLAY = `:${String(number).trim()}`;
  delete process.env.WAYLAND_DISPLAY;
  // The window manager ends with its display.
  spawn('openbox', { stdio: 'ignore' }).unref();
  process.on('exit', () => server.kill());
}

/** The official Electron if the app has downloaded it, and otherwise the test runtime. */
export function findElectron() {
  const official = join(ROOT, 'node_modules', 'electron', 'dist', 'electron');
  if (existsSync(official)) return official;
  const script = join(ROOT, 'build', 'test-runtime.mjs');
  return execFileSync(process.execPath, [script], { encoding: 'utf8', stdio: ['ignore', 'pipe', 2] }).trim();
}
