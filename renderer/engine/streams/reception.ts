/** One stream on its way in. However many watch it, it is called for and decoded once. */
import type { Call, Peer } from '../../peer';

/** Owns each frame that it is given, and must close it. */
export type Watcher = (frame: VideoFrame) => void;

export interface Reception {
  readonly watchers: ReadonlySet<Watcher>;
  readonly flowing: boolean;
  add(watcher: Watcher): void;
  remove(watcher: Watcher): void;
  /** Calls the sender, if it is there and there is no call. */
  tend(): void;
  close(): void;
}

const SILENCE_MS = 2000;

export function createReception(peer: Peer, name: string): Reception {
  const watchers = new Set<Watcher>();
  let call: Call | undefined;
  let reader: ReadableStreamDefaultReader<VideoFrame> | undefined;
  let arrivedAt = -Infinity;

  const stopReading = (): void => void reader?.cancel().catch(() => {});

  async function read(track: MediaStreamVideoTrack): Promise<void> {
    stopReading();
    const own = (reader = new MediaStreamTrackProcessor({ track, maxBufferSize: 1 }).readable.getReader());
    for (let next = await own.read(); !next.done; next = await own.read()) {
      arrivedAt = performance.now();
      for (const watcher of watchers) watcher(next.value.clone());
      next.value.close();
    }
  }

  return {
    watchers,
    get flowing() {
      return performance.now() - arrivedAt < SILENCE_MS;
    },
    add: (watcher) => void watchers.add(watcher),
    remove: (watcher) => void watchers.delete(watcher),
    tend() {
      if (call && !call.ended) return;
      call = peer.call(name, (track) => void read(track as MediaStreamVideoTrack).catch(() => call?.end()));
    },
    close() {
      stopReading();
      call?.end();
    },
  };
}
