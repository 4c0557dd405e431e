/** What a source that is code says of itself once it has loaded. It is never saved, since the code may change. */
import { z } from 'zod';
import { fitValue, readValue, type Param, type Params, type ValuesOf } from './params';
import type { Values } from './show';

const text = z.string().max(2000);
const name = z.string().regex(/^[^\s#*,/?[\]{}]{1,100}$/);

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
    .refine((params) => Object.keys(params).length <= 1000, 'Over 1000 parameters'),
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
}

/** Like `valuesAt`, for values that were stored before anyone knew what their parameters take. */
export function looseValuesAt(values: Values, path: string, params: Params): ValuesOf<Params> {
  function read(address: string, param: Param) {
    try {
      return address in values ? fitValue(param, readValue(address, param, values[address]!)) : param.initial;
    } catch {
      return param.initial;
    }
  }
  return Object.fromEntries(
    Object.entries(params).map(([key, param]) => [key, read(`${path}/${key}`, param)]),
  );
}
