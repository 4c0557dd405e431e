/** Which files the engine may read, and which code may run. It also notices when that code changes. */
import { existsSync, unwatchFile, watchFile } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../model/errors';
import { fileName, isSourceFile } from '../../model/file-names';
import { pathsIn, sameMedia } from '../../model/show-media';
import { isProgramFile } from '../../model/source';
import { isInside } from '../files';
import { isIngredient, withinReach } from '../reach';
import { isShadertoyJson } from '../shader-files';
import { pathsOf, sourcesIn } from '../shows';
import type { Store } from '../store';

export interface Access {
  /** Throws an `InputError` for code that the user has not agreed to. */
  allows(path: string): boolean;
  /** The user chose these files or folders, or agreed to them. */
  trust(paths: readonly string[]): void;
  /** The engine has read this file for a deck. */
  watch(path: string): void;
  /** Has the engine load again whatever was made from these. */
  revise(paths: readonly string[]): void;
  close(): void;
}

const MAX_TRUSTED = 2000;
const MAX_WATCHED = 500;
const WATCH_MS = 250;

export function createAccess(store: Store, ownFolders: readonly string[]): Access {
  const added = new Set<string>();
  /** Of the programs that have been on a deck or had a thumbnail made. */
  const programFolders = new Set<string>();
  const watched = new Map<string, () => void>();

  const isTrusted = (path: string): boolean =>
    [...ownFolders, ...store.state.settings.trusted].some((root) => isInside(root, path));

  function follow(paths: readonly string[]): void {
    for (const path of paths) added.add(path);
    store.update({ status: { untrusted: paths.filter((path) => isProgramFile(path) && !isTrusted(path)) } });
  }

  function revise(paths: readonly string[]): void {
    const { revisions } = store.state.status;
    store.update({
      status: {
        revisions: {
          ...revisions,
          ...Object.fromEntries(paths.map((path) => [path, (revisions[path] ?? 0) + 1])),
        },
      },
    });
  }

  follow(pathsIn(store.state.show));
  store.subscribe(({ state, before }) => {
    for (const path of pathsOf(sourcesIn(state))) added.add(path);
    if (before.status.safe && !state.status.safe) revise(pathsIn(state.show).filter(isProgramFile));
    if (state.status.library !== before.status.library)
      for (const path of state.status.library) added.add(path);
    if (!sameMedia(state.show, before.show) || state.settings.trusted !== before.settings.trusted)
      follow(pathsIn(state.show));
  });

  return {
    allows(path) {
      if (!added.has(path))
        return (
          path === store.state.settings.audioFile ||
          (programFolders.size > 0 &&
            withinReach([...programFolders, ...store.state.show.library.filter(isTrusted)], path))
        );
      if (!isProgramFile(path)) return isSourceFile(path);
      if (!isSourceFile(path) && existsSync(path) && !isShadertoyJson(path)) return false;
      if (store.state.status.safe)
        throw new InputError(`${fileName(path)} is code, which is off in a safe start.`);
      if (!isTrusted(path))
        throw new InputError(`${fileName(path)} is code that came with a show. It runs once you allow it.`);
      programFolders.add(dirname(path));
      return true;
    },
    trust(paths) {
      const { settings } = store.state;
      const fresh = paths.filter((path) => !isTrusted(path) && (isProgramFile(path) || !isSourceFile(path)));
      if (fresh.length === 0) return;
      store.update({
        settings: { ...settings, trusted: [...settings.trusted, ...fresh].slice(-MAX_TRUSTED) },
      });
      revise(fresh);
    },
    revise,
    watch(path) {
      if (!isProgramFile(path) && !isIngredient(path)) return;
      // An include is looked for in many places where it will never be.
      if (!added.has(path) && !existsSync(dirname(path))) return;
      // Polling sees through editors that save by renaming, and works on every kind of disk.
      const listener = watched.get(path) ?? ((): void => revise([path]));
      if (!watched.delete(path)) watchFile(path, { interval: WATCH_MS, persistent: false }, listener);
      watched.set(path, listener);
      for (const [old, stop] of [...watched].slice(0, -MAX_WATCHED))
        if (watched.delete(old)) unwatchFile(old, stop);
    },
    close: () => watched.forEach((listener, path) => unwatchFile(path, listener)),
  };
}
