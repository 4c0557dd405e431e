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

/** A cancel leaves neither. */
interface Outcome {
  readonly copy?: string;
  readonly fault?: string;
}

/** The engine's refusal, with what came of converting in place of its advice. */
export const unconverted = (refusal: string, fault: string): string =>
  refusal.replace(NEEDS_CONVERSION, () => fault);

export function createConversions(store: Store, decks: Decks, tasks: Tasks, folder: string): Conversions {
  const running = new Map<string, Promise<Outcome>>();
  /** A clip that failed or was cancelled is tried again only when it is loaded again. */
  const tried = new Set<string>();

  async function attempt(path: string): Promise<Outcome> {
    let fault: string | undefined;
    const copy = await tasks.run(
      `Converting ${fileName(path)}`,
      (progress) => convertClip(path, folder, progress),
      (cause) => (fault = cause),
    );
    running.delete(path);
    return { copy, fault };
  }

  function convert(path: string): Promise<Outcome> {
    tried.add(path);
    if (!running.has(path)) running.set(path, attempt(path));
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
        ({ copy, fault = NEEDS_CONVERSION }) =>
          isWanted() && (copy ? decks.retry(deck) : decks.fail(deck, unconverted(error, fault))),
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
        void convert(source.path).then(({ fault }) => {
          if (fault) store.notify(fault);
          store.update({
            status: { revisions: { ...store.state.status.revisions, [source.path]: Date.now() } },
          });
        });
      }
    },
  };
}
