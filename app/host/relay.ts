/** The WebSocket side: state out to every page, commands in from mixers, reports and previews from the engine. */
import { WebSocketServer, type WebSocket } from 'ws';
import { messageOf } from '../model/errors';
import {
  BINARY,
  CLOSE_CODES,
  commandSchema,
  reportSchema,
  type Command,
  type HostMessage,
} from '../model/protocol';
import { parseMessage, validate } from '../model/text';
import { roleOf, type Tokens } from './access';
import type { Captures } from './captures';
import type { Control } from './control/control';
import { passOn } from './control/hands';
import { looksLikeOsc } from './control/osc-codec';
import type { Director } from './director';
import type { FrameRelay } from './frame-relay';
import { createLatest } from './latest';
import { checkRemote, type Pairing } from './pairing';
import { gatherChanges } from './replicas';
import type { SocketService } from './server';
import type { Thumbnails } from './shelf/thumbnails';
import type { Store } from './store';

export interface RelayOptions {
  readonly store: Store;
  readonly director: Director;
  readonly tokens: Tokens;
  readonly captures: Captures;
  readonly frames: FrameRelay;
  readonly control: Control;
  readonly pairing: Pairing;
  readonly thumbnails: Thumbnails;
  join(url: string): void;
  /** Given when a mixer tab has to run the engine. */
  engineUrl?(): string;
}

const MAX_MESSAGE_BYTES = 16 * 2 ** 20;
/** A reader this far behind has hung. Cut off, it reconnects to a fresh snapshot. */
const MAX_BACKLOG_BYTES = 16 * 2 ** 20;

export function createRelay({
  store,
  director,
  tokens,
  captures,
  frames,
  control,
  pairing,
  thumbnails,
  join,
  engineUrl,
}: RelayOptions): SocketService {
  const server = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const mixers = new Set<WebSocket>();
  /** The mixers that are pages, which show previews and can run the engine. */
  const pages = new Set<WebSocket>();
  const remotes = new Set<WebSocket>();
  const locals = (of: Set<WebSocket>): WebSocket[] => [...of].filter((socket) => !remotes.has(socket));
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

  function audienceChanged(): void {
    send([engine], { type: 'watched', previews: pages.size > 0, stream: frames.wantsMix });
  }

  function fromEngine(data: Buffer): void {
    const body = data.subarray(1);
    if (data[0] === BINARY.preview) for (const page of keepingUp(pages)) page.send(body);
    if (data[0] === BINARY.stream) frames.showMix(body);
    if (data[0] === BINARY.capture) captures.write(data);
    if (data[0] === BINARY.thumbnail) thumbnails.receive(data);
  }

  function pagesChanged(): void {
    audienceChanged();
    if (!engineUrl || (enginePage && pages.has(enginePage))) return;
    [enginePage] = locals(pages);
    send([enginePage], { type: 'host-engine', url: engineUrl() });
  }

  function listen(
    socket: WebSocket,
    onJson: (data: unknown) => void,
    onBinary: (data: Buffer) => void,
  ): void {
    flushMixers();
    send([socket], { type: 'snapshot', state: store.state });
    socket.on('message', (data: Buffer, binary) => {
      try {
        if (binary) onBinary(data);
        else onJson(parseMessage(data.toString()));
      } catch (error) {
        send([socket], { type: 'refused', reason: messageOf(error) });
      }
    });
  }

  function obey(command: Command, remote: boolean): void {
    if (remote) checkRemote(command);
    if (command.type === 'gesture' && (command.input.kind === 'button' || command.input.kind === 'axis'))
      passOn(store, { ...command.input, level: command.level });
    if (command.type === 'gesture')
      control.desk.play(command.input.kind === 'key' ? 'Keyboard' : 'Gamepad', [command]);
    else if (command.type === 'unpair') pairing.renew();
    else if (command.type === 'join') join(command.url);
    else director.command(command);
    flushMixers();
  }

  function joinMixer(socket: WebSocket, isPage: boolean, remote: boolean): void {
    const onJson = (data: unknown): void => obey(validate(commandSchema, data), remote);
    listen(socket, onJson, (data) =>
      looksLikeOsc(data) ? control.receiveOsc(data, 'Relay', !remote) : onJson(parseMessage(data.toString())),
    );
    if (remote) remotes.add(socket);
    else if (pairing.urls.length > 0) send([socket], { type: 'pairing', urls: pairing.urls });
    mixers.add(socket);
    if (isPage) pages.add(socket);
    pagesChanged();
    socket.on('close', () => {
      for (const set of [mixers, pages, remotes]) set.delete(socket);
      pagesChanged();
    });
  }

  function joinEngine(socket: WebSocket): void {
    engine?.close(CLOSE_CODES.replaced, 'Another engine took over.');
    engine = undefined;
    store.update({ status: { engine: false } });
    store.update({ status: { engine: true } });
    engine = socket;
    frames.connect({ audienceChanged, toDeck: createLatest(socket).offer });
    const onReport = (data: unknown): void => {
      const report = validate(reportSchema, data);
      if (report.type === 'meters') send(keepingUp(mixers), report);
      if (report.type === 'captured') captures.finished(report.id, report.error);
      else if (report.type === 'beat') control.tempo.heard(report.bpm, report.at);
      else director.report(report);
    };
    listen(socket, onReport, fromEngine);
    pagesChanged();
    socket.on('close', () => {
      if (engine !== socket) return;
      engine = undefined;
      store.update({ status: { engine: false, openOutputs: [] } });
    });
  }

  store.subscribe(({ patches, signals }) => send([engine], { type: 'change', patches, signals }));
  const flushMixers = gatherChanges(store, (change) => send(mixers, change), control.isFlooded);
  control.monitor.onChange(() => send(keepingUp(mixers), { type: 'monitor', lines: control.monitor.lines }));
  pairing.onChange(() => {
    send(locals(mixers), { type: 'pairing', urls: pairing.urls });
    // Those that still have the right code and a way in come straight back.
    for (const socket of remotes) socket.terminate();
  });

  return {
    upgrade(request, raw, head, url) {
      server.handleUpgrade(request, raw, head, (socket) => {
        socket.on('error', () => {}); // ws has already closed it, with a code that gives the reason.
        const role = roleOf(request, url, tokens);
        if (role === 'mixer' || role === 'remote')
          joinMixer(socket, request.headers.origin !== undefined, role === 'remote');
        else if (role === 'engine') joinEngine(socket);
        else socket.close(CLOSE_CODES.badToken, 'This needs the right token.');
      });
    },
    close() {
      for (const socket of server.clients) socket.terminate();
    },
  };
}
