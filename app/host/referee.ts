/** Takes off the program that has hung the engine, crashed it or its GPU, or brought it to a crawl. Undo brings it back. */
import { RENDER_PARAMS } from '../model/controls';
import { fileName } from '../model/file-names';
import type { Meters } from '../model/protocol';
import { DECKS, valuesAt, withoutShader, withSource, type DeckId } from '../model/show';
import { isProgram, sourceName } from '../model/source';
import type { State } from '../model/state';
import type { Editor } from './editor';
import { resumed } from './shows';
import type { Store } from './store';

export type EngineFault = 'hung' | 'crashed' | 'lost the GPU';

export interface Referee {
  /** Call it before the engine is started again. */
  engineFailed(fault: EngineFault): void;
  review(meters: Meters): void;
  /** Set by a shell that can restart the engine. */
  restartEngine?(fault: EngineFault): void;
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
/** A driver resets the GPU when a frame takes seconds, and does it again when the same shader is back. */
const RESETS = { count: 3, ms: 60_000 };
const LONGEST_LOSS_MS = 5000;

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
  let lostSince: number | undefined;
  let resetsAt: number[] = [];
  let last: Meters | undefined;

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

  function reviewSpeed({ fps, scale, load }: Meters): void {
    const { fps: cap, quality } = valuesAt(store.state.show.values, '/render', RENDER_PARAMS);
    const canDrawLess = quality === 'auto' && scale > CRAWL.scale;
    const crawling = fps === 0 || (fps <= CRAWL.fps && !canDrawLess);
    crawlingSince = crawling && cap > 2 * CRAWL.fps && !load?.lost ? (crawlingSince ?? now()) : undefined;
    if (crawlingSince === undefined || now() - crawlingSince < CRAWL.ms) return;
    crawlingSince = undefined;
    const suspect = newest(({ isProgram }) => isProgram);
    if (suspect) bench(suspect, 'it is too heavy for this machine');
  }

  function reviewGpu({ load }: Meters): void {
    lostSince = load?.lost ? (lostSince ?? now()) : undefined;
    if (lostSince !== undefined && now() - lostSince > LONGEST_LOSS_MS)
      lostSince = void referee.restartEngine?.('lost the GPU');
    if ((load?.losses ?? 0) <= (last?.load?.losses ?? 0)) return;
    resetsAt = [...resetsAt, now()].filter((at) => now() - at < RESETS.ms).slice(-RESETS.count);
    if (resetsAt.length < RESETS.count) return;
    const suspect = newest(({ key, isProgram }) => isProgram && arrivals.get(key)! <= resetsAt[0]!);
    if (!suspect) return;
    resetsAt = [];
    bench(suspect, 'the GPU was reset again and again while it played');
  }

  const referee: Referee = {
    engineFailed(fault) {
      const again = now() - crashedAt < RECENT_MS;
      const suspect =
        fault === 'hung'
          ? (newest(({ isScript }) => isScript) ?? newest(({ isProgram }) => isProgram))
          : newest(({ key, isProgram }) => again || (isProgram && now() - arrivals.get(key)! < RECENT_MS));
      const moving = last?.moving ?? {};
      const audioWasAt = moving['/audio/position'] ?? store.state.status.audioWasAt;
      store.update({ show: resumed(store.state.show, moving), status: { audioWasAt } });
      [crashedAt, crawlingSince, lostSince, last] = [now(), undefined, undefined, undefined];
      store.notify(`The engine ${fault}, and was started again.`);
      if (suspect) bench(suspect, `the engine ${fault} while it played`);
    },
    review(meters) {
      if (store.state.status.audioWasAt !== null && meters.audio?.duration)
        store.update({ status: { audioWasAt: null } });
      reviewGpu(meters);
      // A browser slows a hidden tab to a crawl, through no fault of what it plays.
      if (store.state.status.shell === 'desktop') reviewSpeed(meters);
      last = meters;
    },
  };
  return referee;
}
