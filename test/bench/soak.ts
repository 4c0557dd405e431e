/** Plays at random for a long time, and says whether anything grows. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import WebSocket from 'ws';
import { encodeMessage } from '../../app/host/control/osc-codec';
import type { Meters } from '../../app/model/protocol';
import { createRandom } from '../../app/model/random';
import plugin from '../../presets/templates/plugin.js.txt';
import { median, round, withApp } from './app';

const STEP_MS = 250;
/** The engine keeps idle textures for 240 frames, in case they are wanted again. */
const SETTLE_MS = 20_000;
/** Caches fill during the first half. From then on, nothing may grow by more than this share. */
const MOST_GROWTH = {
  megabytes: 0.1,
  engineHeap: 0.1,
  mixerHeap: 0.1,
  handles: 0.03,
  gpuObjects: 0.03,
  gpuMegabytes: 0.1,
};
const SMALL = ['--size', '320x180', '--set', '/render/fps=15', '--set', '/render/quality=full'];

function writeSources(folder: string) {
  const write = (name: string, text: string) => (writeFileSync(join(folder, name), text), join(folder, name));
  const clip = join(folder, 'clip.mp4');
  execFileSync('ffmpeg', [
    '-v',
    'error',
    '-f',
    'lavfi',
    '-i',
    'testsrc2=s=320x180:d=2',
    '-pix_fmt',
    'yuv420p',
    clip,
  ]);
  return [
    { kind: 'clip', path: clip },
    {
      kind: 'shader',
      path: write('a.frag', 'void mainImage(out vec4 c, vec2 p) { c = vec4(sin(iTime + p.xyx / 40.0), 1); }'),
    },
    { kind: 'sketch', path: write('b.hydra', 'osc(20).modulate(o0).out(); setInterval(() => {}, 50)') },
    {
      kind: 'image',
      path: write(
        'c.svg',
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 9"><circle r="6" fill="red"/></svg>',
      ),
    },
    { kind: 'plugin', path: write('d.js', plugin.replaceAll('__NAME__', 'soak')) },
    { kind: 'scene', path: 'factory:techno.scene' },
    ...['tunnel', 'matrix', 'text', 'quark'].map((name) => ({ kind: 'visual', name })),
  ];
}

/** In megabytes, with the garbage collected. */
export async function heapOf(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return round(usedSize / 2 ** 20);
}

/** Says what has gone on growing. */
export function growthIn(rows: Record<keyof typeof MOST_GROWTH, number>[]) {
  return (Object.keys(MOST_GROWTH) as (keyof typeof MOST_GROWTH)[]).flatMap((name) => {
    const early = Math.max(...rows.slice(0, rows.length / 2).map((row) => row[name]));
    const last = rows.at(-1)![name];
    return last > early * (1 + MOST_GROWTH[name]) ? `${name} grew from ${early} to ${last}.` : [];
  });
}

export async function soak(seconds: number) {
  const folder = mkdtempSync(join(tmpdir(), 'moshdeck-soak-'));
  const sources = writeSources(folder);
  return withApp(
    [...SMALL, '--map', 'generic', '--include', folder],
    async ({ app, mixer, engine, oscPort }) => {
      const { host, hash } = new URL(mixer.url());
      const [socket, udp, random] = [
        new WebSocket(`ws://${host}/socket?token=${hash.slice(1)}`),
        createSocket('udp4'),
        createRandom(9),
      ];
      const trouble = new Set<string>();
      let meters: Meters | undefined;
      socket.on('message', (data: Buffer) => {
        const message = JSON.parse(data.toString());
        meters = message.meters ?? meters;
        if (message.type === 'refused') trouble.add(message.reason);
        for (const { path, value } of message.patches ?? [])
          if (value && ['error', 'notices'].includes(path.at(-1))) trouble.add(JSON.stringify(value));
      });
      await once(socket, 'open');
      const send = (message: object) => socket.send(JSON.stringify(message));
      const set = (address: string, value: number | boolean) => send({ type: 'set', address, value });
      const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)];
      const moves = [
        () => send({ type: 'load', deck: pick(['a', 'b']), source: pick(sources) }),
        () =>
          set(
            `/presets/${pick(['a/effects', 'b/effects', 'master/effects', 'a/source', 'b/source'])}/next`,
            true,
          ),
        () => udp.send(encodeMessage('/mixer/crossfade', 'f', random()), oscPort, '127.0.0.1'),
        () =>
          send({
            type: 'gesture',
            input: { kind: 'cc', number: 1 + Math.floor(random() * 8), channel: 1 },
            level: random(),
          }),
      ];

      /** Taken in one and the same state each time, so that only what has leaked can differ. */
      async function sample() {
        for (const bank of ['a', 'b', 'master']) set(`/presets/${bank}/effects/1`, true);
        for (const deck of ['a', 'b'])
          send({ type: 'load', deck, source: { kind: 'visual', name: 'tunnel' } });
        set('/mixer/crossfade', 0);
        await sleep(seconds < 60 ? 1000 : SETTLE_MS);
        const [engineHeap, mixerHeap] = [await heapOf(engine), await heapOf(mixer)];
        const processes = await app.evaluate(({ app: { getAppMetrics } }) => getAppMetrics());
        const open = ({ pid }: { pid: number }) =>
          existsSync(`/proc/${pid}/fd`) ? readdirSync(`/proc/${pid}/fd`).length : 0;
        return {
          megabytes: Math.round(processes.reduce((sum, { memory }) => sum + memory.workingSetSize / 1024, 0)),
          engineHeap,
          mixerHeap,
          handles: processes.reduce((sum, each) => sum + open(each), 0),
          gpuObjects: meters!.load!.objects,
          gpuMegabytes: Math.round(meters!.load!.megabytes),
          fps: meters!.fps,
        };
      }

      const [parts, rows] = [seconds < 60 ? 2 : 6, []] as [
        number,
        (Awaited<ReturnType<typeof sample>> & { seconds: number; usualFps: number })[],
      ];
      for (let part = 1; part <= parts; part++) {
        const rates = [];
        for (let step = 0; step < (1000 * seconds) / parts / STEP_MS; step++) {
          pick(moves)();
          await sleep(STEP_MS);
          rates.push(meters?.fps ?? 0);
        }
        rows.push({ seconds: (part * seconds) / parts, ...(await sample()), usualFps: median(rates) });
      }
      socket.close();
      udp.close();
      return { rows, trouble: [...trouble] };
    },
  ).finally(() => rmSync(folder, { recursive: true }));
}
