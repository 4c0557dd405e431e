/** Plays cues and the autopilot in real time. A cue goes out once every source in it has its first frame. */
import { catalog } from '../../../shaders/catalog';
import { SILENCE } from '../../model/audio/features';
import { applyCue } from '../../model/cues/apply';
import { createConductor, type Coming, type Now } from '../../model/cues/conductor';
import { following, sameName, type Cue } from '../../model/cues/cue';
import { messageOf } from '../../model/errors';
import { diff } from '../../model/patch';
import { partOf } from '../../model/presets/recall';
import type { Meters } from '../../model/protocol';
import { DECKS, onAir, type DeckId, type Show } from '../../model/show';
import { sameSource } from '../../model/source';
import { beatShown, IDLE_DECK, type State, type Status } from '../../model/state';
import type { Decks } from '../decks';
import type { Editor } from '../editor';
import { onFire, type Store } from '../store';

export interface CuePlayer {
  hear(meters: Meters): void;
  /** False if no cue has the name. */
  launchByName(name: string): boolean;
  close(): void;
}

type Launch = Pick<Coming, 'cue' | 'index'>;

const TICK_MS = 10;
/** Sources start to load this long before their cue. */
const LEAD_SECONDS = 2;
/** The engine's readings are this old at most, unless it has stopped. */
const STALE_SECONDS = 0.3;
const AUTOPILOT = '/autopilot/on';

export function createCuePlayer(store: Store, editor: Editor, decks: Decks): CuePlayer {
  let conductor = createConductor();
  let heard: { meters: Meters; at: number } | undefined;
  /** Its time has come, and it waits for its sources. */
  let due: Launch | undefined;
  /** What the decks were last asked to get ready, and which of them. */
  let staged: { key: string; decks: DeckId[] } | undefined;
  let timer: NodeJS.Timeout | undefined;
  const ownEdits = new WeakSet<Show>();

  function now(): Now {
    const { state } = store;
    const seconds = Date.now() / 1000;
    const { audio, moving } = heard?.meters ?? {};
    const share = state.settings.values['/audio/source'] === 'file' ? moving?.['/audio/position'] : undefined;
    const playing = state.settings.values['/audio/play'] !== false;
    const since = heard && playing ? Math.min(STALE_SECONDS, seconds - heard.at) : 0;
    return {
      seconds,
      beat: beatShown(state, 1000 * seconds),
      bpm: state.status.clock.bpm,
      features: audio?.features ?? SILENCE.features,
      position: share !== undefined && audio?.duration ? share * audio.duration + since : undefined,
    };
  }

  const outcomeOf = (cue: Cue): ReturnType<typeof applyCue> =>
    applyCue(catalog, decks.remembered(), cue, store.state.status.clock.bpm);

  /** The decks' status with nothing held. */
  function released(): Status['decks'] {
    const { a, b } = store.state.status.decks;
    staged = undefined;
    return { a: a.loading?.held ? IDLE_DECK : a, b: b.loading?.held ? IDLE_DECK : b };
  }

  /** Gives the decks that it needs. */
  function stage({ cue, index }: Launch): DeckId[] {
    const { show, status } = store.state;
    const key = JSON.stringify([index, cue, show.sources, onAir(show)]);
    if (staged?.key === key) return staged.decks;
    const after = outcomeOf(cue).show;
    const needed = DECKS.filter(
      (id) => after.sources[id] && !sameSource(after.sources[id], show.sources[id]),
    );
    if (DECKS.some((id) => status.decks[id].loading?.held)) store.update({ status: { decks: released() } });
    staged = { key, decks: needed };
    for (const id of needed) {
      const part = partOf(after, editor.table, { scope: 'source', chain: id });
      decks.hold(id, after.sources[id]!, part, after.launched[id] ?? undefined);
    }
    return needed;
  }

  /** A cue that cannot be shown still takes its turn, so that the list goes on and the picture stays. */
  function finish({ cue, index }: Launch, shown: boolean): void {
    const { show, signals } = shown ? outcomeOf(cue) : { show: store.state.show, signals: [] };
    const next = { ...show, cue: index ?? show.cue };
    due = undefined;
    conductor.began(index, now());
    ownEdits.add(next);
    editor.edit(next, { signals, status: { decks: released() } });
  }

  function tryToLaunch(launch: Launch): void {
    try {
      const needed = stage(launch).map((id) => store.state.status.decks[id]);
      const failed = needed.find(({ error }) => error);
      if (failed) store.notify(`"${launch.cue.name}" was skipped: ${failed.error}`);
      if (failed || needed.every(({ loading }) => loading?.held && loading.ready)) finish(launch, !failed);
      else if (needed.some(({ loading }) => !loading?.held)) staged = undefined;
    } catch (error) {
      store.notify(`"${launch.cue.name}" was skipped: ${messageOf(error)}`);
      finish(launch, false);
    }
  }

  function tick(): void {
    const { show } = store.state;
    const coming = conductor.next(show, now());
    const early = coming && (coming.wait < LEAD_SECONDS || coming.when.by === 'sound');
    if (coming?.wait === 0) due ??= coming;
    if (due) tryToLaunch(due);
    else if (early) prepare(coming);
    else if (staged) store.update({ status: { decks: released() } });
    const told = coming ? { name: coming.cue.name, index: coming.index, when: coming.when } : null;
    if (JSON.stringify(told) !== JSON.stringify(store.state.status.coming))
      store.update({ status: { coming: told } });
    if (store.state.show === show && isAtRest(show)) timer = void clearInterval(timer);
  }

  function prepare(coming: Coming): void {
    // A source that the VJ is loading comes first.
    if (DECKS.some((id) => isByHand(store.state, id))) return;
    try {
      stage(coming);
    } catch {
      // It is told when the cue is due.
    }
  }

  function launch(index: number | undefined): void {
    const cue = store.state.show.cues[index ?? -1];
    if (!cue) return;
    due = { cue, index: index! };
    wake();
    tick();
  }

  function isTouch(state: State, before: State): boolean {
    if (DECKS.some((id) => isByHand(state, id) && !isByHand(before, id))) return true;
    if (state.show === before.show || ownEdits.has(state.show)) return false;
    return diff(before.show.values, state.show.values).some(
      ({ path: [address = ''] }) =>
        /^\/(mixer|deck|master)\//.test(address) && !editor.table.get(address)?.played,
    );
  }

  /** A list that is stopped changes only with the show, so nothing ticks for it. */
  function isAtRest({ cues, values }: Show): boolean {
    const running = cues.length > 0 && values['/cues/run'] === true;
    return !running && values[AUTOPILOT] !== true && !due && !staged;
  }

  const wake = (): void => void (timer ??= setInterval(tick, TICK_MS).unref());

  wake();
  store.subscribe(({ state, before }) => {
    const piloted = state.show.values[AUTOPILOT] === true && before.show.values[AUTOPILOT] === true;
    if (state.show.id !== before.show.id) [conductor, due] = [createConductor(), undefined];
    else if (piloted && isTouch(state, before)) {
      if (due?.index === null) due = undefined;
      editor.set([{ address: AUTOPILOT, value: false }], AUTOPILOT);
    }
    if (state.show !== before.show) wake();
  });

  onFire(store, (address) => {
    const [, name] = /^\/cues\/(.+)$/.exec(address) ?? [];
    const { cues, cue } = store.state.show;
    // A second press while the first is still loading goes on from that one.
    const current = due?.index ?? cue;
    if (name === 'go') launch(following(cues, current));
    else if (name) launch(name === 'back' ? (current ?? 0) - 1 : Number(name) - 1);
  });

  return {
    hear: (meters) => void (heard = { meters, at: Date.now() / 1000 }),
    launchByName(name) {
      const index = store.state.show.cues.findIndex((cue) => sameName(cue.name, name));
      launch(index);
      return index >= 0;
    },
    close: () => clearInterval(timer),
  };
}

function isByHand({ status }: State, deck: DeckId): boolean {
  const { loading } = status.decks[deck];
  return loading !== null && !loading.held;
}
