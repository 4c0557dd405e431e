/** Changes the show in ways that can be undone. */
import { catalog } from '../../shaders/catalog';
import { assign } from '../model/assign';
import { diff } from '../model/patch';
import type { Signal } from '../model/protocol';
import { filterValues, type Show } from '../model/show';
import type { Status, Stored } from '../model/state';
import { cachedTable, paramTable, type Assignment, type ParamTable } from '../model/table';
import type { Store } from './store';
import { createUndoHistory } from './undo';

export interface EditOptions {
  /** Quick edits with the same one are a single step of undo. */
  readonly subject?: string;
  readonly status?: Partial<Status>;
  readonly signals?: readonly Signal[];
}

export interface Editor {
  /** The parameters that there are right now. */
  readonly table: ParamTable;
  edit(show: Show, options?: EditOptions): void;
  /** Sets them all in one change, or throws an `InputError` and sets none. */
  set(assignments: readonly Assignment[], subject: string): void;
  undo(): void;
  redo(): void;
}

export function createEditor(store: Store): Editor {
  const history = createUndoHistory();
  const tableOf = cachedTable(catalog);
  const table = (): ParamTable =>
    tableOf(store.state.show, store.state.settings.outputs, store.state.status.declared);
  const undoStatus = (): Partial<Status> => ({ canUndo: history.canUndo, canRedo: history.canRedo });

  /** Undo takes back edits. What is being played, such as a blackout, stays as it is. */
  function travel(to: Show | undefined): void {
    if (!to) return;
    const known = paramTable(catalog, to);
    const played = (address: string): boolean => known.get(address)?.played ?? false;
    const values = {
      ...filterValues(to.values, (address) => !played(address)),
      ...filterValues(store.state.show.values, played),
    };
    store.update({ show: { ...to, values }, status: undoStatus() });
  }

  return {
    get table() {
      return table();
    },
    edit(show, { subject, status, signals = [] } = {}) {
      if (diff(store.state.show, show).length > 0) history.record(store.state.show, subject);
      store.update({ show, status: { ...status, ...undoStatus() } }, ...signals);
    },
    set(assignments, subject) {
      const signals: Signal[] = [];
      let next: Stored = store.state;
      for (const { address, value } of assignments) {
        const outcome = assign(table(), next, address, value);
        signals.push(...outcome.signals);
        next = outcome;
      }
      const { show, settings } = next;
      const changed = diff(store.state.show.values, show.values);
      if (changed.some(({ path }) => !table().get(path[0]!)?.played))
        history.record(store.state.show, subject);
      store.update({ show, settings, status: undoStatus() }, ...signals);
    },
    undo: () => travel(history.undo(store.state.show)),
    redo: () => travel(history.redo(store.state.show)),
  };
}
