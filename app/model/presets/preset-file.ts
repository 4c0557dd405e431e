/** Presets as text: one or a bank, ours or another program's, told apart by content. */
import * as z from 'zod';
import { InputError, messageOf } from '../errors';
import { fileName } from '../file-names';
import { checkFormat, writeFormat, type Format } from '../format';
import { completeChain, DECKS, emptyShow, under, type Catalog, type Show } from '../show';
import { readValues } from '../show-file';
import { SOURCE_PARAMS, type SourceRef } from '../source';
import { awaitsDeclaration, checkSource, paramTable, type ParamTable } from '../table';
import { isRecord, validate } from '../text';
import { prefixOf, type Bank } from './banks';
import { readHuffPresets } from './from-huff';
import { readHydraPresets } from './from-hydra';
import { MAX_PRESETS, presetSchema, type Preset } from './preset';

export const PRESETS_FORMAT: Format = { format: 'moshdeck-presets', version: 1 };

export const presetFileSchema = z.object({ presets: z.array(presetSchema).max(MAX_PRESETS) });

export interface PresetFile {
  readonly presets: readonly Preset[];
  /** What was clamped or dropped. */
  readonly notes: readonly string[];
}

export const writePresets = (presets: readonly Preset[]): string => writeFormat(PRESETS_FORMAT, { presets });

/** Gives nothing for data that holds something other than presets. `name` is for one that has none. */
export function presetsFromData(catalog: Catalog, data: unknown, name: string): PresetFile | undefined {
  if (!isRecord(data)) return undefined;
  if (data.format !== PRESETS_FORMAT.format)
    return String(data.format).startsWith('moshdeck')
      ? undefined
      : (readHydraPresets(catalog, data) ?? readHuffPresets(catalog, data, name));

  const notes: string[] = [];
  const tableOf = tablesOf(catalog);
  const presets = validate(presetFileSchema, checkFormat(PRESETS_FORMAT, data)).presets.map((preset) => {
    try {
      return checked(catalog, preset, tableOf, notes);
    } catch (error) {
      throw new InputError(`In the preset "${preset.name}": ${messageOf(error)}`);
    }
  });
  return { presets, notes };
}

/** A source that the preset's values would fit. */
function sourceOfFamily(catalog: Catalog, family = ''): SourceRef {
  if (catalog.visuals.has(family)) return { kind: 'visual', name: family };
  return { kind: SOURCE_PARAMS.has(family) ? family : 'plugin', path: family } as SourceRef;
}

const MAX_TABLES = 100;

type TableOf = (show: Show) => ParamTable;

/** A table takes far longer to make than a preset takes to check, and most presets of a file share a few. */
function tablesOf(catalog: Catalog): TableOf {
  const made = new Map<string, ParamTable>();
  return (show) => {
    const kinds = Object.values(show.sources).map((ref) => (ref?.kind === 'visual' ? ref : ref?.kind));
    const key = JSON.stringify([kinds, Object.keys(show.shaders)]);
    if (made.size > MAX_TABLES) made.clear();
    if (!made.has(key)) made.set(key, paramTable(catalog, show));
    return made.get(key)!;
  };
}

function checked(catalog: Catalog, preset: Preset, tableOf: TableOf, notes: string[]): Preset {
  if (preset.scope === 'source' && !preset.for)
    throw new InputError('"for" must name the source that it is for.');
  const a = preset.scope === 'source' ? sourceOfFamily(catalog, preset.for) : (preset.source ?? null);
  const prefix = prefixOf({
    scope: preset.scope,
    chain: preset.scope === 'effects' ? 'master' : 'a',
  } as Bank);
  const shaders = under(prefix.slice(0, -1), preset.shaders ?? {}) as Show['shaders'];
  const show = { ...emptyShow(catalog), sources: preset.sources ?? { a, b: null }, shaders };
  for (const deck of DECKS) if (show.sources[deck]) checkSource(catalog, show.sources[deck]);
  for (const order of [preset.chain ?? [], ...Object.values(preset.chains ?? {})])
    completeChain(catalog, order, Object.keys(shaders).map(fileName));

  const earlier = notes.length;
  const read = readValues(tableOf(show), under(prefix.slice(0, -1), preset.values), notes, (address) =>
    awaitsDeclaration(show, address),
  );
  notes.push(...notes.splice(earlier).map((note) => `${preset.name}: ${note}`));
  return {
    ...preset,
    values: Object.fromEntries(
      Object.entries(read).map(([address, value]) => [address.slice(prefix.length), value]),
    ),
  };
}
