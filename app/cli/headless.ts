/** Opens a page with no window, in Electron or in the system's Chromium. */
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GRAPHICS_FLAGS, sandboxFlags } from '../host/chromium-flags';
import { InputError } from '../model/errors';
import {
  electronEnvironment,
  findChromium,
  hasDisplay,
  installedElectron,
  obtainElectron,
  onPath,
  testRuntime,
} from './runtimes';

export interface Headless {
  /** Resolves, with its last words, if it stops. */
  readonly stopped: Promise<string>;
  close(): Promise<void>;
}

/** Nothing but loopback can be reached. */
const OFFLINE_FLAGS = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-features=MediaRouter',
  '--no-first-run',
];

/** The program and its arguments, up to the page's address. */
export function headlessCommand(useTestRuntime: boolean): (flags: string[]) => string[] {
  const chromium = useTestRuntime ? undefined : findChromium();
  if (chromium && !(hasDisplay() && installedElectron())) {
    const egl = process.platform === 'linux' ? ['--use-angle=gl-egl'] : [];
    return (flags) => [chromium, '--headless', '--remote-debugging-pipe', '--enable-gpu', ...egl, ...flags];
  }
  const electron = useTestRuntime ? testRuntime() : obtainElectron();
  if (!electron) {
    throw new InputError(
      'This needs Electron, which could not be downloaded, or Chromium or Chrome on the PATH.',
    );
  }
  const xvfb = hasDisplay() ? undefined : onPath('xvfb-run');
  const start = xvfb ? [xvfb, '--auto-servernum', electron] : [electron];
  const display = hasDisplay() || xvfb ? [] : ['--ozone-platform=headless'];
  return (flags) => [...start, ...display, ...flags, join(__dirname, 'headless.cjs')];
}

export function openHeadless(command: (flags: string[]) => string[], flags: string[], url: string): Headless {
  const profile = mkdtempSync(join(tmpdir(), 'moshdeck-'));
  const graphics = GRAPHICS_FLAGS.map((flag) => `--${flag}`);
  const [program, ...args] = command([
    ...sandboxFlags(),
    ...graphics,
    ...OFFLINE_FLAGS,
    ...flags,
    `--user-data-dir=${profile}`,
  ]);
  const grouped = process.platform !== 'win32';
  // Both kinds of browser quit when the extra pipes close, so none outlives us however we end.
  const child = spawn(program!, [...args, url], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    env: electronEnvironment(),
    detached: grouped,
  });

  let log = '';
  child.stderr!.on('data', (data: Buffer) => (log = (log + data.toString()).slice(-2000)));
  const stopped = new Promise<string>((resolve) => {
    child.on('error', ({ message }) => resolve(message));
    child.on('exit', () => resolve(log.trim().split('\n').at(-1)!));
  });

  return {
    stopped,
    async close() {
      try {
        process.kill(grouped ? -child.pid! : child.pid!, 'SIGKILL');
      } catch {
        // It has stopped already.
      }
      await stopped;
      for (const pipe of child.stdio) pipe?.destroy();
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
