import type { WebSocket } from 'ws';

/** Sends frames one at a time. Of those that come meanwhile, only the newest waits. */
export interface Latest {
  offer(frame: Uint8Array): void;
  /** The frame on its way has not left for a while. */
  readonly stalled: boolean;
}

const STALL_MS = 1000;

export function createLatest(socket: WebSocket): Latest {
  let sendingSince: number | undefined;
  let waiting: Uint8Array | undefined;

  function offer(frame: Uint8Array): void {
    if (sendingSince !== undefined) return void (waiting = frame);
    sendingSince = performance.now();
    socket.send(frame, (error) => {
      const next = waiting;
      sendingSince = waiting = undefined;
      if (next && !error) offer(next);
    });
  }

  return {
    offer,
    get stalled() {
      return sendingSince !== undefined && performance.now() - sendingSince > STALL_MS;
    },
  };
}
