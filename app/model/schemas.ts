/** Our file formats as JSON Schema, for editors and for other programs. */
import * as z from 'zod';
import { MAP_FORMAT, mapSchema } from './control/map-file';
import type { Format } from './format';
import { presetFileSchema, PRESETS_FORMAT } from './presets/preset-file';
import { SCENE_FORMAT } from './scene/scene';
import { sceneSchema } from './scene/schema';
import { SHOW_FORMAT, showSchema } from './show-file';

const published = ({ format, version }: Format, schema: z.ZodObject): object => ({
  title: `${format}, version ${version}`,
  ...z.toJSONSchema(z.object({ format: z.literal(format), version: z.literal(version), ...schema.shape }), {
    io: 'input',
    reused: 'ref',
  }),
});

export const SCHEMAS: Readonly<Record<string, () => object>> = {
  show: () => published(SHOW_FORMAT, showSchema),
  presets: () => published(PRESETS_FORMAT, presetFileSchema),
  map: () => published(MAP_FORMAT, mapSchema),
  scene: () => ({ ...published(SCENE_FORMAT, sceneSchema), required: [] }),
};
