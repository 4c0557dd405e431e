/** Carries out commands and the engine's reports, or hands each to the part whose job it is. */
import { catalog } from '../../shaders/catalog';
import { InputError, suggestion } from '../model/errors';
import type { Command, Report } from '../model/protocol';
import { isRigAddress } from '../model/rig';
import { filterValues, withEffectAt, withoutShader } from '../model/show';
import { IDLE_DECK, type Status } from '../model/state';
import { commandControl } from './control/commands';
import { passOn } from './control/hands';
import type { Conversions } from './conversions';
import { commandCues } from './cues/commands';
import type { CuePlayer } from './cues/player';
import type { Decks } from './decks';
import type { Editor } from './editor';
import type { Log } from './log';
import { commandOutputs, noteOpenOutputs } from './outputs';
import type { Referee } from './referee';
import type { Access } from './shelf/access';
import type { CodeDesk } from './shelf/code';
import type { Presets } from './shelf/presets';
import type { ShelfCommand } from './shelf/shelf';
import { pathsOf } from './shows';
import type { Store } from './store';
import type { Tasks } from './tasks';

export type ShowCommand = Exclude<Command, { type: 'gesture' | 'unpair' | 'join' }>;
type ShowReport = Exclude<Report, { type: 'captured' | 'beat' }>;

export interface Director {
  /** Throws an `InputError` if the command cannot be done. */
  command(command: ShowCommand): void;
  report(report: ShowReport): void;
  /** Resolves when an engine has drawn its first frame. */
  readonly drawing: Promise<void>;
}

export interface DirectorOptions {
  readonly store: Store;
  readonly editor: Editor;
  readonly decks: Decks;
  readonly presets: Presets;
  readonly access: Access;
  readonly tasks: Tasks;
  readonly code: CodeDesk;
  readonly cues: CuePlayer;
  readonly referee: Referee;
  readonly log: Log;
  readonly conversions: Conversions;
  shelf(command: ShelfCommand): void;
}

export function createDirector({
  store,
  editor,
  decks,
  presets,
  access,
  tasks,
  conversions,
  code,
  cues,
  referee,
  log,
  shelf,
}: DirectorOptions): Director {
  let startedDrawing: () => void;
  const drawing = new Promise<void>((resolve) => (startedDrawing = resolve));
  const tell = (status: Partial<Status>): void => store.update({ status });

  function reset(path: string): void {
    const { show, settings } = store.state;
    const stays = (address: string): boolean => !address.startsWith(`${path}/`) || address.endsWith('/on');
    if (isRigAddress(`${path}/`))
      store.update({ settings: { ...settings, values: filterValues(settings.values, stays) } });
    else editor.edit({ ...show, values: filterValues(show.values, stays) });
  }

  function command(command: ShowCommand): void {
    const { show, settings, status } = store.state;
    switch (command.type) {
      case 'set':
        return editor.set([command], command.address);
      case 'reset':
        return reset(command.path);
      case 'load':
        access.trust(pathsOf([command.source]));
        return decks.load(command.deck, command.source);
      case 'move-effect': {
        const { chain, effect, index } = command;
        if (!show.chains[chain].includes(effect))
          throw new InputError(
            `There is no effect called "${effect}".${suggestion(effect, catalog.effects.keys())}`,
          );
        return editor.edit(withEffectAt(show, chain, effect, index));
      }
      case 'remove-shader':
        return editor.edit(withoutShader(show, command.path));
      case 'hand':
        return passOn(store, command.event);
      case 'rename':
        return editor.edit({ ...show, name: command.name }, { subject: 'name' });
      case 'undo':
        return editor.undo();
      case 'redo':
        return editor.redo();
      case 'settings':
        return store.update({ settings: { ...settings, ...command.settings } });
      case 'dismiss': {
        const { what } = command;
        if (what === 'import') return tell({ imported: null });
        if (typeof what !== 'number') return tell({ decks: { ...status.decks, [what]: IDLE_DECK } });
        return tell({ notices: status.notices.filter(({ id }) => id !== what) });
      }
      case 'leave-safe':
        return tell({ safe: false });
      case 'cancel':
        return tasks.cancel(command.task);
      case 'find-devices':
        return store.update({}, command);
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
      case 'cue':
      case 'capture-cue':
      case 'move-cue':
        return commandCues(store, editor, command);
      case 'evaluate':
      case 'run-code':
      case 'save-code':
      case 'new-code':
      case 'shadertoy':
        return code.command(command);
      case 'recall-preset':
      case 'save-preset':
      case 'rename-preset':
      case 'move-preset':
      case 'delete-preset':
      case 'lock':
        return presets.command(command);
      default:
        return shelf(command);
    }
  }

  function report(report: ShowReport): void {
    switch (report.type) {
      case 'loaded':
        if (conversions.rescue(report.deck, report.id, report.error)) return;
        return decks.loaded(report.deck, report.id, report.error);
      case 'meters':
        referee.review(report.meters);
        cues.hear(report.meters);
        return conversions.review(report.meters.sources);
      case 'declared':
        return tell({ declared: { ...store.state.status.declared, [report.deck]: report.declaration } });
      case 'cameras':
        return tell({ cameras: report.labels });
      case 'audio-inputs':
        return tell({ audioInputs: report.labels });
      case 'outputs':
        return noteOpenOutputs(store, report.open);
      case 'first-frame':
        startedDrawing();
        return log('The engine has drawn its first frame.');
      case 'problem':
        return store.notify(report.text);
      case 'fired': {
        const { address } = report;
        const wired = store.state.show.modulators.some(({ target }) => target === address);
        if (wired && editor.table.get(address)?.type === 'trigger')
          editor.set([{ address, value: true }], address);
      }
    }
  }

  return { command, report, drawing };
}
