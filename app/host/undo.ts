import type { Show } from '../model/show';

export interface UndoHistory {
  /** Remembers the show as it was before an edit. Quick edits of one `subject`, such as a drag, count as one. */
  record(before: Show, subject?: string): void;
  undo(current: Show): Show | undefined;
  redo(current: Show): Show | undefined;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

const MAX_STEPS = 500;
const SAME_GESTURE_MS = 800;

export function createUndoHistory(now: () => number = Date.now): UndoHistory {
  const past: Show[] = [];
  const future: Show[] = [];
  let last: { subject?: string; at: number } | undefined;

  function travel(from: Show[], to: Show[], current: Show): Show | undefined {
    last = undefined;
    if (from.length > 0) to.push(current);
    return from.pop();
  }

  return {
    record(before, subject) {
      const continues =
        subject !== undefined && last?.subject === subject && now() - last.at < SAME_GESTURE_MS;
      if (!continues && past.push(before) > MAX_STEPS) past.shift();
      last = { subject, at: now() };
      future.length = 0;
    },
    undo: (current) => travel(past, future, current),
    redo: (current) => travel(future, past, current),
    get canUndo() {
      return past.length > 0;
    },
    get canRedo() {
      return future.length > 0;
    },
  };
}
