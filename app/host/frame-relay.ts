/** huff's relay: senders and viewers that pass text and frames to each other, with no token. */
import type { IncomingMessage } from 'node:http';
import { WebSocket, WebSocketServer } from 'ws';
import * as z from 'zod';
import { InputError, messageOf } from '../model/errors';
import { checkJpeg, MAX_PACKET_BYTES, rawFrame, readPacket } from '../model/huff-packet';
import type { RelayStatus } from '../model/state';
import type { OscReceiver } from './control/osc';
import { looksLikeOsc } from './control/osc-codec';
import { createLatest, type Latest } from './latest';
import { refuseUpgrade, type SocketService } from './server';
import type { Sharer } from './sharing';
import { sourcesIn } from './shows';
import type { Store } from './store';

export interface EngineSide {
  /** `wantsMix` has changed. */
  audienceChanged(): void;
  toDeck(jpeg: Uint8Array): void;
}

export interface FrameRelay extends SocketService {
  connect(engine: EngineSide): void;
  /** Some viewer would see a frame of the mix, if one were made. */
  readonly wantsMix: boolean;
  showMix(jpeg: Uint8Array): void;
}

const helloSchema = z.object({
  type: z.literal('hello'),
  role: z.string().min(1),
  /** From a Syphon or Spout sender that then sends bare RGBA. */
  width: z.number().optional().catch(undefined),
  height: z.number().optional().catch(undefined),
  /** Ours: a viewer that wants the mix, whatever other senders there are. */
  mix: z.boolean().optional().catch(undefined),
});

interface Client {
  readonly socket: WebSocket;
  readonly frames: Latest;
  /** A program that is no web page could as well send OSC by UDP, so it may here. */
  readonly isProgram: boolean;
  hello?: z.infer<typeof helloSchema>;
}

const MAX_CLIENTS = 64;
const MAX_TEXT_BYTES = 2 ** 20;
const MAX_REFUSED_ORIGINS = 5;
/** Viewers go back to the mix when no other frame has come for this long. */
const SENDER_PAUSE_MS = 2000;
const REVIEW_MS = 250;
const CLOSE = { invalid: 1007, tooBig: 1009 };

/** ws closes an oversized message with a code alone. */
class ExplainingSocket extends WebSocket {
  override close(code?: number, reason?: string | Buffer): void {
    super.close(code, code === CLOSE.tooBig ? `A message may be at most ${MAX_PACKET_BYTES} bytes.` : reason);
  }
}

export function createFrameRelay(store: Store, sharing: Sharer, receiveOsc: OscReceiver): FrameRelay {
  const server = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_PACKET_BYTES,
    WebSocket: ExplainingSocket,
  });
  const clients = new Set<Client>();
  let engine: EngineSide | undefined;
  let relayedAt = -Infinity;
  let wantsMix = false;
  let receivers = 0;

  const withRole = (role: string): Client[] => [...clients].filter(({ hello }) => hello?.role === role);
  const isOnDeck = (): boolean => sourcesIn(store.state).some(({ kind }) => kind === 'relay');
  const report = (status: Partial<RelayStatus>): void =>
    store.update({ status: { relay: { ...store.state.status.relay, ...status } } });

  /** Two pictures in turn would flicker, so a sender's frames take the place of the mix. */
  const mixViewers = (): Client[] =>
    withRole('canvas').filter(({ hello }) => hello!.mix || performance.now() - relayedAt > SENDER_PAUSE_MS);

  function say({ socket }: Client, text: string): void {
    if (socket.bufferedAmount < MAX_PACKET_BYTES / 8) socket.send(text);
  }

  const tell = (client: Client, type: string): void => say(client, JSON.stringify({ type, receivers }));

  function review(greeted?: Client): void {
    const [viewers, senders] = [withRole('canvas').length, withRole('index')];
    const before = { receivers, wantsMix };
    receivers = viewers + Number(isOnDeck());
    wantsMix = mixViewers().some(({ frames }) => !frames.stalled);
    for (const sender of senders)
      if (receivers !== before.receivers || sender === greeted) tell(sender, 'mirror-state');
    if (wantsMix !== before.wantsMix) engine?.audienceChanged();
    report({ viewers, senders: senders.length });
  }

  function onText(from: Client, data: Buffer): void {
    if (data.length > MAX_TEXT_BYTES)
      throw new InputError(`A text message may be at most ${MAX_TEXT_BYTES} bytes.`);
    const text = data.toString();
    for (const client of clients) if (client !== from) say(client, text);
    const hello = readHello(text);
    if (!hello) return;
    from.hello = hello;
    review(from);
  }

  function onBinary(from: Client, data: Buffer): void {
    if (from.isProgram && !from.hello && looksLikeOsc(data)) return receiveOsc(data, 'Relay', true);
    const { role = '', width, height } = from.hello ?? {};
    const bare = /^(syphon|spout)-sender$/.test(role) && width !== undefined && height !== undefined;
    const raw = readPacket(data) ?? (bare ? rawFrame({ width, height }, data) : undefined);
    if (raw) return sharing.relay(raw);

    relayedAt = performance.now();
    for (const viewer of withRole('canvas'))
      if (viewer !== from && !viewer.hello!.mix) viewer.frames.offer(data);
    if (role !== 'index') return;
    if (isOnDeck()) {
      checkJpeg(data);
      engine?.toDeck(data);
    }
    tell(from, 'mirror-ack');
  }

  function join(socket: WebSocket, { headers }: IncomingMessage): void {
    const client: Client = { socket, frames: createLatest(socket), isProgram: headers.origin === undefined };
    clients.add(client);
    socket.on('error', () => {}); // ws has already closed it.
    socket.on('close', () => clients.delete(client) && review());
    socket.on('message', (data: Buffer, binary) => {
      try {
        (binary ? onBinary : onText)(client, data);
      } catch (error) {
        const reason = messageOf(error);
        say(client, JSON.stringify({ type: 'error', reason }));
        // A close frame has room for 123 bytes.
        socket.close(CLOSE.invalid, reason.replace(/[^ -~]/g, '?').slice(0, 123));
      }
    });
  }

  const timer = setInterval(() => clients.size > 0 && review(), REVIEW_MS).unref();

  return {
    guests: {
      allowed: () => store.state.settings.origins,
      refused(origin) {
        const refused = new Set([...store.state.status.relay.refused, origin.slice(0, 300)]);
        report({ refused: [...refused].slice(-MAX_REFUSED_ORIGINS) });
      },
    },
    upgrade(request, socket, head) {
      if (clients.size < MAX_CLIENTS) server.handleUpgrade(request, socket, head, join);
      else refuseUpgrade(socket, 503, `Too many connections: the frame relay takes ${MAX_CLIENTS}.`);
    },
    connect: (side) => void (engine = side),
    get wantsMix() {
      return wantsMix;
    },
    showMix(jpeg) {
      for (const { frames } of mixViewers()) frames.offer(jpeg);
    },
    close() {
      clearInterval(timer);
      for (const { socket } of clients) socket.terminate();
    },
  };
}

function readHello(text: string): Client['hello'] {
  try {
    return helloSchema.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined; // Text need not be JSON.
  }
}
