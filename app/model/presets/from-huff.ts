/** huff's four preset formats: a named one, a flat one, a bank of flat ones, and huff Classic's. */
import { InputError, messageOf } from '../errors';
import { HUFF_CONTROLS } from '../huff-controls';
import { fitValue, range, readValue, type Value } from '../params';
import { emptyShow, type Catalog } from '../show';
import { paramTable, type ParamTable } from '../table';
import { isRecord } from '../text';
import type { PresetFile } from './preset-file';
import { MAX_PRESETS, type Preset } from './preset';

type Settings = Record<string, unknown>;

const ANY_NUMBER = range(-Infinity, Infinity, { initial: 0, help: '' });

const isFlat = (data: unknown): data is Settings =>
  isRecord(data) &&
  ('_v' in data ||
    Object.entries(data).filter(([id, value]) => HUFF_CONTROLS.has(id) && !isRecord(value)).length > 2);

/** By name. Gives nothing for data that is not huff's. */
function settingsIn(data: unknown, fallbackName: string): [string, Settings][] | undefined {
  if (!isRecord(data)) return undefined;
  const name =
    typeof data.name === 'string' && data.name.trim()
      ? data.name.replace(/^factory:(?=.)/, '')
      : fallbackName;
  if (data.format === 'huff-classic-preset') {
    if (Number(data.formatVersion ?? 1) > 1)
      throw new InputError(
        `This is format version ${data.formatVersion} of huff Classic, and Moshdeck reads 1.`,
      );
    if (!isRecord(data.preset)) throw new InputError('At "preset": Expected the settings.');
    return [[name, data.preset]];
  }
  if (isRecord(data.params)) return [[name, data.params]];
  if (isFlat(data)) return [[name, data]];

  const entries = Object.entries(data);
  const inBank = (entry: unknown): unknown =>
    isRecord(entry) && isRecord(entry.params) ? entry.params : isFlat(entry) ? entry : undefined;
  if (!entries.some(([, entry]) => inBank(entry))) return undefined;
  return entries.map(([key, entry]) => {
    if (!isRecord(entry)) throw new InputError(`At "${key.slice(0, 100)}": Expected a preset.`);
    return [key || fallbackName, (inBank(entry) ?? entry) as Settings];
  });
}

export function readHuffPresets(
  catalog: Catalog,
  data: unknown,
  fallbackName: string,
): PresetFile | undefined {
  const found = settingsIn(data, fallbackName);
  if (!found) return undefined;
  if (found.length > MAX_PRESETS) throw new InputError(`A bank may hold ${MAX_PRESETS} presets.`);
  const table = paramTable(catalog, emptyShow(catalog));
  const notes: string[] = [];
  const presets = found.map(([name, settings]): Preset => {
    const note = (text: string): void =>
      void notes.push(found.length > 1 ? `${name.slice(0, 200)}: ${text}` : text);
    try {
      return {
        name: name.slice(0, 200),
        scope: 'effects',
        partial: true,
        values: convert(table, settings, note),
        modulators: [],
      };
    } catch (error) {
      throw new InputError(`In the preset "${name.slice(0, 100)}": ${messageOf(error)}`);
    }
  });
  return { presets, notes };
}

function convert(table: ParamTable, settings: Settings, note: (text: string) => void): Record<string, Value> {
  const values: Record<string, Value> = {};
  const numbers = new Map<string, number>();
  const dropped: string[] = [];

  for (const [id, raw] of Object.entries(settings)) {
    const control = HUFF_CONTROLS.get(id);
    if (!control && id !== '_v' && id !== 'name') dropped.push(id);
    if (!control || (id === 'quality' && 'historyFrames' in settings)) continue;
    if (typeof raw === 'object') throw new InputError(`${id} must be a number, a switch or a word.`);
    for (const target of control.targets) {
      const param = table.get(`/master/${target}`)!;
      const word =
        control.options && Object.hasOwn(control.options, String(raw))
          ? control.options[String(raw)]!
          : (raw as Value);
      if (param.type !== 'range') {
        values[target] = readValue(id, param, word);
        continue;
      }
      const written = Number(readValue(id, { ...ANY_NUMBER, min: param.min, max: param.max }, word));
      const wanted = Number((control.convert?.(written) ?? written).toPrecision(8));
      numbers.set(id, written);
      values[target] = fitValue(param, wanted);
      if (wanted < param.min || wanted > param.max)
        note(`${id} ${written} is past what Moshdeck has, so ${target} was clamped to ${values[target]}.`);
    }
  }
  if (dropped.length > 0)
    note(`Dropped, since Moshdeck has nothing like them: ${dropped.join(', ').slice(0, 1000)}.`);

  // In huff these stages have no switch: they are off at zero.
  if (numbers.has('feedback')) values['fx/feedback/on'] = numbers.get('feedback')! > 0;
  if (numbers.has('trailLayers'))
    values['fx/trails/on'] = values['fx/trails/on'] !== false && numbers.get('trailLayers')! >= 1;
  // It picks new tiles on every frame.
  if ('fx/tiles/on' in values) values['fx/tiles/rate'] = 60;
  return values;
}
