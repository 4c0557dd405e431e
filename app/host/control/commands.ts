/** The commands that change a show's bindings and modulators. */
import { listening } from '../../model/assign';
import { MAX_BINDINGS } from '../../model/control/binding';
import { withMap, type ControlMap } from '../../model/control/map-file';
import { canModulate, hears, MAX_MODULATORS } from '../../model/control/modulator';
import { InputError } from '../../model/errors';
import type { Command } from '../../model/protocol';
import { paramAt } from '../../model/table';
import type { Editor } from '../editor';
import type { Store } from '../store';
import { factoryMap } from './maps';

type ControlCommand = Extract<
  Command,
  { type: 'modulator' | 'binding' | 'clear-bindings' | 'factory-map' | 'learn' }
>;

export function commandControl(store: Store, editor: Editor, command: ControlCommand): void {
  const { show } = store.state;
  switch (command.type) {
    case 'modulator': {
      const { index, modulator } = command;
      if (modulator && !canModulate(modulator.target, paramAt(editor.table, modulator.target)))
        throw new InputError(`${modulator.target} cannot be modulated.`);
      const modulators = replaced(show.modulators, index, modulator, MAX_MODULATORS);
      editor.edit({ ...show, modulators }, { subject: modulator ? `modulator ${index}` : undefined });
      if (modulator && hears(modulator) && modulator.from !== show.modulators[index]?.from)
        store.update({ settings: listening(store.state).settings });
      return;
    }
    case 'binding': {
      const { index, binding } = command;
      const bindings = replaced(show.bindings, index, binding, MAX_BINDINGS);
      return editor.edit({ ...show, bindings }, { subject: binding ? `binding ${index}` : undefined });
    }
    case 'clear-bindings':
      return editor.edit({ ...show, bindings: [] });
    case 'factory-map': {
      const map = factoryMap(command.name);
      if (!map) throw new InputError(`There is no factory map called "${command.name}".`);
      return importMap(store, editor, map);
    }
    case 'learn':
      if (command.address !== null) paramAt(editor.table, command.address);
      return store.update({ status: { learning: command.address } });
  }
}

export function importMap(store: Store, editor: Editor, map: ControlMap): void {
  const { show } = store.state;
  const { bindings, notes } = withMap(show.bindings, map);
  const summary = `${map.name}: ${map.bindings.length} bindings added.`;
  editor.edit({ ...show, bindings }, { status: { imported: { summary, notes } } });
}

function replaced<T>(list: readonly T[], index: number, item: T | null, limit: number): T[] {
  const next = [...list.slice(0, index), ...(item ? [item] : []), ...list.slice(index + 1)];
  if (next.length > limit) throw new InputError(`A show takes ${limit} of these. Remove one first.`);
  return next;
}
