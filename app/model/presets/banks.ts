/** A bank is a place in the mixer that presets are saved from and recalled to. */
import type { Declaration } from '../declared';
import { range, trigger, type Params } from '../params';
import { chainPath, sourcePath, type Catalog, type ChainId, type DeckId, type Show } from '../show';
import { familyOf, type Preset } from './preset';

export const BANKS = [
  'a/source',
  'a/effects',
  'a/deck',
  'master/effects',
  'mixer',
  'b/source',
  'b/effects',
  'b/deck',
] as const;
export type BankId = (typeof BANKS)[number];

export type Bank =
  | { readonly scope: 'source' | 'deck'; readonly chain: DeckId }
  | { readonly scope: 'effects'; readonly chain: ChainId }
  | { readonly scope: 'mixer'; readonly chain?: undefined };

export function bankOf(id: BankId): Bank {
  const [chain, scope] = id.split('/');
  return (scope ? { chain, scope } : { scope: 'mixer' }) as Bank;
}

/** What comes before the addresses in its presets, with its last slash. */
export const prefixOf = (bank: Bank): string =>
  `${bank.scope === 'mixer' ? '' : bank.scope === 'source' ? sourcePath(bank.chain) : chainPath(bank.chain)}/`;

export function covers(bank: Bank, address: string): boolean {
  if (bank.scope === 'mixer') return /^\/(mixer|master|deck)\//.test(address);
  const prefix = prefixOf(bank);
  return (
    address.startsWith(prefix) &&
    (bank.scope !== 'effects' || /^(fx|layer)\//.test(address.slice(prefix.length)))
  );
}

/** This many of a bank's presets have an address. */
export const SLOTS = 32;

export const bankPath = (id: BankId): string => `/presets/${id}`;

export const PRESET_PARAMS = {
  morph: range(0, 64, {
    initial: 0,
    taper: 3,
    digits: 1,
    played: true,
    unit: 'beats',
    help: 'How long a preset takes to arrive',
  }),
};

export const BANK_PARAMS = {
  previous: trigger({ help: 'Recalls the preset before the last one' }),
  next: trigger({ help: 'Recalls the preset after the last one' }),
  randomise: trigger({ help: 'Gives random values to what is on and not locked' }),
  revert: trigger({ help: 'Goes back to before the randomising' }),
};

export const SLOT_PARAM = trigger({ help: 'Recalls the preset at this place in the bank' });

export const numbered = (count: number, param: Params[string]): Params =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [index + 1, param]));

export interface Listed {
  readonly preset: Preset;
  /** Its place in the show's presets. One that comes with Moshdeck or with the source has none. */
  readonly index?: number;
}

/** The factory's come first, so that saving another does not move their addresses. */
export function listBank(
  catalog: Catalog,
  show: Pick<Show, 'sources' | 'presets'>,
  bank: Bank,
  declared?: Declaration | null,
): Listed[] {
  const source = bank.scope === 'source' ? show.sources[bank.chain] : undefined;
  if (source === null) return [];
  const family = source && familyOf(source);
  const fits = (preset: Preset): boolean => preset.scope === bank.scope && preset.for === family;
  const own =
    source?.kind === 'visual' ? catalog.visuals.get(source.name)?.presets : source && declared?.presets;
  const factory = [
    ...catalog.presets.filter(fits),
    ...(own ?? []).map(({ name, values }): Preset => ({
      name,
      scope: 'source',
      for: family,
      values,
      modulators: [],
    })),
  ];
  return [
    ...factory.map((preset) => ({ preset })),
    ...show.presets.flatMap((preset, index) => (fits(preset) ? { preset, index } : [])),
  ];
}
