/** Joining another Moshdeck: the address that is kept for it, and a seat at its switchboard. */
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { WebSocket } from 'ws';
import {
  MAX_SIGNAL_BYTES,
  readJoinAddress,
  SIGNAL_PATH,
  toPeerSchema,
  type FromPeer,
  type JoinAddress,
} from '../../model/streams';
import { decodeText } from '../../model/text';
import { attempt } from '../files';
import { dropWhenSilent, HEARTBEAT_MS, sendJson } from './socket';
import type { Line, Seat } from './switchboard';

/** It holds a token, so it has a file of its own: the settings are part of the state, which the engine sees. */
export function readKeptAddress(path: string): JoinAddress | undefined {
  try {
    return readJoinAddress(decodeText(readFileSync(path)));
  } catch {
    return undefined;
  }
}

export function keepAddress(path: string, text: string): void {
  attempt('write', path, () => {
    if (!text) return rmSync(path, { force: true });
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic.sync(path, text, { mode: 0o600 });
  });
}

/** When the other end goes, the line is closed, and its peer's next attempt is ours too. */
export function seatAbroad({ host, token }: JoinAddress, line: Line): Seat {
  const socket = new WebSocket(`ws://${host}${SIGNAL_PATH}?${new URLSearchParams({ token, joined: '' })}`, {
    maxPayload: 2 * MAX_SIGNAL_BYTES,
    handshakeTimeout: HEARTBEAT_MS,
  });
  /** Before there is a roster, a peer has nothing else to say. */
  let hello: FromPeer | undefined;
  let explained = false;

  socket.on('open', () => {
    dropWhenSilent(socket);
    if (hello) sendJson(socket, hello);
  });
  socket.on('message', (data: Buffer) => {
    try {
      const message = toPeerSchema.parse(JSON.parse(data.toString()));
      explained = message.type === 'refused';
      line.send(message);
    } catch {
      socket.terminate();
    }
  });
  socket.on('error', () => {}); // It closes next.
  socket.on('close', () => {
    const reason = `${host} does not answer. Is Moshdeck running there, and open to the network?`;
    if (!explained) line.send({ type: 'refused', reason });
    line.close();
  });

  return {
    receive(message) {
      if (socket.readyState === WebSocket.OPEN) sendJson(socket, message);
      else if (message.type === 'hello') hello = message;
    },
    leave() {
      explained = true;
      socket.terminate();
    },
  };
}
