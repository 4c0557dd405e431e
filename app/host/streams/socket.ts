/** What signalling asks of a WebSocket, at either end. */
import type { WebSocket } from 'ws';
import { MAX_SIGNAL_BYTES } from '../../model/streams';

export const HEARTBEAT_MS = 5000;
/** A reader this far behind has hung. */
export const MAX_BACKLOG_BYTES = 32 * MAX_SIGNAL_BYTES;

export function sendJson(socket: WebSocket, message: object): void {
  if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate();
  else socket.send(JSON.stringify(message));
}

/** A machine that loses power or leaves the Wi-Fi closes nothing, and would keep its name for hours. */
export function dropWhenSilent(socket: WebSocket): void {
  let missed = 0;
  const timer = setInterval(() => (++missed > 2 ? socket.terminate() : socket.ping()), HEARTBEAT_MS).unref();
  socket.on('pong', () => (missed = 0)).on('close', () => clearInterval(timer));
}
