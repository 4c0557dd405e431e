import { closeSync, openSync, readFileSync, readSync, statSync, type Stats } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { InputError, messageOf } from '../model/errors';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EFBIG: 'the disk takes no larger file',
};

/** "Cannot read PATH: why.", in words rather than codes. */
export function fileError(verb: string, path: string, error: unknown): InputError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new InputError(`Cannot ${verb} ${path}: ${cause}.`);
}

export function attempt<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError(verb, path, error);
  }
}

export function statFile(path: string): Stats {
  const stats = attempt('read', path, () => statSync(path));
  if (!stats.isFile()) throw new InputError(`Cannot read ${path}: it is not a file.`);
  return stats;
}

/** Whatever the app has saved must open again, and a show with all the presets that it may have is a third of this. */
const MAX_TEXT_MEGABYTES = 64;

export function readSmallFile(path: string): Uint8Array {
  if (statFile(path).size > MAX_TEXT_MEGABYTES * 2 ** 20) {
    throw new InputError(
      `Cannot read ${path}: it is over ${MAX_TEXT_MEGABYTES} MB, the limit for a show, a preset or a map.`,
    );
  }
  return attempt('read', path, () => readFileSync(path));
}

/** Enough of a file to tell what it is. */
export function readStart(path: string): Uint8Array {
  statFile(path);
  const descriptor = attempt('read', path, () => openSync(path, 'r'));
  try {
    const start = new Uint8Array(256);
    return start.subarray(
      0,
      attempt('read', path, () => readSync(descriptor, start)),
    );
  } finally {
    closeSync(descriptor);
  }
}

export function requireAbsolute(path: string): void {
  if (!isAbsolute(path)) throw new InputError(`"${path}" must be a full path.`);
}

/** A path counts as inside itself. */
export function isInside(folder: string, path: string): boolean {
  const from = relative(folder, path);
  return from !== '..' && !from.startsWith(`..${sep}`) && !isAbsolute(from);
}
