/** The real app in Electron, with both windows open, for the benchmarks that time the whole of it. */
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron } from 'playwright-core';
import WebSocket from 'ws';
import { sandboxFlags } from '../../app/host/chromium-flags';
import { ROOT } from '../../build/paths.mjs';
import { LOOPBACK_ONLY } from '../support/browser';

export const median = (values: number[]) => [...values].sort((x, y) => x - y)[values.length >> 1];
export const round = (value: number) => Number(value.toFixed(2));

export async function withApp<T>(
  args: string[],
  work: (app: Awaited<ReturnType<typeof open>>) => Promise<T>,
) {
  const dataDir = mkdtempSync(join(tmpdir(), 'moshdeck-bench-'));
  const opened = await open(['--port', '0', '--osc-port', '0', '--data-dir', dataDir, ...args]);
  try {
    return await work(opened);
  } finally {
    await opened.app.close();
    rmSync(dataDir, { recursive: true, force: true });
  }
}

async function open(args: string[]) {
  const app = await _electron.launch({
    executablePath: process.env.MOSHDECK_TEST_ELECTRON,
    args: [...sandboxFlags(), ...LOOPBACK_ONLY, ROOT, '--', ...args],
  });
  const page = (name: string) => app.windows().find((window) => window.url().includes(name));
  while (!page('mixer') || !page('engine') || !page('blank')) await sleep(50);
  const { host, hash } = new URL(page('mixer')!.url());
  const get = async (path: string) => (await fetch(`http://${host}${path}`)).json();

  /** Connected only for the moment, so that it is no further reader for the host to serve. */
  async function send(command: object) {
    const socket = new WebSocket(`ws://${host}/socket?token=${hash.slice(1)}`);
    await once(socket, 'open');
    socket.send(JSON.stringify(command));
    socket.close();
    await once(socket, 'close');
  }

  // Every frame for an output is handed over by this call.
  const frames = await page('engine')!.evaluateHandle(() => {
    const log = { count: 0, watching: false, seen: [] as { at: number; done: number; lit: boolean }[] };
    const { transferToImageBitmap } = OffscreenCanvas.prototype;
    OffscreenCanvas.prototype.transferToImageBitmap = function (this: OffscreenCanvas) {
      log.count++;
      if (log.watching) {
        const [at, gl, pixel] = [Date.now(), this.getContext('webgl2')!, new Uint8Array(4)];
        const reading = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING);
        gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
        gl.readPixels(this.width >> 2, this.height >> 2, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
        gl.bindFramebuffer(gl.READ_FRAMEBUFFER, reading);
        log.seen.push({ at, done: Date.now(), lit: pixel[0] + pixel[1] + pixel[2] > 0 });
      }
      return transferToImageBitmap.call(this);
    };
    return log;
  });

  async function fps(seconds: number) {
    const read = () => frames.evaluate(({ count }) => ({ count, at: performance.now() }));
    const before = await read();
    await sleep(1000 * seconds);
    const after = await read();
    return (1000 * (after.count - before.count)) / (after.at - before.at);
  }

  await sleep(2000);
  return {
    app,
    host,
    mixer: page('mixer')!,
    engine: page('engine')!,
    frames,
    fps,
    get,
    send,
    set: (address: string, value: number | boolean | string) => send({ type: 'set', address, value }),
    oscPort: (await get('/?HOST_INFO')).OSC_PORT as number,
  };
}
