/** Introduces the peers of streams to each other: at our own switchboard, or at that of the Moshdeck we have joined. */
import { join } from 'node:path';
import { WebSocketServer } from 'ws';
import { messageOf } from '../model/errors';
import {
  fromPeerSchema,
  isLoopback,
  MAX_PEERS,
  MAX_SIGNAL_BYTES,
  readJoinAddress,
  type StreamsStatus,
  type ToPeer,
} from '../model/streams';
import { parseMessage, validate } from '../model/text';
import { roleOf, type Role, type Tokens } from './access';
import type { Doors } from './network';
import type { Pairing } from './pairing';
import type { SocketService } from './server';
import type { Store } from './store';
import { keepAddress, readKeptAddress, seatAbroad } from './streams/join';
import { createSenderServer, type Caller } from './streams/sender-server';
import { dropWhenSilent, sendJson } from './streams/socket';
import { createSwitchboard, type Line } from './streams/switchboard';

export interface Signalling extends SocketService, Doors {
  /** Takes another Moshdeck's pairing address, or nothing to leave it. */
  join(url: string): void;
}

export interface SignallingOptions {
  readonly store: Store;
  readonly tokens: Tokens;
  readonly pairing: Pairing;
  readonly dataDir: string;
  readonly pages: string;
  port(): number;
}

function turnAway(line: Line, reason: string): Caller {
  line.send({ type: 'refused', reason: reason.slice(0, 500) });
  line.close();
  return { hear() {}, leave() {} };
}

export function createSignalling({
  store,
  tokens,
  pairing,
  dataDir,
  pages,
  port,
}: SignallingOptions): Signalling {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_SIGNAL_BYTES });
  const switchboard = createSwitchboard();
  const seated = new Map<Line, { role: Role; caller: Caller }>();
  const addressPath = join(dataDir, 'joined');
  let joined = readKeptAddress(addressPath);

  const tell = (news: Partial<StreamsStatus>): void =>
    store.update({ status: { streams: { ...store.state.status.streams, ...news } } });

  /** The mixer shows what the engine is told. */
  function overhear(message: ToPeer): void {
    if (message.type === 'refused') tell({ problem: message.reason });
    if (message.type === 'roster')
      tell({ name: message.name, others: message.others.map(({ name }) => name), problem: null });
  }

  function hangUp(on: (role: Role) => boolean): void {
    for (const [line, { role, caller }] of seated) {
      if (!on(role)) continue;
      caller.leave();
      line.close();
    }
  }

  function admit(line: Line, role: Role): Caller {
    // Our own engine has one place, which guests cannot take from it.
    if (role === 'engine') hangUp((other) => other === 'engine');
    else if ([...seated.values()].filter((each) => each.role !== 'engine').length >= MAX_PEERS - 1)
      return turnAway(line, `There is room for ${MAX_PEERS} machines, and all places are taken.`);

    const seat = joined ? seatAbroad(joined, line) : switchboard.seat(line);
    const caller: Caller = {
      hear(text) {
        try {
          if (seated.has(line)) seat.receive(validate(fromPeerSchema, parseMessage(text)));
        } catch (error) {
          turnAway(line, messageOf(error));
          caller.leave();
        }
      },
      leave() {
        if (!seated.delete(line)) return;
        seat.leave();
        if (role === 'engine') tell({ name: null, others: [] });
      },
    };
    seated.set(line, { role, caller });
    return caller;
  }

  const senders = createSenderServer({
    tokens,
    pages,
    certificatePath: join(dataDir, 'certificate.pem'),
    preferredPort: () => port() + 1,
    admit: (line) => admit(line, 'remote'),
    onPort: (senderPort) => tell({ senderPort }),
    onProblem: store.notify,
  });

  // Those that still have the right code and a way in come straight back.
  pairing.onChange(() => hangUp((role) => role === 'remote'));
  tell({ joined: joined?.host ?? null });

  return {
    upgrade(request, raw, head, url) {
      sockets.handleUpgrade(request, raw, head, (socket) => {
        socket.on('error', () => {}); // ws has already closed it, with a code that gives the reason.
        const role = roleOf(request, url, tokens);
        const line: Line = {
          send(message) {
            if (role === 'engine') overhear(message);
            sendJson(socket, message);
          },
          close: () => socket.close(),
        };
        if (!role) return turnAway(line, 'The pairing code is wrong or out of date.');
        // One hop at most, so that two that join each other do not pass a line round for ever.
        if (joined && url.searchParams.has('joined'))
          return turnAway(line, 'That Moshdeck has itself joined one. All must join the same.');
        const caller = admit(line, role);
        dropWhenSilent(socket);
        socket.on('message', (data: Buffer) => caller.hear(data.toString())).on('close', caller.leave);
      });
    },
    join(url) {
      const next = url.trim() ? readJoinAddress(url) : undefined;
      keepAddress(addressPath, url.trim());
      joined = next;
      hangUp(() => true);
      tell({ joined: joined?.host ?? null, problem: null });
    },
    openTo(addresses) {
      switchboard.setNetwork(!addresses.every(isLoopback));
      senders.openTo(addresses);
    },
    close() {
      hangUp(() => true);
      senders.openTo([]);
      for (const socket of sockets.clients) socket.terminate();
    },
  };
}
