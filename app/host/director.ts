/** Carries out commands and the engine's reports: the only code that changes the show while it runs. */
import { isAbsolute } from 'node:path';
import { catalog } from '../../shaders/catalog';
import { assign } from '../model/assign';
import { InputError, messageOf, suggestion } from '../model/errors';
import { diff } from '../model/patch';
import type { Command, Report, Signal } from '../model/protocol';
import {
  emptyShow,
  filterValues,
  withEffectAt,
  withRenderValuesOf,
  withSource,
  type DeckId,
  type Show,
} from '../model/show';
import { isRigAddress } from '../model/rig';
import type { Settings } from '../model/settings';
import { kindOfFile, sourceForFile, type SourceRef } from '../model/source';
import { IDLE_DECK, type DeckStatus, type Status } from '../model/state';
import { checkSource, paramTable, type ParamTable } from '../model/table';
import { commandOutputs } from './outputs';
import { demoShow, openShow } from './shows';
import type { Store } from './store';
import { createUndoHistory } from './undo';

export interface Director {
  /** Throws an `InputError` if the command cannot be done. */
  command(command: Command): void;
  report(report: Exclude<Report, { type: 'meters' | 'captured' }>): void;
}

/** `onReplace` is called just before a whole show gives way to another. */
export function createDirector(store: Store, onReplace: () => void): Director {
  const history = createUndoHistory();
  let cached: { sources: Show['sources']; outputs: Settings['outputs']; table: ParamTable } | undefined;
  let lastLoad = 0;

  function tableOf({ sources }: Show): ParamTable {
    const { outputs } = store.state.settings;
    if (cached?.sources !== sources || cached.outputs !== outputs) {
      cached = { sources, outputs, table: paramTable(catalog, sources, outputs) };
    }
    return cached.table;
  }

  const undoStatus = (): Partial<Status> => ({ canUndo: history.canUndo, canRedo: history.canRedo });
  const withDeck = (deck: DeckId, status: DeckStatus): Partial<Status> => ({
    decks: { ...store.state.status.decks, [deck]: status },
  });

  function edit(show: Show, { subject, status, signals = [] }: EditOptions = {}): void {
    if (diff(store.state.show, show).length > 0) history.record(store.state.show, subject);
    store.update({ show, status: { ...status, ...undoStatus() } }, ...signals);
  }

  function replace(show: Show): void {
    onReplace();
    edit(withRenderValuesOf(show, store.state.show), { status: { decks: { a: IDLE_DECK, b: IDLE_DECK } } });
  }

  /** Undo takes back edits. What is being played, such as a blackout, stays as it is. */
  function travel(to: Show | undefined): void {
    if (!to) return;
    const { show } = store.state;
    const table = tableOf(to);
    const played = (address: string): boolean => table.get(address)?.played ?? false;
    const values = {
      ...filterValues(to.values, (address) => !played(address)),
      ...filterValues(show.values, played),
    };
    store.update({ show: { ...to, values }, status: undoStatus() });
  }

  function load(deck: DeckId, source: SourceRef | null): void {
    if (!source) return edit(withSource(store.state.show, deck, null), { status: withDeck(deck, IDLE_DECK) });
    checkSource(catalog, source);
    if ('path' in source) requireAbsolute(source.path);
    store.update({ status: withDeck(deck, { loading: { id: ++lastLoad, source }, error: null }) });
  }

  function open(deck: DeckId, path: string): void {
    try {
      if (kindOfFile(path) !== 'show') return load(deck, sourceForFile(path));
      requireAbsolute(path);
      const { show, warnings } = openShow(path);
      replace(show);
      for (const warning of warnings) store.notify(warning);
    } catch (error) {
      store.update({ status: withDeck(deck, { loading: null, error: messageOf(error) }) });
    }
  }

  function command(command: Command): void {
    const { show, settings, status } = store.state;
    switch (command.type) {
      case 'set': {
        const { address } = command;
        const { signals, ...next } = assign(tableOf(show), store.state, address, command.value);
        if (isRigAddress(address) || tableOf(show).get(address)?.played)
          return store.update(next, ...signals);
        return edit(next.show, { subject: address, signals });
      }
      case 'reset': {
        const stays = (address: string): boolean =>
          !address.startsWith(`${command.path}/`) || address.endsWith('/on');
        if (!isRigAddress(`${command.path}/`))
          return edit({ ...show, values: filterValues(show.values, stays) });
        return store.update({ settings: { ...settings, values: filterValues(settings.values, stays) } });
      }
      case 'load':
        return load(command.deck, command.source);
      case 'open':
        return open(command.deck, command.path);
      case 'move-effect': {
        const { chain, effect, index } = command;
        if (!catalog.effects.has(effect)) {
          throw new InputError(
            `There is no effect called "${effect}".${suggestion(effect, catalog.effects.keys())}`,
          );
        }
        return edit(withEffectAt(show, chain, effect, index));
      }
      case 'rename':
        return edit({ ...show, name: command.name }, { subject: 'name' });
      case 'new-show':
        return replace(command.demo ? demoShow() : emptyShow(catalog));
      case 'undo':
        return travel(history.undo(show));
      case 'redo':
        return travel(history.redo(show));
      case 'settings':
        return store.update({ settings: { ...settings, ...command.settings } });
      case 'dismiss': {
        const { what } = command;
        if (typeof what !== 'number') return store.update({ status: withDeck(what, IDLE_DECK) });
        return store.update({ status: { notices: status.notices.filter(({ id }) => id !== what) } });
      }
      case 'add-output':
      case 'remove-output':
      case 'place-output':
      case 'output':
        return commandOutputs(store, command);
      case 'find-devices':
        return store.update({}, command);
    }
  }

  function report(report: Exclude<Report, { type: 'meters' | 'captured' }>): void {
    switch (report.type) {
      case 'loaded': {
        const { deck, id, error } = report;
        const { loading } = store.state.status.decks[deck];
        if (loading?.id !== id) return;
        if (error !== undefined) return store.update({ status: withDeck(deck, { loading: null, error }) });
        return edit(withSource(store.state.show, deck, loading.source), {
          status: withDeck(deck, IDLE_DECK),
        });
      }
      case 'cameras':
        return store.update({ status: { cameras: report.labels } });
      case 'outputs':
        return store.update({ status: { openOutputs: report.open } });
      case 'problem':
        return store.notify(report.text);
    }
  }

  return { command, report };
}

interface EditOptions {
  readonly subject?: string;
  readonly status?: Partial<Status>;
  readonly signals?: readonly Signal[];
}

function requireAbsolute(path: string): void {
  if (!isAbsolute(path)) throw new InputError(`"${path}" must be a full path.`);
}
