/** The Hydra mixer's names for its visuals' controls, as ours. */
import { InputError, messageOf, suggestion } from './errors';
import { CLIP_PARAMS } from './media-params';
import { fitValue, readValue, type Param, type Value } from './params';
import type { Catalog, Values } from './show';

/** "cycleSpeedR" becomes "cycle-speed-r". */
export const kebabCase = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .replace(/[^A-Za-z\d]+/g, '-')
    .toLowerCase();

const OF_VIDEO = new Map<string, keyof typeof CLIP_PARAMS>([
  ['playbackRate', 'speed'],
  ['reverse', 'reverse'],
]);

export function hydraParam(
  catalog: Catalog,
  visual: string,
  variable: string,
): { name: string; param: Param } | undefined {
  const name = visual === 'video' ? OF_VIDEO.get(variable) : kebabCase(variable);
  const params = visual === 'video' ? CLIP_PARAMS : (catalog.visuals.get(visual)?.params ?? {});
  const param = Object.entries<Param>(params).find(([known]) => known === name)?.[1];
  return param && { name: name!, param };
}

/** Keys that its own banks still hold, and that it ignores too. */
const STALE = new Set(['bars.barMode', 'lines.cycleColor', 'lockdown.mirror']);

const isValue = (raw: unknown): raw is Value => ['string', 'number', 'boolean'].includes(typeof raw);

/** The `settings` of one of its presets as our values, with a note for each key that did not carry over as it was. */
export function hydraValues(
  catalog: Catalog,
  visual: string,
  settings: Record<string, unknown>,
): { values: Values; notes: string[] } {
  if (visual !== 'video' && !catalog.visuals.has(visual)) {
    const hint = suggestion(visual, catalog.visuals.keys());
    throw new InputError(`There is no visual called "${visual.slice(0, 60)}".${hint}`);
  }
  const values: Record<string, Value> = {};
  const notes: string[] = [];
  for (const [variable, raw] of Object.entries(settings)) {
    const key = variable.slice(0, 60);
    const found = hydraParam(catalog, visual, variable);
    if (STALE.has(`${visual}.${key}`)) notes.push(`${key} was dropped: the Hydra mixer ignores it too.`);
    else if (!found) notes.push(`${key} was dropped: ${visual} has no such parameter.`);
    else if (!isValue(raw)) notes.push(`${key} was dropped: it is not a number, a switch or text.`);
    else {
      try {
        const read = readValue(key, found.param, raw);
        const fitted = (values[found.name] = fitValue(found.param, read));
        if (fitted !== read)
          notes.push(`${key} was changed from ${read} to ${fitted}, the nearest that it takes.`);
      } catch (error) {
        notes.push(`${messageOf(error)} It was dropped.`);
      }
    }
  }
  return { values, notes };
}
