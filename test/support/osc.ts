import { execFileSync, spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';

/** liblo, an OSC peer that shares no code with ours. */
export const oscsend = (port: number, address: string, ...args: (string | number)[]) =>
  void execFileSync('oscsend', ['127.0.0.1', `${port}`, address, ...args.map(String)]);

/** The packet that liblo would send. */
export const packet = (address: string, ...args: (string | number)[]) =>
  execFileSync('oscsend', ['-', address, ...args.map(String)]);

export function bundle(parts: Buffer[], due?: number) {
  const time = Buffer.alloc(8);
  time.writeBigUInt64BE(due ? (BigInt(due + 2_208_988_800_000) << 32n) / 1000n : 1n);
  const sized = parts.flatMap((part) => [Buffer.from(new Uint32Array([part.length]).buffer).reverse(), part]);
  return Buffer.concat([Buffer.from('#bundle\0'), time, ...sized]);
}

export function udpTo(port: number, address = '127.0.0.1') {
  const socket = createSocket('udp4');
  onTestFinished(() => void socket.close());
  return (data: Uint8Array) => new Promise((sent) => socket.send(data, port, address, sent));
}

export async function oscdump() {
  const probe = createSocket('udp4').bind(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');

  const child = spawn('oscdump', ['-L', `${port}`]);
  onTestFinished(() => void child.kill());
  const lines: string[] = [];
  let rest = '';
  child.stdout.on('data', (data) => {
    const parts = (rest + data).split('\n');
    rest = parts.pop()!;
    lines.push(...parts.map((line) => line.slice(line.indexOf(' ') + 1).trim()));
  });
  await expect.poll(() => (oscsend(port, '/ready'), lines)).toContain('/ready');
  return { port, lines };
}
