import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { EXTENSIONS } from '../../../app/model/file-names';
import {
  BANK_PARAMS,
  bankOf,
  bankPath,
  BANKS,
  listBank,
  PRESET_PARAMS,
  SLOT_PARAM,
  SLOTS,
  type BankId,
  type Listed,
} from '../../../app/model/presets/banks';
import type { Preset } from '../../../app/model/presets/preset';
import { writePresets } from '../../../app/model/presets/preset-file';
import { chainName } from '../../../app/model/show';
import { catalog } from '../../../shaders/catalog';
import { Control, controlsOf } from '../controls/control';
import { Icon } from '../controls/icon';
import { download, pickFile } from '../files';
import { declarations, isRemote, refusal, select, send, sources } from '../session';
import { openMenu, openMenuBelow, type MenuItem } from '../view';

const HOLDS = {
  source: "Presets of this deck's source",
  effects: 'Chains of effects, which fit either deck and the master',
  deck: 'Presets of a source together with its effects',
  mixer: 'Presets of both decks, the crossfader and the master',
};

const presets = select(({ show }) => show.presets);
const recalled = select(({ status }) => status.recalled);
const shown = signal<BankId>('master/effects');
/** By its place in the show's presets. */
const renaming = signal<number | undefined>(undefined);

function listed(id: BankId): Listed[] {
  const bank = bankOf(id);
  return listBank(
    catalog,
    { sources: sources.value, presets: presets.value },
    bank,
    bank.scope === 'source' ? declarations.value[bank.chain] : null,
  );
}

function titleOf(id: BankId): string {
  const { scope, chain } = bankOf(id);
  return !chain
    ? 'Whole mixer'
    : scope === 'deck'
      ? chainName(chain)
      : `${chain === 'master' ? 'Master' : chain.toUpperCase()} ${scope}`;
}

const sharing = (name: string, chosen: readonly Preset[]): MenuItem[] => [
  { label: 'Export…', run: () => download(`${name} presets.json`, writePresets(chosen)) },
  ...(isSecureContext
    ? [{ label: 'Copy as text', run: () => void navigator.clipboard.writeText(writePresets(chosen)) }]
    : []),
];

function itemsFor(id: BankId, all: readonly Listed[], place: number): MenuItem[] {
  const { preset, index } = all[place]!;
  const move = (label: string, to: number | undefined): MenuItem[] =>
    to === undefined ? [] : [{ label, run: () => send({ type: 'move-preset', index: index!, to }) }];
  if (index === undefined) return sharing(preset.name, [preset]);
  return [
    { label: 'Rename', run: () => (renaming.value = index) },
    {
      label: 'Save over it',
      run: () => send({ type: 'save-preset', bank: id, name: preset.name, over: index }),
    },
    ...move('Move earlier', all[place - 1]?.index),
    ...move('Move later', all[place + 1]?.index),
    { label: 'Delete', run: () => send({ type: 'delete-preset', index }) },
    ...sharing(preset.name, [preset]),
  ];
}

/** A bank's presets as buttons, and the ways to make another. */
export function PresetChips({ id }: { readonly id: BankId }): JSX.Element {
  const all = listed(id);
  const owner = titleOf(id);
  const action = controlsOf(bankPath(id), BANK_PARAMS, owner);
  const name = `Preset ${all.filter(({ index }) => index !== undefined).length + 1}`;
  return (
    <div class="chips" role="group" aria-label={`${owner} presets`}>
      {all.map(({ preset, index }, place) => {
        const classes = `${recalled.value[id] === place ? 'current' : ''} ${index === undefined ? 'factory' : ''}`;
        const items = itemsFor(id, all, place);
        if (index !== undefined && index === renaming.value)
          return <Rename key={place} name={preset.name} index={index} />;
        return place < SLOTS ? (
          <Control
            key={place}
            address={`${bankPath(id)}/${place + 1}`}
            param={{ ...SLOT_PARAM, help: `Recalls ${preset.name}. Right-click for more` }}
            name={preset.name}
            class={classes}
            items={items}
          >
            <span>{preset.name}</span>
          </Control>
        ) : (
          <button
            key={place}
            class={classes}
            onClick={() => send({ type: 'recall-preset', bank: id, place })}
            onContextMenu={(event) => (
              event.preventDefault(),
              (openMenu.value = { x: event.clientX, y: event.clientY, items: () => items })
            )}
          >
            <span>{preset.name}</span>
          </button>
        );
      })}
      <div class="actions">
        {' '}
        <button
          aria-label={`Save a preset of ${owner}`}
          title="Saves a new preset. Right-click it to rename it"
          onClick={() => send({ type: 'save-preset', bank: id, name })}
        >
          Save preset
        </button>
        <Control {...action('randomise')} />
        <Control {...action('revert')} />
      </div>
    </div>
  );
}

function Rename({ name, index }: { readonly name: string; readonly index: number }): JSX.Element {
  function finish(text: string): void {
    if (renaming.value === index && text.trim()) send({ type: 'rename-preset', index, name: text.trim() });
    renaming.value = undefined;
  }
  return (
    <input
      type="text"
      aria-label="Preset name"
      maxLength={200}
      defaultValue={name}
      // The menu that asked for this is still about to hand the focus back.
      ref={(input) => void (input && input !== document.activeElement && setTimeout(() => input.select()))}
      onBlur={({ currentTarget }) => finish(currentTarget.value)}
      onKeyDown={({ key, currentTarget }) =>
        (key === 'Enter' || key === 'Escape') && finish(key === 'Enter' ? currentTarget.value : '')
      }
    />
  );
}

export function PresetsPanel(): JSX.Element {
  const id = shown.value;
  const chain = bankOf(id).chain ?? 'master';
  const paste = (): void =>
    void navigator.clipboard.readText().then(
      (text) => send({ type: 'paste', chain, text }),
      () => (refusal.value = 'The clipboard cannot be read from here. Press Ctrl+V instead.'),
    );
  function menu(): MenuItem[] {
    const own = listed(id).flatMap(({ preset, index }) => (index === undefined ? [] : preset));
    const imports = [
      { label: 'Import…', run: () => pickFile(chain, EXTENSIONS.document) },
      { label: 'Paste', run: paste },
    ];
    return [
      ...(isRemote ? [] : imports),
      ...(own.length > 0
        ? [{ label: `Your ${own.length} in this bank` }, ...sharing(own[0]!.for ?? titleOf(id), own)]
        : []),
    ];
  }
  return (
    <section aria-label="Presets">
      <div class="heading">
        <div class="banks">
          {BANKS.map((each) => (
            <button
              key={each}
              class={`deck-${bankOf(each).chain}`}
              title={HOLDS[bankOf(each).scope]}
              aria-pressed={each === id}
              onClick={() => (shown.value = each)}
            >
              {titleOf(each)}
            </button>
          ))}
        </div>
        <Control address="/presets/morph" param={PRESET_PARAMS.morph} class="morph" />
        <button
          aria-haspopup="menu"
          title="Imports and exports presets"
          onClick={(event) => openMenuBelow(event.currentTarget, menu)}
        >
          Bank <Icon name="down" />
        </button>
      </div>
      <div class={`scrolls deck-${chain}`}>
        <PresetChips id={id} />
      </div>
    </section>
  );
}
