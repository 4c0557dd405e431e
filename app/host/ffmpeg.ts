/** The system's ffmpeg, run so that it disturbs nothing. */
import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { homedir, constants as os, setPriority } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { createInterface } from 'node:readline';
import { InputError } from '../model/errors';
import { fileError } from './files';

const INSTALL: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Install it with "brew install ffmpeg"',
  win32: 'Install it with "winget install Gyan.FFmpeg"',
  linux: 'Install the ffmpeg package, as with "sudo apt install ffmpeg"',
};

/** An app that was started from the desktop has a short PATH, or one from before ffmpeg was installed. */
function usualFolders(): string[] {
  if (process.platform !== 'win32')
    return ['/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin', '/usr/bin', '/snap/bin'];
  const { LOCALAPPDATA = '', ProgramData = '', ProgramFiles = '' } = process.env;
  return [
    join(LOCALAPPDATA, 'Microsoft', 'WinGet', 'Links'),
    join(ProgramFiles, 'WinGet', 'Links'),
    join(ProgramData, 'chocolatey', 'bin'),
    join(homedir(), 'scoop', 'shims'),
    join(ProgramFiles, 'ffmpeg', 'bin'),
    'C:\\ffmpeg\\bin',
  ];
}

/** Relative folders are passed over, since one could be a folder of downloaded clips. */
export function findFfmpeg(
  folders = [...(process.env.PATH ?? '').split(delimiter), ...usualFolders()],
): string {
  const name = process.platform === 'win32' ? 'ffmpeg.exe' : 'ffmpeg';
  const found = folders
    .map((folder) => join(folder, name))
    .find((path) => isAbsolute(path) && isProgram(path));
  if (found) return found;
  const install = INSTALL[process.platform] ?? 'Install it from ffmpeg.org';
  throw new InputError(`Converting needs ffmpeg, which was not found. ${install}, then load the clip again.`);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export interface Outcome {
  readonly ok: boolean;
  /** The lines of its standard error. */
  readonly log: readonly string[];
}

/** A damaged file draws a complaint for every frame. */
const MAX_LOG_LINES = 5000;

/** `onLine` hears its standard output. A cancel rejects with the signal's reason, once ffmpeg has let go of its files. */
export async function runFfmpeg(
  program: string,
  args: readonly string[],
  signal: AbortSignal,
  onLine: (line: string) => void = () => {},
): Promise<Outcome> {
  signal.throwIfAborted();
  const child = spawn(program, ['-hide_banner', '-nostdin', ...args], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, AV_LOG_FORCE_NOCOLOR: '1' },
    windowsHide: true,
  });
  try {
    if (child.pid) setPriority(child.pid, os.priority.PRIORITY_LOW);
  } catch {
    // It has ended already, or a sandbox forbids this.
  }

  const log: string[] = [];
  createInterface(child.stdout).on('line', onLine);
  createInterface(child.stderr).on('line', (line) => log.length < MAX_LOG_LINES && log.push(line));
  const kill = (): void => void child.kill('SIGKILL');
  signal.addEventListener('abort', kill);
  const code = await new Promise((resolve, reject) => {
    child.on('close', resolve).on('error', (error) => reject(fileError('run', program, error)));
  }).finally(() => signal.removeEventListener('abort', kill));
  signal.throwIfAborted();
  return { ok: code === 0, log };
}
