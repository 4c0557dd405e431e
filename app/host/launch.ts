/** From files and options on a command line to the show that they mean. */
import { resolve } from 'node:path';
import { catalog } from '../../shaders/catalog';
import { assign, type Outcome } from '../model/assign';
import { InputError } from '../model/errors';
import { DEFAULT_SETTINGS, preferencesSchema } from '../model/settings';
import { emptyShow, type Show } from '../model/show';
import type { ReadShow } from '../model/show-file';
import { kindOfFile, sourceForFile, type SourceRef } from '../model/source';
import { checkSource, paramTable, readAssignment } from '../model/table';
import { validate } from '../model/text';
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

/** Applies --size, --share, --allow-origin and each --set, in order. */
export function applyOptions(show: Show, options: Options, before = DEFAULT_SETTINGS): Outcome {
  const shareName = options.text('share');
  const preferences = {
    shareName: shareName ?? before.shareName,
    origins: [...new Set([...before.origins, ...options.all('allow-origin').map(asOrigin)])],
  };
  const settings = { ...before, ...validate(preferencesSchema.partial(), preferences) };
  const table = paramTable(catalog, show.sources, settings.outputs);
  const texts = [
    ...sizeAssignments(options.text('size')),
    ...(shareName ? ['/share/on=1'] : []),
    ...options.all('set'),
  ];
  return texts.reduce<Outcome>(
    (outcome, text) => {
      const { address, value } = readAssignment(table, text);
      const after = assign(table, outcome, address, value);
      return { ...after, signals: [...outcome.signals, ...after.signals] };
    },
    { show, settings, signals: [] },
  );
}

/** People paste a page's whole address. */
const asOrigin = (text: string): string => (/^\w+:\/\/[^/?#]*/.exec(text)?.[0] ?? text).toLowerCase();

function sizeAssignments(size: string | undefined): string[] {
  if (size === undefined) return [];
  const [, width, height] = /^(\d+)[x×](\d+)$/i.exec(size.trim()) ?? [];
  if (!width) throw new InputError(`--size must look like 1280x720, not "${size}".`);
  return [`/render/width=${width}`, `/render/height=${height}`];
}
