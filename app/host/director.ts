/** Carries out commands and the engine's reports. */
import { isAbsolute } from 'node:path';
import { catalog } from '../../shaders/catalog';
import { hearingFile } from '../model/assign';
import { InputError, messageOf, suggestion } from '../model/errors';
import type { Command, Report } from '../model/protocol';
import {
  emptyShow,
  filterValues,
  withEffectAt,
  withVenueOf,
  withSource,
  type DeckId,
  type Show,
} from '../model/show';
import { isRigAddress } from '../model/rig';
import { kindOfFile, sourceForFile, type SourceRef } from '../model/source';
import { IDLE_DECK, type DeckStatus, type Status } from '../model/state';
import { checkSource } from '../model/table';
import { commandControl, importMap } from './control/commands';
import { openDocument } from './documents';
import type { Editor } from './editor';
import { commandOutputs } from './outputs';
import { demoShow } from './shows';
import type { Store } from './store';

export type ShowCommand = Exclude<Command, { type: 'gesture' | 'unpair' }>;
type ShowReport = Exclude<Report, { type: 'meters' | 'captured' | 'beat' }>;

export interface Director {
  /** Throws an `InputError` if the command cannot be done. */
  command(command: ShowCommand): void;
  report(report: ShowReport): void;
}

/** `onReplace` is called just before a whole show gives way to another. */
export function createDirector(store: Store, editor: Editor, onReplace: () => void): Director {
  const { edit } = editor;
  let lastLoad = 0;

  const withDeck = (deck: DeckId, status: DeckStatus): Partial<Status> => ({
    decks: { ...store.state.status.decks, [deck]: status },
  });

  function replace(show: Show): void {
    onReplace();
    edit(withVenueOf(show, store.state.show), { status: { decks: { a: IDLE_DECK, b: IDLE_DECK } } });
  }

  function load(deck: DeckId, source: SourceRef | null): void {
    if (!source) return edit(withSource(store.state.show, deck, null), { status: withDeck(deck, IDLE_DECK) });
    checkSource(catalog, source);
    if ('path' in source) requireAbsolute(source.path);
    store.update({ status: withDeck(deck, { loading: { id: ++lastLoad, source }, error: null }) });
  }

  function open(deck: DeckId, path: string): void {
    try {
      const kind = kindOfFile(path);
      if (kind !== 'document' && kind !== 'audio') return load(deck, sourceForFile(path));
      requireAbsolute(path);
      const document = kind === 'document' ? openDocument(path) : undefined;
      if (document?.kind === 'map') return importMap(store, editor, document.map);
      if (document?.kind !== 'show')
        return store.update({ settings: hearingFile(store.state.settings, path) });
      replace(document.show);
      for (const warning of document.warnings) store.notify(warning);
    } catch (error) {
      store.update({ status: withDeck(deck, { loading: null, error: messageOf(error) }) });
    }
  }

  function command(command: ShowCommand): void {
    const { show, settings, status } = store.state;
    switch (command.type) {
      case 'set':
        return editor.set([command], command.address);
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
        return editor.undo();
      case 'redo':
        return editor.redo();
      case 'settings':
        return store.update({ settings: { ...settings, ...command.settings } });
      case 'dismiss': {
        const { what } = command;
        if (what === 'import') return store.update({ status: { imported: null } });
        if (typeof what !== 'number') return store.update({ status: withDeck(what, IDLE_DECK) });
        return store.update({ status: { notices: status.notices.filter(({ id }) => id !== what) } });
      }
      case 'add-output':
      case 'remove-output':
      case 'place-output':
      case 'output':
        return commandOutputs(store, command);
      case 'modulator':
      case 'binding':
      case 'clear-bindings':
      case 'factory-map':
      case 'learn':
        return commandControl(store, editor, command);
      case 'find-devices':
        return store.update({}, command);
    }
  }

  function report(report: ShowReport): void {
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
      case 'declared':
        return store.update({
          status: { declared: { ...store.state.status.declared, [report.deck]: report.declaration } },
        });
      case 'cameras':
        return store.update({ status: { cameras: report.labels } });
      case 'audio-inputs':
        return store.update({ status: { audioInputs: report.labels } });
      case 'fired': {
        const { address } = report;
        const wired = store.state.show.modulators.some(({ target }) => target === address);
        if (wired && editor.table.get(address)?.type === 'trigger')
          editor.set([{ address, value: true }], address);
        return;
      }
      case 'outputs':
        return store.update({ status: { openOutputs: report.open } });
      case 'problem':
        return store.notify(report.text);
    }
  }

  return { command, report };
}

function requireAbsolute(path: string): void {
  if (!isAbsolute(path)) throw new InputError(`"${path}" must be a full path.`);
}
