/** Opens the host to the local network while that is switched on. */
import { networkInterfaces } from 'node:os';
import type { Store } from './store';

export interface Doors {
  /** Listens at these addresses, beside loopback. */
  openTo(addresses: readonly string[]): void;
}

/** A laptop may join the club's Wi-Fi long after it has started. */
const SCAN_MS = 3000;

export function machineAddresses(): string[] {
  const all = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  return all.filter(({ family, internal }) => family === 'IPv4' && !internal).map(({ address }) => address);
}

/** Returns a way to stop. */
export function watchNetwork(store: Store, addresses: () => string[], doors: readonly Doors[]): () => void {
  let open: string | undefined;

  function follow(): void {
    const wanted = store.state.settings.network ? addresses() : [];
    if (String(wanted) === open) return;
    open = String(wanted);
    for (const door of doors) door.openTo(wanted);
  }

  follow();
  store.subscribe(({ state, before }) => state.settings.network !== before.settings.network && follow());
  const timer = setInterval(follow, SCAN_MS).unref();
  return () => clearInterval(timer);
}
