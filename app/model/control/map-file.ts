/** A map is a set of bindings in a file: ours, huff's or the Hydra mixer's, told apart by content. */
import * as z from 'zod';
import { InputError } from '../errors';
import { checkFormat, writeFormat, type Format } from '../format';
import type { Catalog } from '../show';
import { validate } from '../text';
import {
  bindingSchema,
  controlOf,
  describeInput,
  MAX_BINDINGS,
  overlap,
  type Binding,
  type BindingDraft,
} from './binding';
import { readHuffMap } from './map-huff';
import { readHydraMap } from './map-hydra';

export const MAP_FORMAT: Format = { format: 'moshdeck-map', version: 1 };

export const mapSchema = z.object({
  name: z.string().max(200).default('Map'),
  bindings: z.array(bindingSchema).max(MAX_BINDINGS),
});

export interface MapDraft {
  readonly name?: string;
  readonly bindings: readonly BindingDraft[];
  readonly notes: string[];
}

export interface ControlMap {
  readonly name: string;
  readonly bindings: readonly Binding[];
  /** What could not be carried over. */
  readonly notes: readonly string[];
}

const has = (data: unknown, key: string): boolean => typeof data === 'object' && data !== null && key in data;

export const isMap = (data: unknown): boolean =>
  has(data, 'format')
    ? (data as Format).format === MAP_FORMAT.format
    : has(data, 'mappings') || has(data, 'assignments');

export function mapFromData(catalog: Catalog, data: unknown): ControlMap {
  if (!isMap(data)) throw new InputError("This is no map of Moshdeck's, huff's or the Hydra mixer's.");
  if (has(data, 'format')) return { ...validate(mapSchema, checkFormat(MAP_FORMAT, data)), notes: [] };

  const { name, bindings, notes } = has(data, 'mappings') ? readHuffMap(data) : readHydraMap(catalog, data);
  const valid = bindings.filter((draft) => {
    const issue = bindingSchema.safeParse(draft).error?.issues[0];
    if (issue)
      notes.push(
        `A binding for ${draft.target} was left out. Its ${String(issue.path.at(-1))}: ${issue.message}.`,
      );
    return !issue;
  });
  return { ...validate(mapSchema, { name: name?.slice(0, 200), bindings: valid }), notes };
}

export const writeMap = (name: string, bindings: readonly Binding[]): string =>
  writeFormat(MAP_FORMAT, { name, bindings });

/** The map's bindings take over the controls that they use. The notes name each one that this changes. */
export function withMap(before: readonly Binding[], map: ControlMap): Omit<ControlMap, 'name'> {
  const byControl = new Map<string, Binding[]>();
  for (const binding of map.bindings) {
    const control = controlOf(binding.input);
    if (!byControl.get(control)?.push(binding)) byControl.set(control, [binding]);
  }
  const [kept, lost]: [Binding[], Binding[]] = [[], []];
  for (const old of before) {
    const near = byControl.get(controlOf(old.input)) ?? [];
    const isRival = ({ input }: Binding): boolean => overlap(input, old.input);
    if (!near.some(isRival)) kept.push(old);
    else if (!near.some((binding) => binding.target === old.target && isRival(binding))) lost.push(old);
  }
  if (kept.length + map.bindings.length > MAX_BINDINGS)
    throw new InputError(`A show takes ${MAX_BINDINGS} bindings.`);
  return {
    bindings: [...kept, ...map.bindings],
    notes: [
      ...map.notes,
      ...lost.map(({ input, target }) => `${describeInput(input)} no longer sets ${target}.`),
    ],
  };
}
