/** A mapping in a scene file is a modulator, written from the music's side: from a feature, to a value. */
import { MODULATOR_FIELDS, modulatorSchema } from '../control/modulator';
import { messageOf } from '../errors';
import { describeValues, fitValue, readValue, type Param, type Value } from '../params';
import { fault, fieldsOf, requireKnown, textOf, type Entry } from './entry';
import type { Mapping } from './scene';

const KEYS = ['to', 'range', 'steps', 'global', ...Object.keys(MODULATOR_FIELDS)];

/** What musicians call the features. */
export const NICKNAMES = new Map([
  ['amplitude', 'level'],
  ['bass', 'low'],
  ['treble', 'high'],
]);

/** Someone typed it, so a number out of range is a mistake to point out. */
export function checkedValue(entry: Entry, name: string, param: Param): Value {
  const refusal = `"${name}" must be ${describeValues(param)}`;
  if (typeof entry.value === 'object') throw fault(entry, `${refusal}.`);
  let value: Value;
  try {
    value = readValue(`"${name}"`, param, entry.value as Value);
  } catch (error) {
    throw fault(entry, messageOf(error));
  }
  if (fitValue(param, value) !== value) throw fault(entry, `${refusal}, not ${value}.`);
  return value;
}

function rangeOf(entry: Entry): [number, number] {
  const { value } = entry;
  if (Array.isArray(value) && value.length === 2 && value.every(Number.isFinite))
    return value as [number, number];
  throw fault(entry, '"range" must be two numbers, the value at rest and at the peak, as in [1, 1.2].');
}

export function mappingOf(entry: Entry): Mapping {
  const fields = fieldsOf(entry);
  requireKnown(fields, 'part of a mapping', KEYS);
  const [from, to, range] = [fields.get('from'), fields.get('to'), fields.get('range')];
  if (!from || !to)
    throw fault(entry, `A mapping needs "from" and "to", as in { from: 'kick', to: 'scale' }.`);
  fields.set('from', { ...from, value: NICKNAMES.get(textOf(from)) ?? from.value });
  if (from.value === 'global' && !fields.has('global'))
    throw fault(entry, `This mapping needs the name of its global, as in global: 'energy'.`);

  const settings = [...fields].map(([key, field]) => {
    const param = (MODULATOR_FIELDS as Partial<Record<string, Param>>)[key];
    return [key, param ? checkedValue(field, key, param) : field.value];
  });
  const { data, error } = modulatorSchema.safeParse({ ...Object.fromEntries(settings), target: '/' });
  if (error) {
    const { path, message } = error.issues[0]!;
    throw fault(fields.get(String(path[0]))!, `At "${path.join('.')}": ${message}.`);
  }
  return { modulator: { ...data, target: textOf(to) }, range: range && rangeOf(range), entry: to };
}
