/** Counts the starts in a row that ended in a crash, by a file that each start leaves until it has proved itself. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export interface Start {
  /** The two before this one crashed. */
  readonly troubled: boolean;
  /** Also happens by itself, after a while. */
  succeeded(): void;
}

const PROVEN_MS = 15_000;

/** A folder that cannot be read or written only means that nothing is counted. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function noteStart(path: string): Start {
  const crashes = Number(quietly(() => readFileSync(path, 'utf8'))) || 0;
  quietly(() => (mkdirSync(dirname(path), { recursive: true }), writeFileSync(path, `${crashes + 1}`)));
  const timer = setTimeout(succeeded, PROVEN_MS).unref();
  function succeeded(): void {
    clearTimeout(timer);
    quietly(() => rmSync(path, { force: true }));
  }
  return { troubled: crashes >= 2, succeeded };
}
