import * as z from 'zod';
import { MAX_TEXT, type Param, type Params, type ValuesOf } from './params';

function schemaOf(param: Param): z.ZodType {
  switch (param.type) {
    case 'range':
      return (param.integer ? z.int() : z.number()).min(param.min).max(param.max).default(param.initial);
    case 'choice':
      return z.enum(param.options).default(param.initial);
    case 'color':
      return z
        .string()
        .regex(/^#[\da-f]{6}$/)
        .default(param.initial);
    case 'text':
      return z.string().max(MAX_TEXT).default(param.initial);
    default:
      return z.boolean().default(param.initial);
  }
}

type Shape<P extends Params> = {
  [Name in keyof P]: z.ZodDefault<z.ZodType<ValuesOf<P>[Name], ValuesOf<P>[Name]>>;
};

/** The fields of a zod object, so that one declaration gives a stored thing its checks and its controls. */
export function shapeOf<P extends Params>(params: P): Shape<P> {
  return Object.fromEntries(
    Object.entries(params).map(([name, param]) => [name, schemaOf(param)]),
  ) as Shape<P>;
}

export const valueSchema = z.union([z.number(), z.boolean(), z.string().max(MAX_TEXT)], {
  error: 'Expected a number, true, false or a short text',
});
