/** OSC over UDP: packets in, and changes out to whoever asked for feedback. */
import { createSocket, type Socket } from 'node:dgram';
import { isIPv6 } from 'node:net';
import { InputError } from '../../model/errors';
import { lerp } from '../../model/math';
import { storedValue } from '../../model/state';
import { isLoopbackAddress } from '../access';
import type { Editor } from '../editor';
import type { Store } from '../store';
import type { Desk } from './desk';
import { watchFeedback } from './feedback';
import type { OscReceiver } from './osc';
import { encodeMessage } from './osc-codec';

export interface OscPortOptions {
  readonly port: number;
  readonly store: Store;
  readonly editor: Editor;
  readonly desk: Desk;
  readonly receive: OscReceiver;
}

export interface OscPort {
  /** Listens at these addresses too, and no longer at any others but loopback. */
  openTo(addresses: readonly string[]): void;
  close(): void;
}

/** With no host, it means each machine that has sent us something. */
interface Listener {
  readonly host?: string;
  readonly port: number;
}

const LOOPBACK = ['127.0.0.1', '::1'];
const MAX_SENDERS = 16;
/** Room for a few seconds of a flood while the host is busy. The system may give less. */
const RECEIVE_BUFFER_BYTES = 4 * 2 ** 20;

export function readListeners(text: string): Listener[] {
  return text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((item) => {
      const [, host, port] = /^(?:\[?([\w.:-]+?)\]?:|:)?(\d+)$/.exec(item) ?? [];
      if (!(Number(port) >= 1 && Number(port) <= 65_535))
        throw new InputError(
          `OSC feedback goes to HOST:PORT or to a PORT, such as 9001, and not to "${item}".`,
        );
      return { host, port: Number(port) };
    });
}

export async function openOscPort({
  port: wanted,
  store,
  editor,
  desk,
  receive,
}: OscPortOptions): Promise<OscPort> {
  const sockets = new Map<string, Socket>();
  const outgoing = new Map<'udp4' | 'udp6', Socket>();
  const senders = new Set<string>();
  let listeners: Listener[] = [];
  let port = wanted;

  function listen(address: string): Promise<void> {
    const socket = createSocket({
      type: isIPv6(address) ? 'udp6' : 'udp4',
      recvBufferSize: RECEIVE_BUFFER_BYTES,
    });
    sockets.set(address, socket);
    socket.on('message', (packet, { address: from }) => {
      if (!senders.has(from) && senders.size < MAX_SENDERS) {
        senders.add(from);
        if (listeners.some(({ host }) => !host)) sendAll();
      }
      receive(packet, from, isLoopbackAddress(from));
    });
    return new Promise((resolve, reject) => socket.on('error', reject).bind(port, address, resolve));
  }

  function send(packet: Uint8Array): void {
    for (const { host, port: to } of listeners) {
      for (const address of host ? [host] : senders) {
        if (to === port && (address === 'localhost' || sockets.has(address))) continue; // It would come straight back.
        const type = isIPv6(address) ? 'udp6' : 'udp4';
        // Whoever is not listening misses it, which is all that UDP promises.
        if (!outgoing.has(type))
          outgoing.set(
            type,
            createSocket(type)
              .on('error', () => {})
              .unref(),
          );
        outgoing.get(type)!.send(packet, to, address, () => {});
      }
    }
  }

  function sendValue(address: string): void {
    const param = editor.table.get(address);
    if (!param || param.type === 'trigger') return;
    const value = storedValue(store.state, address) ?? param.initial;
    const whole = param.type === 'range' && param.integer;
    send(
      typeof value === 'string'
        ? encodeMessage(address, 's', value)
        : encodeMessage(address, whole ? 'i' : 'f', Number(value)),
    );
  }

  const resendBound = watchFeedback(store, desk, ({ input }, level) => {
    if (input.kind === 'osc' && input.argument === 0 && listeners.length > 0)
      send(encodeMessage(input.address, 'f', lerp(input.low, input.high, level)));
  });

  function sendAll(): void {
    if (listeners.length === 0) return;
    for (const address of editor.table.keys()) sendValue(address);
    resendBound();
  }

  function followListeners(): void {
    try {
      listeners = readListeners(store.state.settings.oscFeedback);
      sendAll();
    } catch (error) {
      listeners = [];
      store.notify((error as Error).message);
    }
  }

  function close(keep: readonly string[] = []): void {
    for (const [address, socket] of sockets)
      if (!keep.includes(address) && sockets.delete(address)) socket.close();
  }

  let problem: string | null = null;
  try {
    await listen(LOOPBACK[0]!);
    port = sockets.get(LOOPBACK[0]!)!.address().port;
    await listen(LOOPBACK[1]!).catch(() => {}); // Not every machine has IPv6.
  } catch (error) {
    const cause =
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
        ? 'another program is using it'
        : (error as Error).message;
    problem = `OSC cannot listen on port ${port}: ${cause}. Pick another with --osc-port.`;
  }
  store.update({ status: { osc: { port: problem ? null : port, problem } } });

  followListeners();
  store.subscribe(({ state, before, patches }) => {
    if (state.settings.oscFeedback !== before.settings.oscFeedback) return followListeners();
    if (listeners.length === 0) return;
    const changed = patches.flatMap(({ path }) => (path[1] === 'values' ? path[2]! : []));
    const ofNewSource =
      state.show.sources === before.show.sources
        ? []
        : [...editor.table.keys()].filter((address) => address.includes('/source/'));
    for (const address of new Set([...changed, ...ofNewSource])) sendValue(address);
  });

  return {
    openTo(addresses) {
      close([...LOOPBACK, ...addresses]);
      for (const address of addresses) if (!problem && !sockets.has(address)) listen(address).catch(() => {});
    },
    close() {
      close();
      listeners = [];
      for (const [type, socket] of outgoing) if (outgoing.delete(type)) socket.close();
    },
  };
}
