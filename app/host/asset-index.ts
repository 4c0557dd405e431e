/** A folder of samples or pictures that has no `index.json` is given one, which names those files and no others. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, parse, resolve } from 'node:path';
import { ASSET_INDEX, kindOfFile } from '../model/file-names';

const isAsset = (name: string): boolean =>
  !name.startsWith('.') && ['audio', 'image'].includes(kindOfFile(name) ?? '');

/** Nothing, unless `path` is a missing index in a folder that holds such files. */
export function madeIndex(asked: string): Buffer | undefined {
  const path = resolve(asked);
  if (basename(path) !== ASSET_INDEX || existsSync(path)) return undefined;
  try {
    const files = readdirSync(dirname(path)).filter(isAsset).sort();
    // Where a sound and its cover have one name, the sound keeps it.
    const entries = ['image', 'audio'].flatMap((kind) =>
      files.filter((file) => kindOfFile(file) === kind).map((file) => [parse(file).name, file]),
    );
    return entries.length > 0 ? Buffer.from(JSON.stringify(Object.fromEntries(entries))) : undefined;
  } catch {
    return undefined;
  }
}
