/** Takes off the program that has hung the engine, crashed it or brought it to a crawl. Undo brings it back. */
import { RENDER_PARAMS } from '../model/controls';
import type { Meters } from '../model/protocol';
import { DECKS, valuesAt, withoutShader, withSource, type DeckId } from '../model/show';
import { fileName, isProgram, sourceName } from '../model/source';
import type { State } from '../model/state';
import type { Editor } from './editor';
import { resumed } from './shows';
import type { Store } from './store';

export type EngineFault = 'hung' | 'crashed';

export interface Referee {
  /** Call it before the engine is started again. */
  engineFailed(fault: EngineFault): void;
  review(meters: Meters): void;
}

interface Suspect {
  /** Differs for each thing that is put in a place, and for each edit of it. */
  readonly key: string;
  readonly name: string;
  readonly isProgram: boolean;
  /** Only JavaScript can loop for ever. */
  readonly isScript: boolean;
  readonly deck?: DeckId;
  readonly loading?: boolean;
  /** Of a filter or the transition. */
  readonly path?: string;
}

/** A crash this soon after a source came, or after another crash, is laid at the source's door. */
const RECENT_MS = 20_000;
const CRAWL = { fps: 2, scale: 0.25, ms: 6000 };

function suspectsIn({ show, status }: State): Suspect[] {
  const keyOf = (place: string, file: string): string =>
    JSON.stringify([place, file, status.revisions[file]]);
  const onDecks = DECKS.flatMap((deck) =>
    [show.sources[deck], status.decks[deck].loading?.source].flatMap((source, index): Suspect | [] => {
      if (!source || source.kind === 'visual') return [];
      return {
        key: keyOf(deck, 'path' in source ? source.path : source.kind),
        name: sourceName(source),
        isProgram: isProgram(source),
        isScript: isProgram(source) && source.kind !== 'shader',
        deck,
        loading: index === 1,
      };
    }),
  );
  const inChains = Object.entries(show.shaders)
    .filter(([path]) => !path.includes('/fx/') || show.values[`${path}/on`])
    .map(([path, file]) => ({
      key: keyOf(path, file),
      name: fileName(file),
      isProgram: true,
      isScript: false,
      path,
    }));
  return [...onDecks, ...inChains];
}

export function createReferee(store: Store, editor: Editor, now: () => number = Date.now): Referee {
  let arrivals = new Map<string, number>();
  let crashedAt = -Infinity;
  let crawlingSince: number | undefined;
  let lastMoving: Meters['moving'] = {};

  const note = (state: State): void =>
    void (arrivals = new Map(suspectsIn(state).map(({ key }) => [key, arrivals.get(key) ?? now()])));
  note(store.state);
  store.subscribe(({ state }) => note(state));

  const newest = (could: (suspect: Suspect) => boolean): Suspect | undefined =>
    suspectsIn(store.state)
      .filter(could)
      .sort((a, b) => arrivals.get(a.key)! - arrivals.get(b.key)!)
      .at(-1);

  function bench({ name, deck, loading, path }: Suspect, cause: string): void {
    const { show, status } = store.state;
    const error = `${name} was taken off, since ${cause}.${loading ? '' : ' Undo brings it back.'}`;
    if (!deck) return (editor.edit(withoutShader(show, path!)), store.notify(error));
    const decks = { ...status.decks, [deck]: { loading: null, error } };
    editor.edit(loading ? show : withSource(show, deck, null), { status: { decks } });
  }

  return {
    engineFailed(fault) {
      const again = now() - crashedAt < RECENT_MS;
      const suspect =
        fault === 'hung'
          ? (newest(({ isScript }) => isScript) ?? newest(({ isProgram }) => isProgram))
          : newest(({ key, isProgram }) => again || (isProgram && now() - arrivals.get(key)! < RECENT_MS));
      [crashedAt, crawlingSince] = [now(), undefined];
      store.update({ show: resumed(store.state.show, lastMoving) });
      store.notify(`The engine ${fault}, and was started again.`);
      if (suspect) bench(suspect, `the engine ${fault} while it played`);
    },
    review({ fps, scale, load, moving }) {
      lastMoving = moving;
      const { fps: cap, quality } = valuesAt(store.state.show.values, '/render', RENDER_PARAMS);
      const atWitsEnd = fps === 0 || (fps <= CRAWL.fps && scale <= CRAWL.scale);
      // A browser slows a hidden tab to the same pace, through no fault of what it plays.
      const crawling =
        atWitsEnd &&
        store.state.status.shell === 'desktop' &&
        quality === 'auto' &&
        cap > 2 * CRAWL.fps &&
        !load?.lost;
      crawlingSince = crawling ? (crawlingSince ?? now()) : undefined;
      if (crawlingSince === undefined || now() - crawlingSince < CRAWL.ms) return;
      crawlingSince = undefined;
      const suspect = newest(({ isProgram }) => isProgram);
      if (suspect) bench(suspect, 'it is too heavy for this machine');
    },
  };
}
