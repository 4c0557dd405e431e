import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { startHost } from '../../app/host/host';
import { parseOptions } from '../../app/host/options';
import { applyPatches } from '../../app/model/patch';
import type { State } from '../../app/model/state';
import { DIST } from '../../build/paths.mjs';
import { newFolder } from './files';

export async function openHost(
  args: string[] = [],
  dataDir = newFolder(),
  shell: 'desktop' | 'browser' = 'desktop',
) {
  const options = parseOptions(['--port', '0', '--osc-port', '0', '--data-dir', dataDir, ...args]);
  const host = await startHost({ shell, files: options.positionals, options, dist: DIST });
  onTestFinished(host.close);
  const { port, hash } = new URL(host.mixerUrl);
  const tokens = { mixer: hash.slice(1), engine: new URL(host.engineUrl).hash.slice(1) };
  const notices = () => host.store.state.status.notices.map(({ text }) => text).join('\n');
  return { ...host, port: Number(port), tokens, dataDir, notices };
}

/** A page's side of the relay, over a real socket. */
export async function connect(port: number, token: string, options = {}) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/socket?token=${token}`, options);
  const client = {
    socket,
    state: undefined as unknown as State,
    heard: [] as { type: string; [key: string]: unknown }[],
    send: (message: object) => socket.send(JSON.stringify(message)),
  };
  socket.on('message', (data: Buffer, binary) => {
    const message = binary ? { type: 'binary', data } : JSON.parse(data.toString());
    client.heard.push(message);
    if (message.type === 'snapshot') client.state = message.state;
    if (message.type === 'change') client.state = applyPatches(client.state, message.patches);
  });
  await once(socket, 'message');
  return client;
}
