/** The bank of presets that comes with a plugin. */
import * as z from 'zod';
import type { FactoryPreset } from '../../../../app/model/declared';
import { InputError, messageOf } from '../../../../app/model/errors';
import { fitValue, readValue, type Value } from '../../../../app/model/params';
import { decodeText, parseJson, validate } from '../../../../app/model/text';
import type { Control } from './controls';
import type { Folder } from './folder';

export type Settings = Readonly<Record<string, unknown>>;

const MAX_PRESETS = 200;
const USUAL_NAME = 'presets.json';

const bankSchema = z.object({
  renderer: z.string().optional(),
  presets: z.array(z.record(z.string(), z.unknown()).nullable()).default([]),
});

/** `url` is where the plugin says that its bank is, on a web server that it no longer has. */
export function bankName(url: unknown): string {
  return (typeof url === 'string' && /[^\\/]+\.json(?=$|\?)/i.exec(url)?.[0]) || USUAL_NAME;
}

/** A bank that is absent, or that belongs to another plugin in the same folder, is an empty one. */
export async function readBank(folder: Folder, name: string, visual: string): Promise<Settings[]> {
  const response = await fetch(folder.urlOf(name));
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (!response.ok) return [];
  try {
    const { renderer = visual, presets } = validate(bankSchema, parseJson(decodeText(bytes)));
    return renderer === visual ? presets.filter((settings) => settings !== null).slice(0, MAX_PRESETS) : [];
  } catch (error) {
    throw new InputError(`${name}: ${messageOf(error)}`);
  }
}

/** Banks outlive the controls that they were saved from, so what no longer fits is left out. */
export function toPresets(
  bank: readonly Settings[],
  controls: ReadonlyMap<string, Control>,
): FactoryPreset[] {
  function read(
    settings: Settings,
    name: string,
    { param, variable, fromPreset }: Control,
  ): [string, Value][] {
    const stored = variable === undefined ? undefined : settings[variable];
    if (param.type === 'trigger' || !['string', 'number', 'boolean'].includes(typeof stored)) return [];
    try {
      return [
        [name, fitValue(param, readValue(name, param, fromPreset?.(stored as Value) ?? (stored as Value)))],
      ];
    } catch {
      return [];
    }
  }
  return bank.map((settings, index) => ({
    name: `Preset ${index + 1}`,
    values: Object.fromEntries([...controls].flatMap(([name, control]) => read(settings, name, control))),
  }));
}
