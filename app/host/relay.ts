/** The WebSocket side: state out to every page, commands in from mixers, reports and previews from the engine. */
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { InputError, messageOf } from '../model/errors';
import { CLOSE_CODES, commandSchema, reportSchema, SOCKET_PATH, type HostMessage } from '../model/protocol';
import { validate } from '../model/text';
import { roleOf, type Tokens } from './access';
import type { Director } from './director';
import type { Store } from './store';

export interface RelayOptions {
  readonly store: Store;
  readonly director: Director;
  readonly tokens: Tokens;
  /** Given when a mixer tab has to run the engine. */
  engineUrl?(): string;
}

export interface Relay {
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer, url: URL): void;
  close(): void;
}

const MAX_MESSAGE_BYTES = 2 * 2 ** 20;
/** A reader this far behind has hung. Cut off, it reconnects to a fresh snapshot. */
const MAX_BACKLOG_BYTES = 16 * 2 ** 20;

export function createRelay({ store, director, tokens, engineUrl }: RelayOptions): Relay {
  const server = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const mixers = new Set<WebSocket>();
  /** The mixers that are pages, which show previews and can run the engine. */
  const pages = new Set<WebSocket>();
  let engine: WebSocket | undefined;
  let enginePage: WebSocket | undefined;

  function send(to: Iterable<WebSocket | undefined>, message: HostMessage): void {
    const text = JSON.stringify(message);
    for (const socket of to) {
      if (socket && socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate();
      else socket?.send(text);
    }
  }

  /** For what is replaced many times a second: a slow reader gets the newest, never a queue. */
  const keepingUp = (sockets: Set<WebSocket>): WebSocket[] =>
    [...sockets].filter((s) => s.bufferedAmount === 0);

  function pagesChanged(): void {
    send([engine], { type: 'watched', watched: pages.size > 0 });
    if (!engineUrl || (enginePage && pages.has(enginePage))) return;
    [enginePage] = pages;
    send([enginePage], { type: 'host-engine', url: engineUrl() });
  }

  function listen(
    socket: WebSocket,
    onJson: (data: unknown) => void,
    onBinary?: (data: Buffer) => void,
  ): void {
    send([socket], { type: 'snapshot', state: store.state });
    socket.on('message', (data: Buffer, binary) => {
      try {
        if (binary && onBinary) onBinary(data);
        else onJson(parseMessage(data));
      } catch (error) {
        send([socket], { type: 'refused', reason: messageOf(error) });
      }
    });
  }

  function joinMixer(socket: WebSocket, isPage: boolean): void {
    listen(socket, (data) => director.command(validate(commandSchema, data)));
    mixers.add(socket);
    if (isPage) pages.add(socket);
    pagesChanged();
    socket.on('close', () => {
      mixers.delete(socket);
      pages.delete(socket);
      pagesChanged();
    });
  }

  function joinEngine(socket: WebSocket): void {
    engine?.close(CLOSE_CODES.replaced, 'Another engine took over.');
    engine = undefined;
    store.update({ status: { engine: true } });
    engine = socket;
    const onReport = (data: unknown): void => {
      const report = validate(reportSchema, data);
      if (report.type === 'meters') send(keepingUp(mixers), report);
      else director.report(report);
    };
    listen(socket, onReport, (preview) => keepingUp(pages).forEach((page) => page.send(preview)));
    pagesChanged();
    socket.on('close', () => {
      if (engine !== socket) return;
      engine = undefined;
      store.update({ status: { engine: false, outputOpen: false } });
    });
  }

  store.subscribe(({ patches, signals }) => send([engine, ...mixers], { type: 'change', patches, signals }));

  return {
    upgrade(request, raw, head, url) {
      server.handleUpgrade(request, raw, head, (socket) => {
        socket.on('error', () => {}); // ws has already closed it, with a code that gives the reason.
        const role = url.pathname === SOCKET_PATH ? roleOf(url, tokens) : undefined;
        if (role === 'mixer') joinMixer(socket, request.headers.origin !== undefined);
        else if (role === 'engine') joinEngine(socket);
        else socket.close(CLOSE_CODES.badToken, 'This needs the right token.');
      });
    },
    close() {
      for (const socket of server.clients) socket.terminate();
    },
  };
}

function parseMessage(data: Buffer): unknown {
  try {
    return JSON.parse(data.toString());
  } catch {
    throw new InputError('A message must be JSON text.');
  }
}
