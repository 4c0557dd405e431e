/** The parameter table: every address that a show has, and what it takes. */
import { DECK_PARAMS, LAYER_PARAMS, MASTER_PARAMS, MIXER_PARAMS, RENDER_PARAMS } from './controls';
import { AUTOPILOT_PARAMS, CUE_PARAM, CUES_PARAMS, FEWEST_CUE_ADDRESSES } from './cues/cue';
import type { Declaration } from './declared';
import { COMMON_PARAMS } from './effect';
import { InputError, suggestion } from './errors';
import { CELL_PARAM, CELL_PATHS, CELLS_PER_PAGE, GRID_PARAMS } from './grid';
import { REACT_PARAMS } from './music';
import { describeValues, fitValue, range, readValue, type Param, type Params, type Value } from './params';
import { BANK_PARAMS, bankPath, BANKS, numbered, PRESET_PARAMS, SLOT_PARAM, SLOTS } from './presets/banks';
import { rigParams } from './rig';
import {
  CHAINS,
  DECKS,
  chainPath,
  effectPath,
  layerPath,
  reactPath,
  sourcePath,
  TRANSITION,
  type Catalog,
  type Show,
} from './show';
import { isProgram, SOURCE_PARAMS, type SourceRef } from './source';
import { TEMPO_PARAMS } from './tempo';

export type ParamTable = ReadonlyMap<string, Param>;

export function sourceParams(
  catalog: Catalog,
  source: SourceRef | null,
  declared?: Declaration | null,
): Params {
  if (!source) return {};
  if (isProgram(source)) return declared?.params ?? {};
  if (source.kind === 'visual') return catalog.visuals.get(source.name)?.params ?? {};
  return SOURCE_PARAMS.get(source.kind)!;
}

/** The address is under a source that will say what its parameters are only once it has loaded. */
export const awaitsDeclaration = (
  { sources, shaders }: Pick<Show, 'sources' | 'shaders'>,
  address: string,
): boolean =>
  (address.replace(/\/[^/]*$/, '') in shaders && !/\/fx\/[^/]+\/(on|mix)$/.test(address)) ||
  DECKS.some((deck) => isProgram(sources[deck]) && address.startsWith(`${sourcePath(deck)}/`));

export function checkSource(catalog: Catalog, source: SourceRef): void {
  if (source.kind !== 'visual' || catalog.visuals.has(source.name)) return;
  const names = [...catalog.visuals.keys()];
  const hint = suggestion(source.name, names) || ` There are ${names.join(', ')}.`;
  throw new InputError(`There is no visual called "${source.name}".${hint}`);
}

type Outputs = Parameters<typeof rigParams>[0];

export function rigTable(outputs: Outputs): ParamTable {
  return new Map(rigParams(outputs).flatMap(([path, params]) => entriesAt(path, params)));
}

const entriesAt = (path: string, params: Params): [string, Param][] =>
  Object.entries(params).map(([name, param]) => [`${path}/${name}`, param]);

/** The parts of a show that decide which parameters it has. */
type Declaring = Pick<Show, 'sources' | 'shaders' | 'globals' | 'cues'>;

export const GLOBAL_PARAM = range(0, 1, {
  initial: 0,
  played: true,
  help: 'A number for modulators to read',
});

/** By deck, or by the path of a filter or the transition. */
export type Declared = Readonly<Record<string, Declaration | null>>;

/** Without `outputs`, it has only what a show stores. */
export function paramTable(
  catalog: Catalog,
  { sources, shaders, globals, cues }: Declaring,
  outputs?: Outputs,
  declared?: Declared,
): ParamTable {
  const table = new Map<string, Param>();
  const add = (path: string, params: Params): void => {
    for (const entry of entriesAt(path, params)) table.set(...entry);
  };
  add('/mixer', MIXER_PARAMS);
  add('/master', MASTER_PARAMS);
  add('/render', RENDER_PARAMS);
  add('/tempo', TEMPO_PARAMS);
  add('/grid', GRID_PARAMS);
  for (const path of Object.values(CELL_PATHS)) add(path, numbered(CELLS_PER_PAGE, CELL_PARAM));
  add('/cues', { ...CUES_PARAMS, ...numbered(Math.max(FEWEST_CUE_ADDRESSES, cues.length), CUE_PARAM) });
  add('/autopilot', AUTOPILOT_PARAMS);
  add('/presets', PRESET_PARAMS);
  for (const bank of BANKS) add(bankPath(bank), { ...BANK_PARAMS, ...numbered(SLOTS, SLOT_PARAM) });
  for (const name of globals) table.set(`/global/${name}`, GLOBAL_PARAM);
  for (const deck of DECKS) {
    add(reactPath(deck), REACT_PARAMS);
    add(chainPath(deck), DECK_PARAMS);
    add(sourcePath(deck), sourceParams(catalog, sources[deck], declared?.[deck]));
  }
  for (const chain of CHAINS) {
    add(layerPath(chain), LAYER_PARAMS);
    for (const effect of catalog.effects.values()) {
      add(effectPath(chain, effect.name), { ...COMMON_PARAMS, ...effect.params });
    }
  }
  for (const path of Object.keys(shaders))
    add(path, { ...declared?.[path]?.params, ...(path !== TRANSITION && COMMON_PARAMS) });
  return outputs ? new Map([...table, ...rigTable(outputs)]) : table;
}

/** Gives the same table for as long as the show and the outputs declare the same parameters. */
export function cachedTable(
  catalog: Catalog,
): (show: Declaring, outputs?: Outputs, declared?: Declared) => ParamTable {
  let cached: { from: unknown[]; table: ParamTable } | undefined;
  return (show, outputs, declared) => {
    const from = [
      show.sources,
      show.shaders,
      show.globals,
      show.cues.length,
      outputs,
      ...Object.values(declared ?? {}),
    ];
    if (cached?.from.length !== from.length || !cached.from.every((part, index) => part === from[index]))
      cached = { from, table: paramTable(catalog, show, outputs, declared) };
    return cached.table;
  };
}

export function paramAt(table: ParamTable, address: string): Param {
  const param = table.get(address);
  if (param) return param;
  const folder = address.slice(0, address.lastIndexOf('/') + 1);
  const siblings = [...table.keys()]
    .filter((known) => known.startsWith(folder))
    .map((known) => known.slice(folder.length))
    .filter((name) => !name.includes('/'));
  const hint =
    siblings.length > 0
      ? ` ${folder} has ${siblings.join(', ')}.`
      : suggestion(address, table.keys()) || ' "moshdeck params" lists them all.';
  throw new InputError(`There is no parameter at ${address.slice(0, 200)}.${hint}`);
}

export interface Assignment {
  readonly address: string;
  readonly value: Value;
}

/** Reads ADDRESS=VALUE. Someone typed it, so a value out of range is a mistake to point out. */
export function readAssignment(table: ParamTable, text: string): Assignment {
  const equals = text.indexOf('=');
  if (equals < 0) throw new InputError(`"${text}" needs the form ADDRESS=VALUE, as in /mixer/crossfade=0.5.`);
  const address = text.slice(0, equals).trim();
  const param = paramAt(table, address);
  const value = readValue(address, param, text.slice(equals + 1));
  if (fitValue(param, value) !== value) {
    throw new InputError(`${address} must be ${describeValues(param)}, not ${value}.`);
  }
  return { address, value };
}
