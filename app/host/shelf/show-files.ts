/** Shows as files of the user's own: saved, gathered up with their media, and mended when media has moved. */
import { copyFileSync, createReadStream, createWriteStream, existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, stat, utimes } from 'node:fs/promises';
import { basename, dirname, extname, isAbsolute, join, relative, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import writeFileAtomic from 'write-file-atomic';
import { catalog } from '../../../shaders/catalog';
import { InputError } from '../../model/errors';
import { isSourceFile, safeName } from '../../model/file-names';
import { NewerFormatError } from '../../model/format';
import { familyOf } from '../../model/presets/preset';
import type { Show } from '../../model/show';
import { readShow, writeShow } from '../../model/show-file';
import { pathsIn, withPaths } from '../../model/show-media';
import { isProgramFile, sourceForFile } from '../../model/source';
import { attempt, fileError, isInside, readSmallFile } from '../files';
import { isFont, isIngredient } from '../reach';
import { isPlayable } from '../shader-files';
import type { Progress } from '../tasks';
import { filesUnder } from './walk';

/** Forward slashes, so that a show made on Windows opens on a Mac. */
export function saveShow(show: Show, path: string): void {
  const portable = (file: string): string => {
    const from = relative(dirname(path), file);
    return isAbsolute(from) ? file : from.split(sep).join('/') || '.';
  };
  const text = writeShow({ ...withPaths(show, portable), id: undefined });
  if (existsSync(path)) {
    try {
      readShow(catalog, readSmallFile(path));
    } catch (error) {
      if (error instanceof NewerFormatError)
        throw new InputError(
          `A newer Moshdeck saved ${basename(path)}, so it is left as it is. Save under another name.`,
        );
    }
    attempt('back up', path, () => copyFileSync(path, `${path}.bak`));
  }
  attempt('write', path, () => writeFileAtomic.sync(path, text));
}

const MAX_COMPANIONS = 200;

/** The files near a program that its text names, and those that they name in turn. */
async function companionsOf(program: string): Promise<string[]> {
  const stem = (path: string): string => basename(path, extname(path));
  const near = await filesUnder(
    dirname(program),
    (path) => isSourceFile(path) || isIngredient(path) || isFont(path),
  );
  const found = new Set([
    program,
    ...near.filter(
      (path) => dirname(path) === dirname(program) && [stem(program), 'presets'].includes(stem(path)),
    ),
  ]);
  for (const path of found) {
    if (found.size > MAX_COMPANIONS || !(isProgramFile(path) || isIngredient(path))) continue;
    const text = await readFile(path, 'utf8');
    for (const other of near)
      if (
        text.includes(basename(other)) ||
        text.includes(`/${stem(other)})`) ||
        text.includes(`/${stem(other)}')`)
      )
        found.add(other);
  }
  return [...found].filter((path) => path !== program);
}

/** Copies every file that is not yet in the show's folder. Gives where each of the show's paths is now. */
export async function collectMedia(
  show: Show,
  showPath: string,
  { onProgress, signal }: Progress,
): Promise<Map<string, string>> {
  const home = dirname(showPath);
  const folder = join(home, `${basename(showPath, extname(showPath))} media`);
  const places = new Map<string, string>();
  const copies: { from: string; to: string; size: number }[] = [];
  const taken = new Set<string>();

  /** Names are compared as a stick's file system would, without case. A copy from an earlier run is used again. */
  async function placeFor(from: string, name: string): Promise<string> {
    const own = await stat(from);
    for (let copy = 1; ; copy++) {
      const to = join(folder, copy === 1 ? '' : `${copy}`, name);
      const there = await stat(to).catch(() => undefined);
      const same =
        there &&
        (own.isDirectory() || (there.size === own.size && Math.abs(there.mtimeMs - own.mtimeMs) <= 2000));
      if (taken.has(to.toLowerCase()) || (there && !same)) continue;
      taken.add(to.toLowerCase());
      return to;
    }
  }

  async function add(from: string, to: string): Promise<void> {
    places.set(from, to);
    const [own, there] = await Promise.all([stat(from), stat(to).catch(() => undefined)]);
    if (!there) copies.push({ from, to, size: own.size });
    else if (there.size !== own.size) await add(from, await placeFor(from, basename(from)));
  }

  // Folders come first, so that a clip which is also in the grid is copied once.
  const outside = [...new Set([...show.library, ...pathsIn(show)])].filter(
    (path) => !isInside(home, path) && existsSync(path),
  );
  for (const path of outside) {
    if (places.has(path)) continue;
    if ((await stat(path)).isDirectory()) {
      const to = await placeFor(path, safeName(basename(path)) || 'folder');
      places.set(path, to);
      for (const file of await filesUnder(
        path,
        (each) => isSourceFile(each) || isIngredient(each) || isPlayable(each),
      ))
        if (!isInside(home, file)) await add(file, join(to, relative(path, file)));
    } else if (isProgramFile(path)) {
      const to = await placeFor(path, join(safeName(familyOf(sourceForFile(path))), basename(path)));
      await add(path, to);
      for (const file of await companionsOf(path))
        await add(file, join(dirname(to), relative(dirname(path), file)));
    } else await add(path, await placeFor(path, basename(path)));
  }

  const total = copies.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  for (const { from, to } of copies)
    await copy(from, to, signal, (bytes) => onProgress((done += bytes) / total));
  return places;
}

async function copy(
  from: string,
  to: string,
  signal: AbortSignal,
  onBytes: (count: number) => void,
): Promise<void> {
  const partial = `${to}.part`;
  try {
    await mkdir(dirname(to), { recursive: true });
    const reading = createReadStream(from, { highWaterMark: 2 ** 20 }).on('data', (chunk) =>
      onBytes(chunk.length),
    );
    await pipeline(reading, createWriteStream(partial), { signal });
    const { atime, mtime } = await stat(from);
    await utimes(partial, atime, mtime);
    await rename(partial, to);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw fileError(`copy ${basename(from)} to`, dirname(to), error);
  }
}

/** Looks under a folder for missing files by their names. Of several, it takes the one whose folders match best. */
export async function findAgain(missing: readonly string[], folder: string): Promise<Map<string, string>> {
  // A Mac spells accents differently from other systems.
  const partsOf = (path: string): string[] => path.normalize().toLowerCase().split(/[\\/]/).reverse();
  const files = await filesUnder(folder, () => true);
  const byName = new Map<string, string[]>();
  for (const path of new Set([...files, ...files.map((file) => dirname(file)), folder])) {
    const name = partsOf(path)[0]!;
    byName.set(name, [...(byName.get(name) ?? []), path]);
  }
  return new Map(
    missing.flatMap((path) => {
      const wanted = partsOf(path);
      const likeness = (other: string): number =>
        partsOf(other).findIndex((part, index) => part !== wanted[index]);
      const [best] = [...(byName.get(wanted[0]!) ?? [])].sort((a, b) => likeness(b) - likeness(a));
      return best ? [[path, best] as const] : [];
    }),
  );
}
