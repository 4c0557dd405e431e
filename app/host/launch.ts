/** From files and options on a command line to the show that they mean. */
import { resolve } from 'node:path';
import { catalog } from '../../shaders/catalog';
import { assign, type Outcome } from '../model/assign';
import { InputError } from '../model/errors';
import { emptyShow, type Show } from '../model/show';
import type { ReadShow } from '../model/show-file';
import { kindOfFile, sourceForFile, type SourceRef } from '../model/source';
import { checkSource, paramTable, readAssignment } from '../model/table';
import { statFile } from './files';
import type { Options } from './options';
import { openShow } from './shows';

const VISUAL_PREFIX = 'visual:';

export const namesVisual = (file: string): boolean => file.startsWith(VISUAL_PREFIX);

/** One show file, or a new show with one or two sources and no effects. */
export function showOfFiles(files: readonly string[]): ReadShow {
  if (files.length > 2) throw new InputError(`There are two decks, but ${files.length} files were given.`);
  const showFile = files.find((file) => kindOfFile(file) === 'show');
  if (showFile && files.length > 1)
    throw new InputError(`${showFile} is a whole show, so it takes no second file.`);
  if (showFile) return openShow(resolve(showFile));
  const [a = null, b = null] = files.map(sourceOfFile);
  return { show: { ...emptyShow(catalog), sources: { a, b } }, warnings: [] };
}

function sourceOfFile(file: string): SourceRef {
  if (namesVisual(file)) {
    const source = { kind: 'visual', name: file.slice(VISUAL_PREFIX.length) } as const;
    checkSource(catalog, source);
    return source;
  }
  statFile(file);
  return sourceForFile(resolve(file));
}

/** Applies --size and each --set, in order. */
export function applyOptions(show: Show, options: Options): Outcome {
  const table = paramTable(catalog, show.sources);
  return [...sizeAssignments(options.text('size')), ...options.all('set')].reduce<Outcome>(
    (before, text) => {
      const { address, value } = readAssignment(table, text);
      const after = assign(table, before.show, address, value);
      return { show: after.show, signals: [...before.signals, ...after.signals] };
    },
    { show, signals: [] },
  );
}

function sizeAssignments(size: string | undefined): string[] {
  if (size === undefined) return [];
  const [, width, height] = /^(\d+)[x×](\d+)$/i.exec(size.trim()) ?? [];
  if (!width) throw new InputError(`--size must look like 1280x720, not "${size}".`);
  return [`/render/width=${width}`, `/render/height=${height}`];
}
