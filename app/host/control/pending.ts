import type { Value } from '../../model/params';
import { storedValue } from '../../model/state';
import type { Editor } from '../editor';
import type { Store } from '../store';

/** Values from controllers, on their way into the store. */
export interface Pending {
  /** The value must be one that the parameter takes. */
  set(address: string, value: Value): void;
  /** The newest value, whether or not it has been stored yet. */
  get(address: string): Value | undefined;
  /** Values are coming faster than any hands could send them. */
  readonly flooded: boolean;
}

/** Well under a frame. The first message of a burst does not wait at all. */
const BATCH_MS = 8;
/** From two values a millisecond on, one batch a frame is enough. */
const FLOOD = { perMs: 2, batchMs: 16 };

/** In a flood, the last value of each address wins, and the pages hear of them all at once. */
export function createPending(store: Store, editor: Editor): Pending {
  const waiting = new Map<string, Value>();
  let busy = false;
  let flooded = false;
  let received = 0;

  function flush(): void {
    busy = waiting.size > 0;
    flooded = received >= FLOOD.perMs * (flooded ? FLOOD.batchMs : BATCH_MS);
    received = 0;
    if (!busy) return;
    setTimeout(flush, flooded ? FLOOD.batchMs : BATCH_MS).unref();
    const { table } = editor;
    // A source may have left its deck meanwhile, and another with the same addresses have come.
    const assignments = [...waiting].flatMap(([address, value]) =>
      table.has(address) ? { address, value } : [],
    );
    waiting.clear();
    try {
      editor.set(assignments, 'controller');
    } catch (error) {
      store.notify((error as Error).message);
    }
  }

  return {
    set(address, value) {
      // Order matters between some, such as the crossfader and an auto-fade.
      waiting.delete(address);
      waiting.set(address, value);
      received++;
      // All of one packet or message goes in together.
      if (!busy) queueMicrotask(flush);
      busy = true;
    },
    get flooded() {
      return flooded;
    },
    get: (address) => waiting.get(address) ?? storedValue(store.state, address),
  };
}
