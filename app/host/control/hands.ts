import type { HandEvent } from '../../model/hands';
import type { Store } from '../store';

export const isListenedTo = ({ state }: Store): boolean =>
  Object.values(state.status.declared).some((each) => each?.listens);

/** Hands a controller's raw message to the engine, if any program there reads such things. */
export function passOn(store: Store, event: HandEvent): void {
  if (isListenedTo(store)) store.update({}, { type: 'hand', event });
}
