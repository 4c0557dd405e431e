/** Long work, which the mixer shows with its progress and a way to cancel. */
import { messageOf } from '../model/errors';
import type { Task } from '../model/state';
import type { Store } from './store';

export interface Progress {
  onProgress(share: number): void;
  readonly signal: AbortSignal;
}

export interface Tasks {
  /** Resolves to nothing if the work is cancelled, or fails. The cause goes to `onFault`, or else into a notice. */
  run<T>(
    label: string,
    work: (progress: Progress) => Promise<T>,
    onFault?: (cause: string) => void,
  ): Promise<T | undefined>;
  cancel(id: number): void;
  close(): void;
}

export function createTasks(store: Store): Tasks {
  const running = new Map<number, { task: Task; controller: AbortController }>();
  let lastId = 0;
  const report = (): void =>
    store.update({ status: { tasks: [...running.values()].map(({ task }) => task) } });

  return {
    async run(label, work, onFault = store.notify) {
      const own = { task: { id: ++lastId, label, percent: 0 }, controller: new AbortController() };
      const { signal } = own.controller;
      running.set(own.task.id, own);
      report();
      try {
        return await work({
          signal,
          onProgress(share) {
            own.task = { ...own.task, percent: Math.floor(100 * share) };
            report();
          },
        });
      } catch (error) {
        if (!signal.aborted) onFault(messageOf(error));
        return undefined;
      } finally {
        running.delete(own.task.id);
        report();
      }
    },
    cancel: (id) => running.get(id)?.controller.abort(),
    close: () => running.forEach(({ controller }) => controller.abort()),
  };
}
