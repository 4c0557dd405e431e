import { InputError } from '../../../../../app/model/errors';
import type { Layout } from './formats';
import type { Answer, Task } from './worker';

export interface Unpacker {
  unpack(frame: Uint8Array): Promise<Answer>;
  dispose(): void;
}

/** A worker of the clip's own, so that two decks unpack side by side. */
export function createUnpacker(layout: Layout): Unpacker {
  const worker = new Worker('hap-worker.js');
  const waiting: { resolve(answer: Answer): void; reject(error: Error): void }[] = [];
  let stopped: InputError | undefined;

  function stop(): void {
    worker.terminate();
    stopped = new InputError('The HAP decoder stopped. Load the clip again.');
    for (const { reject } of waiting.splice(0)) reject(stopped);
  }

  worker.onmessage = ({ data }: MessageEvent<Answer>) => waiting.shift()?.resolve(data);
  worker.onerror = stop;

  return {
    unpack: (bytes) =>
      new Promise((resolve, reject) => {
        if (stopped) return reject(stopped);
        // The bytes are a view of the file's cache, which a message would otherwise copy whole.
        const frame = bytes.slice();
        waiting.push({ resolve, reject });
        worker.postMessage({ frame, layout } satisfies Task, [frame.buffer]);
      }),
    dispose: stop,
  };
}
