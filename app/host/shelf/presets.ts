/** Saves, recalls, randomises and imports presets. */
import { catalog } from '../../../shaders/catalog';
import { InputError } from '../../model/errors';
import { wrap } from '../../model/math';
import { BANKS, bankOf, bankPath, listBank, type BankId } from '../../model/presets/banks';
import { morph } from '../../model/presets/morph';
import { familyOf, inSameBank, MAX_PRESETS, withPresets, type Preset } from '../../model/presets/preset';
import type { PresetFile } from '../../model/presets/preset-file';
import { randomise } from '../../model/presets/randomise';
import { capture, recall } from '../../model/presets/recall';
import type { Command } from '../../model/protocol';
import { createRandom } from '../../model/random';
import { DECKS, withSource, type Catalog, type ChainId, type Show } from '../../model/show';
import type { Editor } from '../editor';
import { onFire, type Store } from '../store';

export type PresetCommand = Extract<Command, { type: `${string}-preset` | 'lock' }>;

export interface Presets {
  command(command: PresetCommand): void;
  /** Adds them all to the show. A single one is also recalled, in the column where it was dropped. */
  import(file: PresetFile, from: string, chain: ChainId): void;
}

/** Puts a preset where it fits, as near to `chain` as it can. A visual's preset brings its visual. */
export function applyPreset(known: Catalog, show: Show, preset: Preset, chain: ChainId): Show | undefined {
  const near = chain === 'master' ? (DECKS.find((id) => !show.sources[id]) ?? 'a') : chain;
  if (preset.scope === 'mixer') return recall(known, show, { scope: 'mixer' }, preset);
  if (preset.scope === 'effects') return recall(known, show, { scope: 'effects', chain }, preset);
  if (preset.scope === 'deck') return recall(known, show, { scope: 'deck', chain: near }, preset);

  const family = preset.for!;
  const deck = (chain === 'master' ? DECKS : [chain]).find(
    (id) => show.sources[id] && familyOf(show.sources[id]) === family,
  );
  if (deck) return recall(known, show, { scope: 'source', chain: deck }, preset);
  if (!known.visuals.has(family)) return undefined;
  return recall(
    known,
    withSource(show, near, { kind: 'visual', name: family }),
    { scope: 'source', chain: near },
    preset,
  );
}

export function createPresets(store: Store, editor: Editor, remembered: () => Show): Presets {
  const random = createRandom(Date.now() | 0);
  /** By bank, how it was before its run of randomising, and which source that was for. */
  const originals = new Map<BankId, { preset: Preset; sources: Show['sources'] }>();

  function list(id: BankId): ReturnType<typeof listBank> {
    const bank = bankOf(id);
    return listBank(
      catalog,
      store.state.show,
      bank,
      bank.scope === 'source' ? store.state.status.declared[bank.chain] : null,
    );
  }

  function arrive(id: BankId, show: Show, place: number | null): void {
    const { show: before, status } = store.state;
    const seconds = (60 * Number(before.values['/presets/morph'] ?? 0)) / status.clock.bpm;
    const signals = morph(editor.table, before, show, seconds);
    editor.edit(show, { signals, status: { recalled: { ...status.recalled, [id]: place } } });
  }

  function recallAt(id: BankId, place: number): void {
    const preset = list(id)[place]?.preset;
    if (!preset) return;
    originals.delete(id);
    arrive(id, recall(catalog, remembered(), bankOf(id), preset), place);
  }

  function fire(id: BankId, name: string): void {
    const { show, status } = store.state;
    const original = originals.get(id)?.sources === show.sources ? originals.get(id) : undefined;
    if (name === 'randomise') {
      originals.set(
        id,
        original ?? { preset: capture(show, editor.table, bankOf(id), 'Original'), sources: show.sources },
      );
      arrive(id, randomise(show, editor.table, bankOf(id), random), null);
    } else if (name === 'revert') {
      originals.delete(id);
      if (original) arrive(id, recall(catalog, show, bankOf(id), original.preset), null);
    } else if (name === 'next' || name === 'previous') {
      const last = status.recalled[id] ?? (name === 'next' ? -1 : 0);
      recallAt(id, wrap(last + (name === 'next' ? 1 : -1), list(id).length));
    } else recallAt(id, Number(name) - 1);
  }

  onFire(store, (address) => {
    const id = BANKS.find((each) => address.startsWith(`${bankPath(each)}/`));
    if (id) fire(id, address.slice(bankPath(id).length + 1));
  });

  function keep(presets: readonly Preset[], show = store.state.show): Show {
    if (presets.length > MAX_PRESETS)
      throw new InputError(`A show takes ${MAX_PRESETS} presets. Delete some first.`);
    return { ...show, presets };
  }

  function at(index: number): Preset {
    const preset = store.state.show.presets[index];
    if (!preset) throw new InputError('That preset is no longer there.');
    return preset;
  }

  function command(command: PresetCommand): void {
    const { show } = store.state;
    const replaced = (index: number, ...next: Preset[]): void =>
      editor.edit(keep([...show.presets.slice(0, index), ...next, ...show.presets.slice(index + 1)]));
    switch (command.type) {
      case 'recall-preset':
        return recallAt(command.bank, command.place);
      case 'save-preset': {
        const preset = capture(show, editor.table, bankOf(command.bank), command.name);
        if (preset.scope === 'source' && !preset.for)
          throw new InputError('There is no source on that deck to save.');
        if (command.over === undefined) return editor.edit(keep(withPresets(show.presets, [preset]).presets));
        if (!inSameBank(at(command.over), preset)) throw new InputError('That preset is in another bank.');
        return replaced(command.over, preset);
      }
      case 'rename-preset':
        return replaced(command.index, { ...at(command.index), name: command.name });
      case 'delete-preset':
        return replaced(command.index);
      case 'move-preset': {
        const others = show.presets.filter((preset) => preset !== at(command.index));
        return editor.edit(
          keep([...others.slice(0, command.to), at(command.index), ...others.slice(command.to)]),
        );
      }
      case 'lock': {
        const others = show.locks.filter((address) => address !== command.address);
        return editor.edit({ ...show, locks: command.locked ? [...others, command.address] : others });
      }
    }
  }

  return {
    command,
    import(file, from, chain) {
      const before = store.state.show.presets;
      const { presets, notes } = withPresets(before, file.presets);
      const show = keep(presets, remembered());
      const applied =
        file.presets.length === 1 ? applyPreset(catalog, show, file.presets[0]!, chain) : undefined;
      const count = presets.length - before.length;
      const banks = [...new Set(file.presets.map((preset) => preset.for ?? preset.scope))].join(', ');
      const summary = `${from}: ${count} ${count === 1 ? 'preset' : 'presets'} added${banks && ` for ${banks}`}.`;
      editor.edit(applied ?? show, {
        status: { imported: { summary, notes: [...file.notes, ...notes].slice(0, 200) } },
      });
    },
  };
}
