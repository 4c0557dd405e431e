import { dirname, resolve } from 'node:path';
import demo from '../../presets/shows/demo.json';
import { catalog } from '../../shaders/catalog';
import { checkFormat } from '../model/format';
import { DECKS, type Show } from '../model/show';
import { SHOW_FORMAT, showFromData, type ReadShow } from '../model/show-file';
import type { SourceRef } from '../model/source';
import type { State } from '../model/state';

export const demoShow = (): Show => showFromData(catalog, demo).show;

/** The show in a file's data. Media paths in it may be relative to the file's folder. */
export function showBeside(path: string, data: unknown): ReadShow {
  const beside = (source: SourceRef | null): SourceRef | null =>
    source && 'path' in source ? { ...source, path: resolve(dirname(path), source.path) } : source;
  const { show, warnings } = showFromData(catalog, checkFormat(SHOW_FORMAT, data));
  return { show: { ...show, sources: { a: beside(show.sources.a), b: beside(show.sources.b) } }, warnings };
}

export const pathsOf = (sources: readonly (SourceRef | null)[]): string[] =>
  sources.flatMap((source) => (source && 'path' in source ? source.path : []));

export const mediaOf = ({ sources }: Show): string[] => pathsOf(Object.values(sources));

/** Those on the decks, and those on their way. */
export function sourcesIn({ show, status }: State): SourceRef[] {
  return DECKS.flatMap((deck) => [show.sources[deck], status.decks[deck].loading?.source]).flatMap(
    (source) => source ?? [],
  );
}
