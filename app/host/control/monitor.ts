import type { MonitorLine } from '../../model/control/monitor';

/** The latest message of each control, for the mixer to show. */
export interface Monitor {
  log(line: Omit<MonitorLine, 'count' | 'fault'>, fault?: boolean): void;
  /** Newest first. */
  readonly lines: readonly MonitorLine[];
  /** Called at most ten times a second, however fast messages come. */
  onChange(listener: () => void): void;
}

const MAX_LINES = 40;
const MAX_FAULTS = 10;
const MAX_TEXT = 200;
const REPORT_MS = 100;

export function createMonitor(): Monitor {
  // Faults are kept apart, so that a stream of good messages does not push them out unseen.
  const [good, faults] = [new Map<string, Entry>(), new Map<string, Entry>()];
  const listeners: (() => void)[] = [];
  let timer: NodeJS.Timeout | undefined;
  let order = 0;

  function report(): void {
    timer = undefined;
    for (const listener of listeners) listener();
  }

  return {
    log(line, fault = false) {
      const [entries, limit] = fault ? [faults, MAX_FAULTS] : [good, MAX_LINES];
      const key = line.from + line.what;
      const count = (entries.get(key)?.count ?? 0) + 1;
      entries.delete(key);
      entries.set(key, { line, fault, count, order: ++order });
      if (entries.size > limit) entries.delete(entries.keys().next().value!);
      timer ??= setTimeout(report, REPORT_MS).unref();
    },
    get lines() {
      return [...good.values(), ...faults.values()]
        .sort((a, b) => b.order - a.order)
        .map(({ line: { from, what, value, result }, fault, count }) => ({
          from,
          what: what.slice(0, MAX_TEXT),
          value: value.slice(0, MAX_TEXT),
          result: result.slice(0, MAX_TEXT),
          fault,
          count,
        }));
    },
    onChange: (listener) => void listeners.push(listener),
  };
}

interface Entry {
  readonly line: Omit<MonitorLine, 'count' | 'fault'>;
  readonly fault: boolean;
  readonly count: number;
  readonly order: number;
}
