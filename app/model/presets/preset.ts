/** A preset is a part of a show, kept under a name: a source's values, an effect chain, a deck or the whole mixer. */
import * as z from 'zod';
import { MAX_MODULATORS, modulatorSchema } from '../control/modulator';
import { fileName } from '../file-names';
import { valueSchema } from '../param-schema';
import { shaderPathSchema, sourceSchema, type SourceRef } from '../source';

const SCOPES = ['source', 'effects', 'deck', 'mixer'] as const;
export const MAX_PRESETS = 10_000;

export const presetNameSchema = z.string().min(1).max(200);
const order = z.array(z.string()).max(1000);
const source = sourceSchema.nullable();

/** Addresses in these are what follows the path of the part, such as "fx/tiles/on" in a chain. */
export const partShape = {
  values: z.record(z.string().max(200), valueSchema).default({}),
  modulators: z
    .array(modulatorSchema.extend({ target: z.string().max(200) }))
    .max(MAX_MODULATORS)
    .default([]),
};

export const presetSchema = z.object({
  name: presetNameSchema,
  scope: z.enum(SCOPES),
  /** For a source's preset, what it fits: see `familyOf`. */
  for: z.string().max(500).optional(),
  /** What it does not mention stays as it is, rather than returning to its initial value. */
  partial: z.boolean().optional(),
  ...partShape,
  shaders: z
    .record(
      z.string().regex(/^(((master|deck\/[ab])\/)?fx\/[a-z\d-]{1,50}|mixer\/transition)$/),
      shaderPathSchema,
    )
    .optional(),
  /** Of a deck, or of a chain. */
  source: source.optional(),
  chain: order.optional(),
  /** Of the whole mixer. */
  sources: z.object({ a: source, b: source }).optional(),
  chains: z.object({ a: order, b: order, master: order }).optional(),
});

export type Preset = z.output<typeof presetSchema>;
export type Scope = Preset['scope'];

/** Sources that share their presets: all clips, or the visual and the plugin of one name. */
export function familyOf(ref: SourceRef): string {
  if (ref.kind === 'visual') return ref.name;
  if (!('path' in ref) || ref.kind === 'clip' || ref.kind === 'image') return ref.kind;
  const stem = fileName(ref.path).replace(/\.[^.]*$/, '');
  const folder = ref.path.split(/[\\/]/).at(-2);
  return (/^(renderer|index|plugin)$/i.test(stem) && folder ? folder : stem).toLowerCase();
}

export const inSameBank = (a: Preset, b: Preset): boolean => a.scope === b.scope && a.for === b.for;

/** Adds presets, and never replaces one: a name that is taken gets a number, and an exact copy is left out. */
export function withPresets(
  before: readonly Preset[],
  added: readonly Preset[],
): { presets: Preset[]; notes: string[] } {
  const presets = [...before];
  const notes: string[] = [];
  const keyOf = ({ scope, for: family }: Preset, name: string): string =>
    JSON.stringify([scope, family, name]);
  const contentOf = (preset: Preset): string => JSON.stringify({ ...preset, name: '' });
  const taken = new Map(presets.map((preset) => [keyOf(preset, preset.name), preset]));
  /** For each name, how far its numbers have been tried, and which name each content was found under. */
  const searches = new Map<string, { copy: number; names: Map<string, string> }>();

  for (const preset of added) {
    const [key, content] = [keyOf(preset, preset.name), contentOf(preset)];
    const search = searches.get(key) ?? { copy: 1, names: new Map<string, string>() };
    searches.set(key, search);
    let isNew = false;
    while (!search.names.has(content)) {
      const name = search.copy === 1 ? preset.name : `${preset.name.slice(0, 190)} ${search.copy}`;
      const rival = taken.get(keyOf(preset, name));
      const found = rival ? contentOf(rival) : content;
      if (!search.names.has(found)) search.names.set(found, name);
      search.copy++;
      isNew = !rival;
    }
    const name = search.names.get(content)!;
    if (!isNew) notes.push(`"${name}" is here already.`);
    else if (name !== preset.name) notes.push(`There is another "${preset.name}", so this one is "${name}".`);
    if (isNew) taken.set(keyOf(preset, name), presets[presets.push({ ...preset, name }) - 1]!);
  }
  return { presets, notes };
}
