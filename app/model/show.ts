import type { Binding } from './control/binding';
import type { Modulator } from './control/modulator';
import type { Cue } from './cues/cue';
import type { Effect } from './effect';
import { InputError, suggestion } from './errors';
import { fileName } from './file-names';
import type { Cells } from './grid';
import type { Params, Value, ValuesOf } from './params';
import type { Preset } from './presets/preset';
import type { SourceRef } from './source';
import type { Visual } from './visual';

export const DECKS = ['a', 'b'] as const;
export const CHAINS = ['a', 'b', 'master'] as const;
export type DeckId = (typeof DECKS)[number];
export type ChainId = (typeof CHAINS)[number];

/** The effects and visuals that this build has, by name. Effects are in a new chain's order. */
export interface Catalog {
  readonly effects: ReadonlyMap<string, Effect>;
  readonly visuals: ReadonlyMap<string, Visual>;
  readonly presets: readonly Preset[];
}

export type Values = Readonly<Record<string, Value>>;

export interface Show {
  /** New each time a show is opened, so that Save knows its file even after an undo. Only the autosave has it. */
  readonly id?: string;
  readonly name: string;
  readonly sources: Readonly<Record<DeckId, SourceRef | null>>;
  /** Each chain lists every effect once, on or off, in the order they are applied. */
  readonly chains: Readonly<Record<ChainId, readonly string[]>>;
  /** The user's own shaders, by the path of their parameters: a filter in a chain, or the transition. */
  readonly shaders: Readonly<Record<string, string>>;
  /** By address. A parameter that is not here has its initial value. */
  readonly values: Values;
  readonly modulators: readonly Modulator[];
  readonly bindings: readonly Binding[];
  /** The names under /global: numbers that mean nothing by themselves, for modulators to read. */
  readonly globals: readonly string[];
  /** The addresses that randomising leaves alone. */
  readonly locks: readonly string[];
  readonly presets: readonly Preset[];
  /** Files and folders. */
  readonly library: readonly string[];
  readonly cells: Cells;
  /** The cell that each deck's source came from, and that takes its values back when it leaves. */
  readonly launched: Readonly<Record<DeckId, number | null>>;
  readonly cues: readonly Cue[];
  /** The place of the cue that was launched last. */
  readonly cue: number | null;
}

export const chainPath = (chain: ChainId): string => (chain === 'master' ? '/master' : `/deck/${chain}`);
export const sourcePath = (deck: DeckId): string => `${chainPath(deck)}/source`;
export const reactPath = (deck: DeckId): string => `${chainPath(deck)}/react`;
export const layerPath = (chain: ChainId): string => `${chainPath(chain)}/layer`;
export const effectPath = (chain: ChainId, effect: string): string => `${chainPath(chain)}/fx/${effect}`;

export const TRANSITION = '/mixer/transition';

/** The names of the user's filters in a chain. */
export const filtersIn = ({ shaders }: Pick<Show, 'shaders'>, chain: ChainId): string[] =>
  Object.keys(shaders).flatMap((path) =>
    path.startsWith(effectPath(chain, '')) ? path.slice(effectPath(chain, '').length) : [],
  );

/** The deck that the crowd sees more of. */
export const onAir = ({ values }: Show): DeckId =>
  Number(values['/mixer/crossfade'] ?? 0) > 0.5 ? 'b' : 'a';
export const offAir = (show: Show): DeckId => (onAir(show) === 'a' ? 'b' : 'a');

export function chainName(chain: ChainId): string {
  return chain === 'master' ? 'Master' : `Deck ${chain.toUpperCase()}`;
}

export function emptyShow(catalog: Catalog): Show {
  const order = [...catalog.effects.keys()];
  return {
    name: 'Untitled',
    sources: { a: null, b: null },
    chains: { a: order, b: order, master: order },
    shaders: {},
    values: {},
    modulators: [],
    bindings: [],
    globals: [],
    locks: [],
    presets: [],
    library: [],
    cells: {},
    launched: { a: null, b: null },
    cues: [],
    cue: null,
  };
}

/** The values of the parameters that live under one path. */
export function valuesAt<P extends Params>(values: Values, path: string, params: P): ValuesOf<P> {
  const found: Record<string, Value> = {};
  for (const name in params) found[name] = values[`${path}/${name}`] ?? params[name]!.initial;
  return found as ValuesOf<P>;
}

export function filterValues(values: Values, keep: (address: string) => boolean): Values {
  return Object.fromEntries(Object.entries(values).filter(([address]) => keep(address)));
}

/** Values by their full addresses, from values by what follows the path. */
export const under = (path: string, values: Values): Values =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`${path}/${name}`, value]));

function withoutValuesAt(show: Show, path: string): Show {
  return { ...show, values: filterValues(show.values, (address) => !address.startsWith(`${path}/`)) };
}

/** A new source starts from its own initial values and at rest, not as the one before was left. */
export function withSource(show: Show, deck: DeckId, source: SourceRef | null): Show {
  const modulators = show.modulators.filter(({ target }) => !target.startsWith(`${sourcePath(deck)}/`));
  return {
    ...withoutValuesAt(show, sourcePath(deck)),
    modulators,
    launched: { ...show.launched, [deck]: null },
    sources: { ...show.sources, [deck]: source },
  };
}

/** A cell on both decks remembers the one that it was launched on last. */
export function withLaunched(show: Show, deck: DeckId, cell: number): Show {
  const other = (id: DeckId): number | null => (show.launched[id] === cell ? null : show.launched[id]);
  return { ...show, launched: { a: other('a'), b: other('b'), [deck]: cell } };
}

export function withEffectAt(show: Show, chain: ChainId, effect: string, index: number): Show {
  const others = show.chains[chain].filter((name) => name !== effect);
  const order = [...others.slice(0, index), effect, ...others.slice(index)];
  return { ...show, chains: { ...show.chains, [chain]: order } };
}

/** The picture's size, the tempo, the flash limiter and the controllers belong to the venue, so a show without its own inherits them. */
export function withVenueOf(show: Show, previous: Show): Show {
  const venue = filterValues(previous.values, (address) =>
    /^\/(render\/|tempo\/|master\/flash-limiter$)/.test(address),
  );
  const bindings = show.bindings.length > 0 ? show.bindings : previous.bindings;
  return { ...show, values: { ...venue, ...show.values }, bindings };
}

/** Effects that a chain leaves out, such as those added since it was saved, go at its end. */
export function completeChain(
  { effects }: Catalog,
  listed: readonly string[],
  filters: readonly string[] = [],
): string[] {
  const own = new Set(filters);
  const unknown = listed.find((name) => !effects.has(name) && !own.has(name));
  if (unknown !== undefined) {
    throw new InputError(`There is no effect called "${unknown}".${suggestion(unknown, effects.keys())}`);
  }
  return [...new Set([...listed, ...filters, ...effects.keys()])];
}

/** Puts a filter at the top of a chain, switched on, under a name that no other effect there has. */
export function withFilter(show: Show, chain: ChainId, file: string): Show {
  const stem =
    fileName(file)
      .replace(/\.\w+$/, '')
      .normalize('NFD')
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 40) || 'shader';
  let name = stem;
  for (let copy = 2; show.chains[chain].includes(name); copy++) name = `${stem}-${copy}`;
  const path = effectPath(chain, name);
  return {
    ...withEffectAt(show, chain, name, 0),
    shaders: { ...show.shaders, [path]: file },
    values: { ...show.values, [`${path}/on`]: true },
  };
}

export function withoutShader(show: Show, path: string): Show {
  const { [path]: _, ...shaders } = show.shaders;
  const chains = Object.fromEntries(
    CHAINS.map((id) => [
      id,
      show.chains[id].filter((name) => !(path in show.shaders) || effectPath(id, name) !== path),
    ]),
  );
  const modulators = show.modulators.filter(({ target }) => !target.startsWith(`${path}/`));
  return path in show.shaders
    ? { ...withoutValuesAt(show, path), shaders, modulators, chains: chains as Record<ChainId, string[]> }
    : show;
}

export function withTransition(show: Show, file: string): Show {
  const without = withoutShader(show, TRANSITION);
  const values = filterValues(without.values, (address) => address !== '/mixer/shader');
  return { ...without, values, shaders: { ...without.shaders, [TRANSITION]: file } };
}
