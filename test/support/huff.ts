import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';

export function packet(marker: string, width: number, height: number, pixels: Uint8Array) {
  const size = Buffer.alloc(8);
  size.writeUInt32LE(width, 0);
  size.writeUInt32LE(height, 4);
  return Buffer.concat([Buffer.from(marker), size, pixels]);
}

/** A client as huff's pages are: no path and no token, and a hello if it has a role. */
export async function huffClient(
  port: number | string,
  hello?: string | object,
  options = {},
  host = '127.0.0.1',
) {
  const socket = new WebSocket(`ws://${host}:${port}`, options);
  onTestFinished(() => socket.terminate());
  const [texts, frames]: [string[], Buffer[]] = [[], []];
  socket.on('message', (data: Buffer, binary) => (binary ? frames.push(data) : texts.push(data.toString())));
  await once(socket, 'open');
  socket.on('error', () => {});
  const closed = new Promise<[number, string]>((resolve) =>
    socket.on('close', (code, reason) => resolve([code, `${reason}`])),
  );
  /** Resolves when the relay has dealt with everything sent so far, and this client has its answers. */
  const settled = () => (socket.ping(), once(socket, 'pong'));
  if (hello)
    socket.send(JSON.stringify({ type: 'hello', ...(typeof hello === 'string' ? { role: hello } : hello) }));
  await settled();
  return { socket, texts, frames, closed, settled };
}
