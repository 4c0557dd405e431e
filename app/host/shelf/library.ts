/** Keeps the list of what the library's folders hold, and of the show's files that are missing. */
import { access } from 'node:fs/promises';
import { pathsIn, sameMedia } from '../../model/show-media';
import { isPlayable } from '../shader-files';
import { mediaOf } from '../shows';
import type { Store } from '../store';
import { filesUnder, MAX_FILES } from './walk';

export interface Library {
  rescan(): void;
  close(): void;
}

/** A new plugin should appear, and a stick that was pulled out may come back. */
const REVIEW_MS = 2000;

const exists = (path: string): Promise<boolean> =>
  access(path).then(
    () => true,
    () => false,
  );

/** One run at a time, and one more after it if it was asked for meanwhile. */
function serially(work: () => Promise<void>): () => void {
  let state: 'idle' | 'running' | 'again' = 'idle';
  async function run(): Promise<void> {
    do {
      state = 'running';
      await work();
    } while ((state as string) === 'again');
    state = 'idle';
  }
  return () => void (state === 'idle' ? run() : (state = 'again'));
}

export function watchLibrary(store: Store, ownFolders: readonly string[]): Library {
  const scanned = new Map<string, string[]>();
  const present = new Set<string>();
  let named = pathsIn(store.state.show);

  const scan = serially(async () => {
    const roots = [...ownFolders, ...store.state.show.library];
    for (const root of scanned.keys()) if (!roots.includes(root)) scanned.delete(root);
    for (const folder of ownFolders) {
      const files = await filesUnder(folder, isPlayable);
      if (String(files) !== String(scanned.get(folder))) scanned.set(folder, files);
    }
    for (const root of roots) if (!scanned.has(root)) scanned.set(root, await filesUnder(root, isPlayable));
    const lists = roots.map((root) => scanned.get(root) ?? []);
    if (lists.length === listed.length && lists.every((list, index) => list === listed[index])) return;
    listed = lists;
    const library = [...new Set(lists.flat())];
    if (library.length >= MAX_FILES) store.notify(`The library shows its first ${MAX_FILES} files only.`);
    store.update({ status: { library: library.slice(0, MAX_FILES) } });
  });
  let listed: string[][] = [];

  const findMissing = serially(async () => {
    const missing: string[] = [];
    // What is playing is looked at every time, since a stick may be pulled out from under it.
    for (const path of mediaOf(store.state.show)) present.delete(path);
    for (const path of named.filter((each) => !present.has(each))) {
      if (await exists(path)) present.add(path);
      else missing.push(path);
    }
    const { missing: before, revisions } = store.state.status;
    const back = before.filter((path) => present.has(path));
    for (const path of back) scanned.delete(path);
    const revised =
      back.length > 0
        ? { ...revisions, ...Object.fromEntries(back.map((path) => [path, Date.now()])) }
        : revisions;
    if (String(missing) !== String(before)) store.update({ status: { missing, revisions: revised } });
  });

  store.subscribe(({ state, before }) => {
    if (state.show.id !== before.show.id) present.clear();
    if (state.show.library !== before.show.library) scan();
    if (sameMedia(state.show, before.show)) return;
    named = pathsIn(state.show);
    findMissing();
  });
  scan();
  findMissing();
  const timer = setInterval(() => (scan(), findMissing()), REVIEW_MS).unref();

  return {
    rescan() {
      scanned.clear();
      present.clear();
      scan();
      findMissing();
    },
    close: () => clearInterval(timer),
  };
}
