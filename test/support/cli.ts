import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { ROOT } from '../../build/paths.mjs';

/** Starts the command. It has no display unless `env` gives it one. */
export function start(args: string[], env = {}) {
  const child = spawn(process.execPath, [join(ROOT, 'build', 'moshdeck.mjs'), ...args], {
    env: { ...process.env, DISPLAY: '', ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (data) => (output.stdout += data));
  child.stderr.on('data', (data) => (output.stderr += data));
  const ended = once(child, 'close').then(([code]) => ({ ...output, code }));
  const stop = () => (child.kill(), ended);
  onTestFinished(async () => void (await stop()));
  async function address() {
    await expect.poll(() => output.stdout).toMatch(/http:\S+\n/);
    return /http:\S+/.exec(output.stdout)![0];
  }
  return { output, ended, stop, address, pid: child.pid };
}

export const moshdeck = (...args: string[]) => start(args).ended;
