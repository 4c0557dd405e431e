/** Our files and other programs' are all JSON, so what one holds is told by its content. */
import { basename, dirname, extname, resolve } from 'node:path';
import { catalog } from '../../shaders/catalog';
import { isMap, mapFromData, type ControlMap } from '../model/control/map-file';
import { InputError } from '../model/errors';
import { checkFormat } from '../model/format';
import { presetsFromData, type PresetFile } from '../model/presets/preset-file';
import { SCENE_FORMAT } from '../model/scene/scene';
import { SHOW_FORMAT, showFromData, type ReadShow } from '../model/show-file';
import { withPaths, withPresetPaths } from '../model/show-media';
import { decodeText, isRecord, parseJson } from '../model/text';
import { readSmallFile, readStart } from './files';

export type Document =
  | ({ readonly kind: 'show' } & ReadShow)
  | ({ readonly kind: 'preset' } & PresetFile)
  | { readonly kind: 'map'; readonly map: ControlMap }
  | { readonly kind: 'features' };

export function openDocument(path: string): Document {
  // These may be large, and only the engine needs what is in them.
  if (/"format":\s*"moshdeck-features"/.test(decodeText(readStart(path)))) return { kind: 'features' };
  return documentOf(decodeText(readSmallFile(path)), basename(path), dirname(path));
}

/** Media paths in the text may be relative to `folder`. Errors begin with `name`. */
export function documentOf(text: string, name: string, folder = '/'): Document {
  const beside = (path: string): string => resolve(folder, path.replaceAll('\\', '/'));
  try {
    const data = parseJson(text);
    if (isRecord(data) && (data.format === SCENE_FORMAT.format || 'layers' in data))
      throw new InputError('This is a scene. End its name with .scene, and it plays on a deck.');
    if (isMap(data)) return { kind: 'map', map: mapFromData(catalog, data) };
    const file = presetsFromData(catalog, data, basename(name, extname(name)));
    if (file)
      return {
        kind: 'preset',
        ...file,
        presets: file.presets.map((preset) => withPresetPaths(preset, beside)),
      };
    if (!isRecord(data) || !('format' in data || 'sources' in data))
      throw new InputError(
        `This is no show, preset or map of Moshdeck's, huff's or the Hydra mixer's. A show has "format": "${SHOW_FORMAT.format}".`,
      );
    const { show, warnings } = showFromData(catalog, checkFormat(SHOW_FORMAT, data));
    return { kind: 'show', show: withPaths(show, beside), warnings };
  } catch (error) {
    if (error instanceof InputError) error.message = `${name}: ${error.message}`;
    throw error;
  }
}

const WHAT = {
  show: 'a show. Name it as the FILE',
  preset: 'presets. Give it with --preset',
  map: 'a map. Give it with --map',
  features: 'the features of a sound. Give it with --audio',
};

export const wrongDocument = (path: string, { kind }: Document): InputError =>
  new InputError(`${basename(path)} holds ${WHAT[kind]}.`);

export function openAs<Kind extends Document['kind']>(
  kind: Kind,
  path: string,
): Extract<Document, { kind: Kind }> {
  const document = openDocument(path);
  if (document.kind !== kind) throw wrongDocument(path, document);
  return document as Extract<Document, { kind: Kind }>;
}
