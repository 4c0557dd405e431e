/** Which code there is to edit, and what has been typed into it. */
import { computed, effect, signal } from '@preact/signals';
import type { SourceReport } from '../../../app/model/protocol';
import { isFactoryPath } from '../../../app/model/scene/factory';
import { chainName, DECKS, TRANSITION } from '../../../app/model/show';
import { isProgram } from '../../../app/model/source';
import { meters, ready, select, sources } from '../session';
import { drawer } from '../view';

export const shaders = select(({ show }) => show.shaders);
const decks = select(({ status }) => status.decks);
const created = select(({ status }) => status.created);

export interface Editable {
  readonly path: string;
  readonly place: string;
  report(): SourceReport | undefined;
}

/** Also a file that failed to load, since that is the one most in need of editing. */
export const editable = computed((): Editable[] => [
  ...DECKS.flatMap((deck) => {
    const [source, { failed, error }] = [sources.value[deck], decks.value[deck]];
    return [
      ...(isProgram(source) && !isFactoryPath(source.path)
        ? [{ path: source.path, place: chainName(deck), report: () => meters.value?.sources[deck] }]
        : []),
      ...(failed
        ? [{ path: failed, place: chainName(deck), report: () => ({ problem: error ?? undefined }) }]
        : []),
    ];
  }),
  ...Object.entries(shaders.value).map(([slot, path]) => ({
    path,
    place: slot === TRANSITION ? 'Transition' : 'Filter',
    report: () => meters.value?.shaders[slot],
  })),
]);

export const chosenFile = signal<string | undefined>(undefined);

/** By path, what has been typed and not yet run. It outlives the drawer. */
export const typed = new Map<string, string>();

export function edit(path: string): void {
  chosenFile.value = path;
  drawer.value = 'editor';
}

effect(() => void (ready.value && created.value && (chosenFile.value = created.value)));
