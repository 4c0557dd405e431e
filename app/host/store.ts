import { messageOf } from '../model/errors';
import { diff, type Patch } from '../model/patch';
import type { Signal } from '../model/protocol';
import type { Notice, State, Status } from '../model/state';

export interface Change {
  readonly state: State;
  readonly before: State;
  readonly patches: readonly Patch[];
  readonly signals: readonly Signal[];
}

export interface Update extends Partial<Omit<State, 'status'>> {
  readonly status?: Partial<Status>;
}

/** The one copy of the state that counts. Pages hold replicas, kept in step by its patches. */
export interface Store {
  readonly state: State;
  update(update: Update, ...signals: Signal[]): void;
  subscribe(listener: (change: Change) => void): void;
  /** Tells the user something, in the mixer, until they dismiss it. */
  notify(text: string): void;
  /** Takes a notice back, since it is no longer true. */
  withdraw(text: string): void;
}

export type Notifier = Pick<Store, 'notify' | 'withdraw'>;

const MAX_NOTICES = 5;

export function createStore(initial: State): Store {
  const listeners: ((change: Change) => void)[] = [];
  const unsent: Change[] = [];
  let state = initial;
  let lastNotice = 0;

  function update({ status, ...rest }: Update, ...signals: Signal[]): void {
    const before = state;
    const next = { ...state, ...rest, status: { ...state.status, ...status } };
    const patches = diff(before, next);
    if (patches.length + signals.length === 0) return;
    state = next;
    // A listener may update the store in turn. Queuing that keeps patches in order for everyone.
    if (unsent.push({ state, before, patches, signals }) > 1) return;
    try {
      for (const change of unsent) for (const listener of listeners) listener(change);
    } finally {
      unsent.length = 0;
    }
  }

  const without = (text: string): Notice[] => state.status.notices.filter((notice) => notice.text !== text);

  return {
    get state() {
      return state;
    },
    update,
    subscribe: (listener) => void listeners.push(listener),
    notify(text) {
      update({ status: { notices: [...without(text), { id: ++lastNotice, text }].slice(-MAX_NOTICES) } });
    },
    withdraw: (text) => update({ status: { notices: without(text) } }),
  };
}

/** Calls `listener` for each trigger that is fired. What it throws is told to the user. */
export function onFire(store: Store, listener: (address: string) => void): void {
  store.subscribe(({ signals }) => {
    try {
      for (const signal of signals) if (signal.type === 'fire') listener(signal.address);
    } catch (error) {
      store.notify(messageOf(error));
    }
  });
}
