/** What the parts of the running app cost the output, and how long a launch and a recovery take. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sandboxFlags } from '../../app/host/chromium-flags';
import { ROOT } from '../../build/paths.mjs';
import { LOOPBACK_ONLY } from '../support/browser';
import { killGpuProcess, watchContext } from '../support/gpu-faults';
import { median, round, withApp } from './app';

const FULL = ['--set', '/render/quality=full'];
const percentLost = (rate: number, from: number) => round(100 * (1 - rate / from));

/** The median frame rates without a part of the app and with it, in turns, so that both meet the same machine. */
async function inTurns(
  turns: number,
  setPart: (on: boolean) => Promise<unknown>,
  rate: () => Promise<number>,
) {
  const [off, on]: number[][] = [[], []];
  for (let turn = 0; turn < turns; turn++) {
    for (const rates of [off, on]) {
      await setPart(rates === on);
      await sleep(1500);
      rates.push(await rate());
    }
  }
  return [median(off), median(on)];
}

/** The demo, too large to reach the refresh rate, with the mixer open and with an empty page in its place. */
const mixerCost = (rounds: number) =>
  withApp(['--size', '960x540', ...FULL], async ({ app, mixer, fps }) => {
    const [window, url] = [await app.browserWindow(mixer), mixer.url()];
    const setMixer = (on: boolean) =>
      window.evaluate((own, address) => own.loadURL(address), on ? url : 'data:text/html,');
    const [closed, open] = await inTurns(2 * rounds, setMixer, () => fps(2));
    return {
      name: 'mixer',
      fpsOpen: round(open),
      fpsClosed: round(closed),
      percentCost: percentLost(open, closed),
    };
  });

/** A heavy visual on air, with and without the same one on the other deck. */
const offAirCost = (rounds: number) =>
  withApp(['visual:liquid', '--size', '1280x720', ...FULL], async ({ send, fps }) => {
    const setDeck = (on: boolean) =>
      send({ type: 'load', deck: 'b', source: on ? { kind: 'visual', name: 'liquid' } : null });
    const [alone, both] = await inTurns(Math.ceil(rounds / 2), setDeck, () => fps(3));
    return {
      name: 'off-air deck',
      fpsAlone: round(alone),
      fpsWithIt: round(both),
      percentCost: percentLost(both, alone),
    };
  });

const scaling = () =>
  withApp(FULL, async ({ set, fps }) => {
    const row: Record<string, string | number> = { name: 'ms a megapixel' };
    for (const height of [360, 720, 1080, 2160]) {
      await set('/render/width', (height * 16) / 9);
      await set('/render/height', height);
      await sleep(2000);
      row[`${height}p`] = round(1000 / (await fps(4)) / ((height * height * 16) / 9e6));
    }
    return row;
  });

/** From the fault to the first frame of the demo with something in it. The slowest of the rounds counts. */
const recovery = (rounds: number) =>
  withApp([], async ({ app, engine, frames }) => {
    const context = await watchContext(engine);
    await frames.evaluate((log) => (log.watching = true));
    async function after(fault: () => Promise<unknown>) {
      const before = await context.evaluate(({ restored }) => restored);
      const start = Date.now();
      await fault();
      await engine.waitForFunction(([own, count]) => own.restored > count, [context, before] as const, {
        polling: 20,
      });
      await sleep(3000);
      const [{ restoredAt }, { seen }] = [await context.jsonValue(), await frames.jsonValue()];
      return (seen.find(({ at, lit }) => lit && at >= restoredAt)?.done ?? Infinity) - start;
    }
    const [lost, killed]: number[][] = [[], []];
    for (let turn = 0; turn < Math.ceil(rounds / 2); turn++) {
      lost.push(await after(() => context.evaluate(({ lose }) => lose())));
      killed.push(await after(() => killGpuProcess(app)));
    }
    return { name: 'recovery', lostContextMs: Math.max(...lost), deadGpuProcessMs: Math.max(...killed) };
  });

/** From starting the process until it has written that its first frame is out. */
async function launchMs(args: (folder: string) => string[], file: string, sign: string) {
  const folder = mkdtempSync(join(tmpdir(), 'moshdeck-launch-'));
  const flags = [...sandboxFlags(), ...LOOPBACK_ONLY, ...args(folder)];
  const start = performance.now();
  const child = spawn(process.env.MOSHDECK_TEST_ELECTRON!, flags, { stdio: 'ignore' });
  const path = join(folder, file);
  while (!existsSync(path) || !readFileSync(path, 'utf8').includes(sign)) await sleep(10);
  const ms = performance.now() - start;
  child.kill();
  await once(child, 'exit');
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  return ms;
}

function emptyApp(folder: string) {
  const code = `const { app, BrowserWindow } = require('electron');
    app.setPath('userData', __dirname);
    app.whenReady().then(async () => {
      const window = new BrowserWindow();
      await window.loadURL('about:blank');
      await window.webContents.executeJavaScript('new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))');
      require('fs').writeFileSync(__dirname + '/done', 'drawn');
    });`;
  writeFileSync(join(folder, 'main.cjs'), code);
  return [join(folder, 'main.cjs')];
}

async function launch(rounds: number) {
  const [empty, own]: number[][] = [[], []];
  const moshdeck = (folder: string) => [ROOT, '--', '--port', '0', '--osc-port', '0', '--data-dir', folder];
  for (let turn = 0; turn < Math.ceil(rounds / 2); turn++) {
    empty.push(await launchMs(emptyApp, 'done', 'drawn'));
    own.push(await launchMs(moshdeck, 'logs/moshdeck.log', 'first frame'));
  }
  return {
    name: 'launch',
    ms: round(median(own)),
    emptyMs: round(median(empty)),
    ratio: round(median(own) / median(empty)),
  };
}

export const wholeApp = async (rounds: number) => [
  await mixerCost(rounds),
  await offAirCost(rounds),
  await scaling(),
  await recovery(rounds),
  await launch(rounds),
];
