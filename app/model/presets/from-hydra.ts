/** The Hydra mixer's banks, and the text that its Send button puts on the clipboard. */
import * as z from 'zod';
import { hydraValues, kebabCase } from '../hydra-names';
import { valueSchema } from '../param-schema';
import type { Catalog, Values } from '../show';
import { isRecord, validate } from '../text';
import type { Preset } from './preset';
import type { PresetFile } from './preset-file';

const settings = z.record(z.string().max(100), z.unknown());
const visual = z.string().min(1).max(100);
const bankSchema = z.object({
  renderer: visual,
  presets: z.array(settings.nullable()).max(1000).default([]),
});
const sentSchema = z.object({ name: visual, settings });

export function readHydraPresets(catalog: Catalog, data: unknown): PresetFile | undefined {
  if (!isRecord(data) || !('renderer' in data || ('settings' in data && 'name' in data))) return undefined;
  const sent = 'renderer' in data ? undefined : validate(sentSchema, data);
  const bank = sent ? { renderer: sent.name, presets: [sent.settings] } : validate(bankSchema, data);
  const family = bank.renderer === 'video' ? 'clip' : bank.renderer.toLowerCase();
  const builtIn = family === 'clip' || catalog.visuals.has(family);
  const notes = builtIn
    ? []
    : [`Moshdeck has no visual called ${family}, so these wait for a plugin of that name.`];

  const presets = bank.presets.flatMap((given, index): Preset | [] => {
    if (!given) return [];
    const name = sent ? 'Received' : `Hydra ${index + 1}`;
    const read = builtIn
      ? hydraValues(catalog, bank.renderer.toLowerCase(), given)
      : { values: forPlugin(given), notes: [] };
    for (const note of read.notes) notes.push(`${name}: ${note}`);
    return { name, scope: 'source', for: family, partial: true, values: read.values, modulators: [] };
  });
  return { presets, notes: presets.length > 0 ? notes : [`The ${family} bank is empty.`] };
}

/** Only the plugin can say what its values should be, so they are kept as they are. */
function forPlugin(given: Record<string, unknown>): Values {
  const read = Object.entries(given).map(
    ([key, raw]) => [kebabCase(key), valueSchema.safeParse(raw).data] as const,
  );
  return Object.fromEntries(read.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])));
}
