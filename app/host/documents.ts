/** Our files and other programs' are all JSON, so what one holds is told by its content. */
import { basename } from 'node:path';
import { catalog } from '../../shaders/catalog';
import { isMap, mapFromData, type ControlMap } from '../model/control/map-file';
import { InputError } from '../model/errors';
import type { ReadShow } from '../model/show-file';
import { decodeText, parseJson } from '../model/text';
import { readSmallFile, readStart } from './files';
import { showBeside } from './shows';

export type Document =
  | ({ readonly kind: 'show' } & ReadShow)
  | { readonly kind: 'map'; readonly map: ControlMap }
  | { readonly kind: 'features' };

export function openDocument(path: string): Document {
  // These may be large, and only the engine needs what is in them.
  if (/"format":\s*"moshdeck-features"/.test(decodeText(readStart(path)))) return { kind: 'features' };
  const bytes = readSmallFile(path);
  try {
    const data = parseJson(decodeText(bytes));
    if (isMap(data)) return { kind: 'map', map: mapFromData(catalog, data) };
    return { kind: 'show', ...showBeside(path, data) };
  } catch (error) {
    if (error instanceof InputError) error.message = `${basename(path)}: ${error.message}`;
    throw error;
  }
}

const WHAT = {
  show: 'a show. Name it as the FILE',
  map: 'a map. Give it with --map',
  features: 'the features of a sound. Give it with --audio',
};

export function openAs<Kind extends Document['kind']>(
  kind: Kind,
  path: string,
): Extract<Document, { kind: Kind }> {
  const document = openDocument(path);
  if (document.kind !== kind) throw new InputError(`${basename(path)} holds ${WHAT[document.kind]}.`);
  return document as Extract<Document, { kind: Kind }>;
}
