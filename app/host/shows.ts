import { isFactoryPath } from '../model/scene/factory';
import { DEMO_SHOWS } from '../../presets/shows';
import { catalog } from '../../shaders/catalog';
import { InputError } from '../model/errors';
import type { Meters } from '../model/protocol';
import { DECKS, filterValues, sourcePath, type Show } from '../model/show';
import { showFromData } from '../model/show-file';
import type { SourceRef } from '../model/source';
import type { State } from '../model/state';

export function demoShow(name = 'Demo'): Show {
  const data = DEMO_SHOWS.find((show) => show.name.toLowerCase() === name.toLowerCase());
  if (!data) throw new InputError(`The demo shows are ${DEMO_SHOWS.map((show) => show.name).join(', ')}.`);
  return showFromData(catalog, data).show;
}

export const pathsOf = (sources: readonly (SourceRef | null)[]): string[] =>
  sources.flatMap((source) => (source && 'path' in source && !isFactoryPath(source.path) ? source.path : []));

export const mediaOf = ({ sources, shaders }: Show): string[] => [
  ...pathsOf(Object.values(sources)),
  ...Object.values(shaders),
];

/** Those on the decks, and those on their way. */
export function sourcesIn({ show, status }: State): SourceRef[] {
  return DECKS.flatMap((deck) => [show.sources[deck], status.decks[deck].loading?.source]).flatMap(
    (source) => source ?? [],
  );
}

/** The frame that a freeze held is gone after a restart, and a frozen first frame looks like a hang. */
export function thawed(show: Show): Show {
  return { ...show, values: filterValues(show.values, (address) => address !== '/master/freeze') };
}

/** For an engine that starts again: each clip goes on from where the last one had it. */
export function resumed(show: Show, moving: Meters['moving']): Show {
  const playheads = DECKS.filter((deck) => show.sources[deck]?.kind === 'clip').map(
    (deck) => `${sourcePath(deck)}/position`,
  );
  const places = filterValues(moving, (address) => playheads.includes(address));
  return thawed({ ...show, values: { ...show.values, ...places } });
}
