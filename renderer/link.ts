/** A page's connection to the host. It keeps a copy of the state, and reconnects by itself. */
import { applyPatches } from '../app/model/patch';
import { CLOSE_CODES, SOCKET_PATH, type HostMessage, type Signal } from '../app/model/protocol';
import type { State } from '../app/model/state';

export type LinkStatus = 'open' | 'lost' | 'refused';

export interface LinkListener {
  state(state: State, signals: readonly Signal[]): void;
  message(message: Exclude<HostMessage, { type: 'snapshot' | 'change' }>): void;
  binary?(data: Blob): void;
  status?(status: LinkStatus): void;
}

export interface Link<Outgoing> {
  send(message: Outgoing): void;
  sendBytes(data: Uint8Array<ArrayBuffer>): void;
  /** Sends a picture after a first byte that says which, unless earlier data is still waiting to leave. */
  offer(kind: number, data: ArrayBuffer): void;
}

const RETRY_MS = 500;
/** About one large picture, so that the stream does not crowd out the previews. */
const MAX_WAITING_BYTES = 2 ** 18;

/** The token rides in the fragment, which a browser sends to no server and puts in no referrer. */
export const withToken = (path: string, query: Record<string, string> = {}): string =>
  `${path}?${new URLSearchParams({ ...query, token: location.hash.slice(1) })}`;

export function connect<Outgoing>(listener: LinkListener): Link<Outgoing> {
  let socket: WebSocket;
  let state: State;

  function receive(message: HostMessage): void {
    if (message.type === 'snapshot') {
      listener.state((state = message.state), []);
      listener.status?.('open');
    } else if (message.type === 'change') {
      listener.state((state = applyPatches(state, message.patches)), message.signals);
    } else listener.message(message);
  }

  function open(): void {
    socket = new WebSocket(`ws://${location.host}${withToken(SOCKET_PATH)}`);
    socket.onmessage = ({ data }: MessageEvent<string | Blob>) =>
      typeof data === 'string' ? receive(JSON.parse(data) as HostMessage) : listener.binary?.(data);
    socket.onclose = ({ code }) => {
      const final = Object.values<number>(CLOSE_CODES).includes(code);
      listener.status?.(final ? 'refused' : 'lost');
      if (!final) setTimeout(open, RETRY_MS);
    };
  }
  open();

  const isOpen = (): boolean => socket.readyState === WebSocket.OPEN;
  return {
    send: (message) => void (isOpen() && socket.send(JSON.stringify(message))),
    sendBytes: (data) => void (isOpen() && socket.send(data)),
    offer(kind, data) {
      if (!isOpen() || socket.bufferedAmount > MAX_WAITING_BYTES) return;
      const message = new Uint8Array(1 + data.byteLength).fill(kind, 0, 1);
      message.set(new Uint8Array(data), 1);
      socket.send(message);
    },
  };
}
