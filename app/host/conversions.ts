/** Converts a clip that the engine cannot decode, and has the engine try it again. */
import { fileName } from '../model/file-names';
import { DECKS, type DeckId } from '../model/show';
import { NEEDS_CONVERSION } from '../model/source';
import { convertClip, convertedCopy } from './convert';
import type { Decks } from './decks';
import type { Store } from './store';
import type { Tasks } from './tasks';

export interface Conversions {
  /** Gives true if the clip on its way to the deck is being converted, and should go on waiting. */
  rescue(deck: DeckId, id: number, error: string | undefined): boolean;
  /** For a clip that came with a show, and so is on its deck already. */
  review(problems: Readonly<Record<DeckId, { problem?: string }>>): void;
}

export function createConversions(store: Store, decks: Decks, tasks: Tasks, folder: string): Conversions {
  const running = new Map<string, Promise<unknown>>();
  /** A clip that failed or was cancelled is tried again only when it is loaded again. */
  const tried = new Set<string>();

  function convert(path: string): Promise<unknown> {
    tried.add(path);
    const label = `Converting ${fileName(path)}`;
    if (!running.has(path))
      running.set(
        path,
        tasks
          .run(label, (progress) => convertClip(path, folder, progress))
          .finally(() => running.delete(path)),
      );
    return running.get(path)!;
  }

  return {
    rescue(deck, id, error) {
      const isWanted = (): boolean => store.state.status.decks[deck].loading?.id === id;
      const source = store.state.status.decks[deck].loading?.source;
      if (
        !isWanted() ||
        source?.kind !== 'clip' ||
        !error?.endsWith(NEEDS_CONVERSION) ||
        convertedCopy(source.path, folder)
      )
        return false;
      void convert(source.path).then(
        (copy) => isWanted() && (copy ? decks.retry(deck) : decks.fail(deck, error)),
      );
      return true;
    },
    review(problems) {
      for (const deck of DECKS) {
        const source = store.state.show.sources[deck];
        if (
          source?.kind !== 'clip' ||
          tried.has(source.path) ||
          !problems[deck].problem?.endsWith(NEEDS_CONVERSION)
        )
          continue;
        void convert(source.path).then(() =>
          store.update({
            status: { revisions: { ...store.state.status.revisions, [source.path]: Date.now() } },
          }),
        );
      }
    },
  };
}
