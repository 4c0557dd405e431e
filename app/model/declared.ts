/** What a source that is code says of itself once it has loaded. It is never saved, since the code may change. */
import * as z from 'zod';
import { fitValue, readValue, type Param, type Params, type Value, type ValuesOf } from './params';
import type { Values } from './show';

const text = z.string().max(2000);
/** A slash sets apart the layers of a scene, and their effects. */
const name = z
  .string()
  .max(180)
  .regex(/^[^\s#*,/?[\]{}]{1,100}(\/[^\s#*,/?[\]{}]{1,100})*$/);

const described = {
  label: text.optional(),
  help: text,
  group: text.optional(),
  key: text.optional(),
  played: z.boolean().optional(),
  steady: z.boolean().optional(),
};

const paramSchema = z.discriminatedUnion('type', [
  z.object({
    ...described,
    type: z.literal('range'),
    min: z.number(),
    max: z.number(),
    initial: z.number(),
    unit: text.optional(),
    integer: z.boolean().optional(),
    digits: z.int().min(0).max(10).optional(),
    taper: z.number().positive().optional(),
  }),
  z.object({ ...described, type: z.literal('toggle'), initial: z.boolean() }),
  z.object({
    ...described,
    type: z.literal('choice'),
    options: z.array(text).min(1).max(5000),
    initial: text,
  }),
  z.object({ ...described, type: z.literal(['color', 'text']), initial: text }),
  z.object({ ...described, type: z.literal('trigger'), initial: z.literal(false) }),
]);

export const declarationSchema = z.object({
  params: z
    .record(name, paramSchema)
    .refine((params) => Object.keys(params).length <= 20_000, 'Over 20,000 parameters'),
  listens: z.boolean().optional(),
  presets: z
    .array(z.object({ name: text, values: z.record(name, z.union([z.number(), z.boolean(), text])) }))
    .max(200)
    .optional(),
});

/** A setting of a source's parameters, by their names, that comes with the source. */
export interface FactoryPreset {
  readonly name: string;
  readonly values: Values;
}

export interface Declaration {
  readonly params: Params;
  readonly presets?: readonly FactoryPreset[];
  /** It reads keys and controllers directly, so the host has to pass them on. */
  readonly listens?: boolean;
}

/** For a value that was stored before anyone knew what its parameter takes. */
export function looseValue(address: string, param: Param, raw: Value | undefined): Value {
  try {
    return raw === undefined ? param.initial : fitValue(param, readValue(address, param, raw));
  } catch {
    return param.initial;
  }
}

/** A scene has thousands of parameters, and on most frames the show's values are those of the frame before. */
const lastRead = new WeakMap<Params, { values: Values; path: string; found: ValuesOf<Params> }>();

export function looseValuesAt(values: Values, path: string, params: Params): ValuesOf<Params> {
  const last = lastRead.get(params);
  if (last?.values === values && last.path === path) return last.found;
  const found = Object.fromEntries(
    Object.entries(params).map(([key, param]) => [key, looseValue(key, param, values[`${path}/${key}`])]),
  );
  lastRead.set(params, { values, path, found });
  return found;
}
