/** A file of everything that went wrong, for the morning after. It never gets in the show's way. */
import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '../model/errors';
import { chainName, DECKS } from '../model/show';
import type { Store } from './store';

export type Log = (text: string) => void;

const MAX_BYTES = 2 ** 20;
const OLDER_FILES = 3;

export function openLog(path: string, maxBytes = MAX_BYTES): Log {
  const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  const nameOf = (age: number): string => (age === 0 ? path : `${path}.${age}`);

  return (text) => {
    try {
      mkdirSync(dirname(path), { recursive: true });
      if (sizeOf(path) >= maxBytes) {
        for (let age = OLDER_FILES; age > 0; age--)
          if (sizeOf(nameOf(age - 1)) > 0) renameSync(nameOf(age - 1), nameOf(age));
      }
      appendFileSync(path, `${new Date().toISOString()} ${text.replace(/[\r\n]+/g, '\n  ')}\n`);
    } catch {
      // Saving the show tells of a full or read-only disk.
    }
  };
}

export function logTrouble(store: Store, log: Log): void {
  for (const { text } of store.state.status.notices) log(text);
  store.subscribe(({ state: { status }, before }) => {
    for (const notice of status.notices) if (!before.status.notices.includes(notice)) log(notice.text);
    for (const deck of DECKS) {
      const { error } = status.decks[deck];
      if (error && error !== before.status.decks[deck].error) log(`${chainName(deck)}: ${error}`);
    }
    if (status.engine !== before.status.engine)
      log(status.engine ? 'The engine is up.' : 'The engine is down.');
  });
}

/** Node would otherwise quit, and Electron put up a dialog that stops the host until it is closed. */
export function outliveErrors(store: Store, log: Log): void {
  process.on('uncaughtException', (error) => {
    log(error.stack ?? messageOf(error));
    store.notify(`Something went wrong: ${messageOf(error)}`);
  });
}
