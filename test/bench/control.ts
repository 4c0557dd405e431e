/** How soon a control message shows, and what a flood of them costs. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { encodeMessage } from '../../app/host/control/osc-codec';
import { createRandom } from '../../app/model/random';
import { median, round, withApp } from './app';

const RATE = 5000;
const ADDRESSES = ['/mixer/crossfade', '/deck/a/opacity', '/deck/b/source/glow', '/deck/a/source/swirl'];
/** The demo, too large to reach the refresh rate here, so that no cost can hide in idle time. */
const BUSY = ['--size', '960x540', '--set', '/render/quality=full'];

/** Counts the frames from sending a blackout, or its end, to the first that shows it. */
export const latency = (rounds: number) =>
  withApp(
    [
      '--size',
      '480x270',
      '--set',
      '/render/quality=full',
      '--set',
      '/deck/a/layer/background=white',
      '--set',
      '/deck/a/layer/level=0.5',
    ],
    async ({ frames, oscPort, fps }) => {
      const [socket, random, sent] = [createSocket('udp4'), createRandom(1), [] as number[]];
      await frames.evaluate((log) => (log.watching = true));
      const rate = await fps(1);
      for (let index = 0; index < 20 * rounds; index++) {
        sent.push(Date.now());
        socket.send(encodeMessage('/master/blackout', 'i', Number(index % 2 === 0)), oscPort, '127.0.0.1');
        await sleep(150 + 50 * random());
      }
      socket.close();
      const { seen } = await frames.jsonValue();
      const counts = sent
        .map(
          (time, index) =>
            1 + seen.filter(({ at }) => at > time).findIndex(({ lit }) => lit === (index % 2 === 1)) ||
            Infinity,
        )
        .sort((x, y) => x - y);
      return {
        name: 'control latency',
        messages: counts.length,
        fps: round(rate),
        medianFrames: median(counts),
        p95Frames: counts[Math.ceil(0.95 * counts.length) - 1],
      };
    },
  );

/** The sender runs in both halves of a round, so that only the receiving counts against the app. */
export const flood = (rounds: number) =>
  withApp(BUSY, async ({ oscPort, fps, get }) => {
    const socket = createSocket('udp4');
    const sink = createSocket({ type: 'udp4', recvBufferSize: 1 }).bind(0, '127.0.0.1');
    await once(sink, 'listening');
    const deadPort = sink.address().port;
    sink.close();
    const packets = Array.from({ length: 1000 }, (_, index) =>
      encodeMessage(ADDRESSES[index % ADDRESSES.length], 'f', 0.3 + index / 2500),
    );

    async function sending(port: number) {
      const start = performance.now();
      let count = 0;
      const timer = setInterval(() => {
        for (; count < ((performance.now() - start) * RATE) / 1000; count++)
          socket.send(packets[count % packets.length], port, '127.0.0.1');
      }, 2);
      return fps(2).finally(() => clearInterval(timer));
    }

    const [quiet, flooded] = [[] as number[], [] as number[]];
    for (let index = 0; index < rounds; index++) {
      quiet.push(await sending(deadPort));
      flooded.push(await sending(oscPort));
    }
    socket.send(encodeMessage(ADDRESSES[0], 'f', 0.125), oscPort, '127.0.0.1');
    await sleep(200);
    socket.close();
    const lastWins = (await get(`${ADDRESSES[0]}?VALUE`)).VALUE[0] === 0.125;
    const cost = round(100 * (1 - median(flooded) / median(quiet)));
    return {
      name: 'osc flood',
      fps: round(median(quiet)),
      floodedFps: round(median(flooded)),
      costPercent: cost,
      lastWins,
    };
  });
