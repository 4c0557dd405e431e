import * as z from 'zod';
import { bindingSchema, MAX_BINDINGS } from './control/binding';
import { addressSchema, MAX_MODULATORS, modulatorSchema } from './control/modulator';
import { cueSchema, MAX_CUES } from './cues/cue';
import { suggestion } from './errors';
import { readFormat, writeFormat, type Format } from './format';
import { cellIndexSchema, cellSchema } from './grid';
import { valueSchema } from './param-schema';
import { MAX_PRESETS, presetSchema } from './presets/preset';
import { describeValues, fitValue, readValue, type Value } from './params';
import { CHAINS, completeChain, DECKS, filtersIn, type Catalog, type Show, type Values } from './show';
import { shaderPathSchema, sourceSchema } from './source';
import { awaitsDeclaration, checkSource, paramTable, type ParamTable } from './table';
import { validate } from './text';

export const SHOW_FORMAT: Format = { format: 'moshdeck-show', version: 1 };

export const showNameSchema = z.string().max(200);

export const MAX_GLOBALS = 64;
export const globalNameSchema = z.string().regex(/^[\w-]{1,100}$/, 'Use letters, digits, - and _');

const source = sourceSchema.nullable().default(null);
const chain = z.array(z.string()).max(1000).default([]);

const launched = cellIndexSchema.nullable().default(null);

export const showSchema = z.object({
  id: z.string().max(100).optional(),
  name: showNameSchema.default('Untitled'),
  sources: z.object({ a: source, b: source }).prefault({}),
  chains: z.object({ a: chain, b: chain, master: chain }).prefault({}),
  shaders: z
    .record(
      z.string().regex(/^(\/(master|deck\/[ab])\/fx\/[a-z\d-]{1,50}|\/mixer\/transition)$/),
      shaderPathSchema,
    )
    .default({}),
  values: z.record(z.string().startsWith('/'), valueSchema).default({}),
  modulators: z.array(modulatorSchema).max(MAX_MODULATORS).default([]),
  bindings: z.array(bindingSchema).max(MAX_BINDINGS).default([]),
  globals: z.array(globalNameSchema).max(MAX_GLOBALS).default([]),
  locks: z.array(addressSchema).max(10_000).default([]),
  presets: z.array(presetSchema).max(MAX_PRESETS).default([]),
  library: z.array(z.string().min(1).max(4096)).max(50_000).default([]),
  cells: z.record(z.string().regex(/^(0|[1-9]\d{0,4})$/), cellSchema).default({}),
  launched: z.object({ a: launched, b: launched }).prefault({}),
  cues: z.array(cueSchema).max(MAX_CUES).default([]),
  cue: z.int().min(0).nullable().default(null),
});

export interface ReadShow {
  readonly show: Show;
  readonly warnings: string[];
}

export function readShow(catalog: Catalog, bytes: Uint8Array): ReadShow {
  return showFromData(catalog, readFormat(SHOW_FORMAT, bytes));
}

export function showFromData(catalog: Catalog, data: unknown): ReadShow {
  const show = validate(showSchema, data);
  const { sources, chains } = show;
  const warnings: string[] = [];
  for (const deck of DECKS) if (sources[deck]) checkSource(catalog, sources[deck]);
  for (const { source } of Object.values(show.cells)) checkSource(catalog, source);
  for (const id of CHAINS) chains[id] = completeChain(catalog, chains[id], filtersIn(show, id));
  const values = readValues(paramTable(catalog, show), show.values, warnings, (address) =>
    awaitsDeclaration(show, address),
  );
  return { show: { ...show, values }, warnings };
}

export const writeShow = (show: Show): string => writeFormat(SHOW_FORMAT, show);

const MAX_WARNINGS = 200;

/** Adds to `warnings`, up to a number that someone might still read. */
export function readValues(
  table: ParamTable,
  stored: Values,
  warnings: string[],
  isLoose = (_address: string): boolean => false,
): Values {
  const values: Record<string, Value> = {};
  function warn(text: string): void {
    if (warnings.length < MAX_WARNINGS) warnings.push(text);
    else warnings[MAX_WARNINGS] = 'There are more warnings, which are not listed.';
  }
  for (const [address, raw] of Object.entries(stored)) {
    const param = table.get(address);
    if (!param && isLoose(address)) values[address] = raw;
    else if (!param) {
      // Suggestions are slow to find, and nobody reads past the first few.
      const hint = warnings.length < 10 ? suggestion(address, table.keys()) : '';
      warn(`${address} is no parameter. It is kept, but does nothing.${hint}`);
      values[address] = raw;
    } else if (param.type !== 'trigger') {
      const value = readValue(address, param, raw);
      values[address] = fitValue(param, value);
      if (values[address] !== value) {
        warn(`${address} must be ${describeValues(param)}, so ${value} became ${values[address]}.`);
      }
    }
  }
  return values;
}
