import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { startHost, type HostOptions } from '../../app/host/host';
import { parseOptions } from '../../app/host/options';
import { applyPatches } from '../../app/model/patch';
import type { Value } from '../../app/model/params';
import { storedValue, type State } from '../../app/model/state';
import { DIST } from '../../build/paths.mjs';
import { newFolder } from './files';
import { fakeMidi } from './midi';

export async function openHost(
  args: string[] = [],
  dataDir = newFolder(),
  shell: 'desktop' | 'browser' = 'desktop',
  machine: HostOptions['machine'] = fakeMidi().machine,
) {
  const options = parseOptions(['--port', '0', '--osc-port', '0', '--data-dir', dataDir, ...args]);
  const host = await startHost({ shell, files: options.positionals, options, dist: DIST, machine });
  onTestFinished(host.close);
  const { port, hash } = new URL(host.mixerUrl);
  const tokens = { mixer: hash.slice(1), engine: new URL(host.engineUrl).hash.slice(1) };
  const notices = () => host.store.state.status.notices.map(({ text }) => text).join('\n');
  const value = (address: string) => storedValue(host.store.state, address);
  const heard = () => host.control.monitor.lines.map(({ what, result }) => `${what}: ${result}`).join('\n');
  const oscPort = host.store.state.status.osc.port!;
  const set = (address: string, to: Value) => host.director.command({ type: 'set', address, value: to });
  return { ...host, value, set, heard, oscPort, port: Number(port), tokens, dataDir, notices };
}

/** A page's side of the relay, over a real socket. */
export async function connect(port: number, token: string, options = {}, address = '127.0.0.1') {
  const socket = new WebSocket(`ws://${address}:${port}/socket?token=${token}`, options);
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
