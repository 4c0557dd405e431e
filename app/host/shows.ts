import { basename, dirname, resolve } from 'node:path';
import demo from '../../presets/shows/demo.json';
import { catalog } from '../../shaders/catalog';
import { InputError } from '../model/errors';
import { DECKS, type Show } from '../model/show';
import { readShow, showFromData, type ReadShow } from '../model/show-file';
import type { SourceRef } from '../model/source';
import type { State } from '../model/state';
import { readSmallFile } from './files';

export const demoShow = (): Show => showFromData(catalog, demo).show;

/** Reads a show file. Media paths in it may be relative to its folder. */
export function openShow(path: string): ReadShow {
  const bytes = readSmallFile(path);
  const beside = (source: SourceRef | null): SourceRef | null =>
    source && 'path' in source ? { ...source, path: resolve(dirname(path), source.path) } : source;
  try {
    const { show, warnings } = readShow(catalog, bytes);
    return { show: { ...show, sources: { a: beside(show.sources.a), b: beside(show.sources.b) } }, warnings };
  } catch (error) {
    if (error instanceof InputError) error.message = `${basename(path)}: ${error.message}`;
    throw error;
  }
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
