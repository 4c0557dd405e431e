/** A file that the app keeps for itself: written atomically, backed up, and never destroyed when it is bad. */
import { copyFileSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { messageOf } from '../model/errors';
import { NewerFormatError } from '../model/format';
import { fileError, readSmallFile } from './files';
import type { Notifier } from './store';

export interface SavedFile<T> {
  /** What was in it at the start, if it or its backup could be read. */
  readonly loaded: T | undefined;
  /** Writes soon. Many changes in a row cost one write. */
  save(value: T): void;
  /** Resolves when everything is on disk. */
  flush(): Promise<void>;
}

export interface Codec<T> {
  read(bytes: Uint8Array): T;
  write(value: T): string;
}

const SAVE_DELAY_MS = 400;
const RETRY_MS = 2000;

/** A time that sorts, and that every file system takes in a name. */
export const timeStamp = (): string => new Date().toISOString().replace(/[:.]/g, '-');

export function openSavedFile<T>(
  path: string,
  codec: Codec<T>,
  { notify, withdraw }: Notifier,
): SavedFile<T> {
  const backup = `${path}.bak`;
  let writable = true;
  let waiting: { value: T; timer: NodeJS.Timeout } | undefined;
  let writing = Promise.resolve();
  let warning: string | undefined;
  let retry: NodeJS.Timeout | undefined;

  function load(): T | undefined {
    if (!existsSync(path)) return loadBackup();
    try {
      return codec.read(readSmallFile(path));
    } catch (error) {
      const cause = `${basename(path)} could not be opened. ${messageOf(error)}`;
      const kept = error instanceof NewerFormatError ? undefined : setAside();
      if (!kept) {
        writable = false;
        notify(`${cause} It is left as it is, so changes are not saved.`);
        return undefined;
      }
      const earlier = loadBackup();
      notify(`${cause} It is kept as ${kept}.${earlier ? ' Its backup was opened instead.' : ''}`);
      return earlier;
    }
  }

  function setAside(): string | undefined {
    const kept = `${path}.damaged-${timeStamp()}`;
    try {
      renameSync(path, kept);
      return kept;
    } catch {
      return undefined;
    }
  }

  function loadBackup(): T | undefined {
    try {
      return codec.read(readSmallFile(backup));
    } catch {
      return undefined;
    }
  }

  async function write(value: T): Promise<void> {
    clearTimeout(retry);
    try {
      mkdirSync(dirname(path), { recursive: true });
      if (existsSync(path)) {
        // Neither a crash nor a full disk may leave half a backup.
        copyFileSync(path, `${backup}.part`);
        renameSync(`${backup}.part`, backup);
      }
      await writeFileAtomic(path, codec.write(value));
      if (warning) warning = void withdraw(warning);
    } catch (error) {
      if (!warning)
        notify((warning = `${fileError('save', path, error).message} The show goes on, unsaved.`));
      // Room may be made on the disk without the show changing again.
      retry = setTimeout(() => waiting ?? save(value), RETRY_MS).unref();
    }
  }

  function save(value: T): void {
    if (writable) waiting = { value, timer: waiting?.timer ?? setTimeout(() => void flush(), SAVE_DELAY_MS) };
  }

  function flush(): Promise<void> {
    if (waiting) {
      const { value, timer } = waiting;
      clearTimeout(timer);
      waiting = undefined;
      writing = writing.then(() => write(value));
    }
    return writing;
  }

  return { loaded: load(), save, flush };
}
