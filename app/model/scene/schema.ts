/** The outline of a scene file, for editors. `readScene` checks more, since it knows each layer's type. */
import * as z from 'zod';
import { MODULATOR_FIELDS, modulatorSchema } from '../control/modulator';
import { shapeOf, valueSchema } from '../param-schema';
import { FIT_PARAMS, LOOK_PARAMS, MIXING_PARAMS } from './layer-params';
import { NICKNAMES } from './mapping';

const name = z.string();
const oneOrMore = <T extends z.ZodType>(item: T): z.ZodType => z.union([item, z.array(item)]);
const values = z.record(name, valueSchema);
const color = z.union([z.string(), z.int().min(1)]);

const mapping = modulatorSchema.omit({ target: true, min: true, max: true }).extend({
  from: z.enum([...MODULATOR_FIELDS.from.options, ...NICKNAMES.keys()]),
  to: name,
  range: z.tuple([z.number(), z.number()]).optional(),
});

const look = z
  .looseObject({
    ...shapeOf({ ...MIXING_PARAMS, ...FIT_PARAMS, ...LOOK_PARAMS }),
    tint: color,
    'outline-color': color,
    'shadow-color': color,
    'font-file': name,
    palette: oneOrMore(name),
    effects: z.record(name, values),
    layer: values,
    map: oneOrMore(mapping),
  })
  .partial();

const layer: z.ZodType = look
  .extend({
    name,
    type: name,
    style: oneOrMore(name),
    file: name,
    visual: name,
    camera: name,
    source: values,
    layers: z.array(z.lazy(() => layer)),
  })
  .partial();

const looks = z.record(name, look.extend({ extends: oneOrMore(name).optional() }));

export const sceneSchema = z
  .object({
    extends: name,
    palettes: z.record(name, z.array(z.string()).min(1)),
    palette: oneOrMore(name),
    styles: looks,
    themes: looks,
    theme: oneOrMore(name),
    layers: z.array(layer),
  })
  .partial();
