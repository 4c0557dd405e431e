import { mkdirSync, openSync, write, close, rm } from 'node:fs';
import { statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { fileError } from './files';

/** A new file that is written in pieces, in order, without ever holding up the caller. */
export interface CaptureFile {
  readonly path: string;
  readonly bytes: number;
  write(data: Uint8Array, position: number): void;
  /** Resolves when everything is written. A file with nothing in it is removed. */
  close(): Promise<void>;
}

/** Left free, so that the show can still be saved and the system still runs. */
const RESERVE_BYTES = 64 * 2 ** 20;
const CHECK_EVERY_BYTES = 8 * 2 ** 20;
const MAX_BACKLOG_BYTES = 256 * 2 ** 20;

// Under a limit on the size of files, a write must fail rather than end the program.
process.on('SIGXFSZ', () => {});

/** `onFailure` is called at most once, and nothing more is written after it. */
export function createCaptureFile(
  folder: string,
  name: string,
  extension: string,
  onFailure: (text: string) => void,
): CaptureFile {
  const { path, descriptor } = openUnique(folder, name, extension);
  let queue = Promise.resolve();
  let [bytes, backlog, checkedAt] = [0, 0, 0];
  let failed = false;

  function fail(error: unknown): void {
    if (!failed) onFailure(fileError('write', path, error).message);
    failed = true;
  }

  async function put(data: Uint8Array, position: number): Promise<void> {
    if (bytes - checkedAt > CHECK_EVERY_BYTES) {
      checkedAt = bytes;
      const { bavail, bsize, blocks } = await statfs(folder);
      if (blocks > 0 && bavail * bsize < RESERVE_BYTES) throw new Error('the disk is full');
    }
    for (let done = 0; done < data.length;) {
      done += (await promisify(write)(descriptor, data, done, data.length - done, position + done))
        .bytesWritten;
      bytes = Math.max(bytes, position + done);
    }
  }

  return {
    path,
    get bytes() {
      return bytes;
    },
    write(data, position) {
      if ((backlog += data.length) > MAX_BACKLOG_BYTES) fail(new Error('the disk is too slow'));
      if (failed) return;
      queue = queue
        .then(() => (failed ? undefined : put(data, position)))
        .catch(fail)
        .finally(() => (backlog -= data.length));
    },
    async close() {
      await queue;
      await promisify(close)(descriptor).catch(fail);
      if (bytes === 0) await promisify(rm)(path).catch(() => {});
    },
  };
}

function openUnique(folder: string, name: string, extension: string): { path: string; descriptor: number } {
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${name}${copy > 1 ? ` (${copy})` : ''}.${extension}`);
    try {
      mkdirSync(folder, { recursive: true });
      return { path, descriptor: openSync(path, 'wx') };
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (code !== 'EEXIST' || syscall !== 'open') throw fileError('write', path, error);
    }
  }
}
