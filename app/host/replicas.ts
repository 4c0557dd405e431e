/** Keeps the mixers' copies of the state in step, without making them redraw for each of a flood of changes. */
import { diff } from '../model/patch';
import type { HostMessage, Signal } from '../model/protocol';
import type { Store } from './store';

const GATHER_MS = 50;
const FLOODED_GATHER_MS = 300;

/** Returns a way to send what is owed at once. The first change after a pause never waits. */
export function gatherChanges(
  store: Store,
  send: (message: HostMessage) => void,
  isFlooded: () => boolean,
): () => void {
  let sent = store.state;
  let latest = sent;
  let signals = new Map<string, Signal>();
  let timer: NodeJS.Timeout | undefined;

  function flush(): void {
    clearTimeout(timer);
    timer = undefined;
    if (sent === latest && signals.size === 0) return;
    send({ type: 'change', patches: diff(sent, latest), signals: [...signals.values()] });
    [sent, signals] = [latest, new Map()];
    timer = setTimeout(flush, isFlooded() ? FLOODED_GATHER_MS : GATHER_MS).unref();
  }

  store.subscribe((change) => {
    latest = change.state;
    for (const signal of change.signals)
      if (signal.type !== 'hand') signals.set(JSON.stringify(signal), signal);
    if (!timer) flush();
  });
  return flush;
}
