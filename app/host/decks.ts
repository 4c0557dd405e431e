/** Gets sources onto the decks. One enters the show only when the engine has its first frame. */
import { catalog } from '../../shaders/catalog';
import { InputError, suggestion } from '../model/errors';
import { CELL_PATHS, cellIndex, GRID_PARAMS } from '../model/grid';
import { clamp } from '../model/math';
import { partOf, withPart, type Part } from '../model/presets/recall';
import { isFactoryPath } from '../model/scene/factory';
import {
  DECKS,
  offAir,
  onAir,
  withLaunched,
  valuesAt,
  withFilter,
  withSource,
  withTransition,
  type ChainId,
  type DeckId,
  type Show,
} from '../model/show';
import { isProgram, sameSource, sourceForFile, sourceName, type SourceRef } from '../model/source';
import { beatShown, IDLE_DECK, type DeckStatus, type Status } from '../model/state';
import { checkSource } from '../model/table';
import { BEATS_PER_BAR } from '../model/tempo';
import type { Editor } from './editor';
import { requireAbsolute } from './files';
import { roleOfShader } from './shader-files';
import { onFire, type Store } from './store';

export interface Decks {
  load(deck: DeckId, source: SourceRef | null): void;
  /** Like `load`, but an ISF filter joins the column's effects, and a transition takes over the crossfader. */
  place(chain: ChainId, source: SourceRef): void;
  /** A cell or a visual, on the deck that the crowd sees more of. */
  launchByName(name: string): void;
  /** Has the engine get a source ready, and leaves the show as it is. */
  hold(deck: DeckId, source: SourceRef, part: Part, cell?: number): void;
  /** The engine has tried the source that was on its way. */
  loaded(deck: DeckId, id: number, error?: string): void;
  /** Has the engine try that source again. */
  retry(deck: DeckId): void;
  fail(deck: DeckId, error: string): void;
  /** The show, with the cells that are playing brought up to date. */
  remembered(show?: Show): Show;
}

interface Launch {
  readonly cell?: number;
  readonly part: Part;
  /** It is kept ready for a cue, which puts it into the show itself. */
  readonly held?: boolean;
  /** The beat on which it should appear, and the beats from that one to the next that would do. */
  readonly due?: { readonly beat: number; readonly every: number };
}

/** A press this little after a beat was meant for it. */
const LATE_MS = 80;
const REVIEW_MS = 100;

export function createDecks(store: Store, editor: Editor): Decks {
  const launches: Partial<Record<DeckId, Launch>> = {};
  let lastLoad = 0;

  const withDeck = (deck: DeckId, status: DeckStatus): Partial<Status> => ({
    decks: { ...store.state.status.decks, [deck]: status },
  });
  const beatNow = (offsetMs = 0): number => beatShown(store.state, Date.now() + offsetMs);

  function remembered(show = store.state.show): Show {
    return DECKS.reduce((so, deck) => {
      const index = so.launched[deck];
      const cell = index === null ? undefined : so.cells[index];
      if (!cell || !sameSource(cell.source, so.sources[deck])) return so;
      const updated = { source: cell.source, ...partOf(so, editor.table, { scope: 'source', chain: deck }) };
      return JSON.stringify(updated) === JSON.stringify(cell)
        ? so
        : { ...so, cells: { ...so.cells, [index!]: updated } };
    }, show);
  }

  function commit(deck: DeckId, source: SourceRef | null): void {
    const launch = launches[deck];
    let show = withSource(remembered(), deck, source);
    if (launch) show = withPart(catalog, show, { scope: 'source', chain: deck }, launch.part);
    if (launch?.cell !== undefined) show = withLaunched(show, deck, launch.cell);
    editor.edit(show, { status: withDeck(deck, IDLE_DECK) });
  }

  function load(deck: DeckId, source: SourceRef | null, launch?: Launch): void {
    if (source) checkSource(catalog, source);
    if (source && 'path' in source && !isFactoryPath(source.path)) requireAbsolute(source.path);
    launches[deck] = launch;
    if (!source) return commit(deck, null);
    const loading = {
      id: ++lastLoad,
      source,
      values: launch?.part.values,
      cell: launch?.cell,
      held: launch?.held,
    };
    store.update({ status: withDeck(deck, { loading, error: null }) });
  }

  function launch(deck: DeckId, index: number): void {
    const cell = remembered().cells[index];
    if (!cell) return;
    const every = { now: 0, beat: 1, bar: BEATS_PER_BAR }[
      valuesAt(store.state.show.values, '/grid', GRID_PARAMS).launch
    ];
    const due = every > 0 ? { every, beat: every * Math.ceil(beatNow(-LATE_MS) / every) } : undefined;
    load(deck, cell.source, { cell: index, part: cell, due });
  }

  /** The tempo may change meanwhile, so a long wait is taken in short ones. */
  function commitOn(deck: DeckId, id: number, beat: number): void {
    const { loading } = store.state.status.decks[deck];
    const { bpm, running } = store.state.status.clock;
    if (loading?.id !== id) return;
    const wait = running ? ((beat - beatNow()) * 60_000) / bpm : 0;
    if (wait < 1) return commit(deck, loading.source);
    store.update({ status: withDeck(deck, { loading: { ...loading, ready: true }, error: null }) });
    setTimeout(() => commitOn(deck, id, beat), Math.min(wait, REVIEW_MS)).unref();
  }

  // Code that failed to load is tried again each time that it is changed, until its error is dismissed.
  store.subscribe(({ state: { status }, before }) => {
    if (status.revisions === before.status.revisions) return;
    for (const deck of DECKS)
      if (status.decks[deck].failed) load(deck, sourceForFile(status.decks[deck].failed), launches[deck]);
  });

  onFire(store, (address) => {
    const { page } = valuesAt(store.state.show.values, '/grid', GRID_PARAMS);
    const turn = { '/grid/previous': -1, '/grid/next': 1 }[address];
    if (turn)
      editor.set([{ address: '/grid/page', value: clamp(page + turn, 1, GRID_PARAMS.page.max) }], address);
    for (const [to, path] of Object.entries(CELL_PATHS)) {
      if (!address.startsWith(`${path}/`)) continue;
      const deck = to === 'free' ? offAir(store.state.show) : (to as DeckId);
      launch(deck, cellIndex(page, Number(address.slice(path.length + 1))));
    }
  });

  return {
    load,
    place(chain, source) {
      const { show } = store.state;
      const role = source.kind === 'shader' ? roleOfShader(source.path) : 'source';
      const hasPicture = chain === 'master' || show.sources[chain] !== null;
      if (source.kind === 'shader' && role === 'transition') editor.edit(withTransition(show, source.path));
      else if (source.kind === 'shader' && role === 'filter' && hasPicture)
        editor.edit(withFilter(show, chain, source.path));
      else load(chain === 'master' ? offAir(store.state.show) : chain, source);
    },
    hold: (deck, source, part, cell) => load(deck, source, { part, cell, held: true }),
    remembered,
    launchByName(name) {
      const stem = (text: string): string => text.toLowerCase().replace(/\.\w+$/, '');
      const found = Object.entries(store.state.show.cells).find(
        ([, { source }]) => stem(sourceName(source)) === stem(name),
      );
      if (found) launch(onAir(store.state.show), Number(found[0]));
      else if (catalog.visuals.has(name)) load(onAir(store.state.show), { kind: 'visual', name });
      else
        throw new InputError(
          `no cue, cell or visual is called "${name}".${suggestion(name, catalog.visuals.keys())}`,
        );
    },
    loaded(deck, id, error) {
      const { loading } = store.state.status.decks[deck];
      if (loading?.id !== id) return;
      const failed = isProgram(loading.source) && !loading.held ? loading.source.path : undefined;
      if (error !== undefined)
        return store.update({ status: withDeck(deck, { loading: null, error, failed }) });
      if (loading.held)
        return store.update({
          status: withDeck(deck, { loading: { ...loading, ready: true }, error: null }),
        });
      const due = launches[deck]?.due;
      // One that took too long to load waits for the beat after, rather than coming in between.
      commitOn(
        deck,
        id,
        due ? Math.max(due.beat, due.every * Math.ceil(beatNow(-2 * LATE_MS) / due.every)) : -Infinity,
      );
    },
    retry(deck) {
      const { loading } = store.state.status.decks[deck];
      if (loading) load(deck, loading.source, launches[deck]);
    },
    fail: (deck, error) => store.update({ status: withDeck(deck, { loading: null, error }) }),
  };
}
