/** What a program may read beside itself: its includes, pictures, samples and settings, inside the user's own folders. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError } from '../model/errors';
import { ASSET_INDEX, extensionOf, FONT_EXTENSIONS, isSourceFile, kindOfFile } from '../model/file-names';
import { madeIndex } from './asset-index';
import { isInside } from './files';

const INCLUDES = ['h', 'inc', 'glslh', 'glsli', 'hlsl', 'lib'];
const MODELS = ['obj', 'mtl'];
const SETTINGS = ['.vedarc', '.liverc'];

const isData = (name: string): boolean => /(presets.*|\.values)\.json$|^package\.json$/i.test(name);

export const isFont = (path: string): boolean => FONT_EXTENSIONS.includes(extensionOf(path));

/** It is text that a program is made from, so a change to it is worth a reload. */
export const isIngredient = (path: string): boolean =>
  [...INCLUDES, ...MODELS].includes(extensionOf(path)) ||
  SETTINGS.includes(basename(path)) ||
  isData(basename(path));

/**
 * Programs try many places for one file, so one that is not there counts as allowed, and is then not found.
 * A link must not lead out of the folders.
 */
export function withinReach(folders: readonly string[], asked: string): boolean {
  if (!isAbsolute(asked) || folders.length === 0) return false;
  const path = resolve(asked);
  const listed = madeIndex(path) !== undefined;
  if (!listed && !existsSync(path)) return true;
  const real = listed ? join(realpathSync(dirname(path)), ASSET_INDEX) : realpathSync(path);
  // VEDA's settings are those of the whole project, above the shader.
  if (SETTINGS.includes(basename(path)))
    return SETTINGS.includes(basename(real)) && folders.some((folder) => isInside(dirname(path), folder));
  const readable = (file: string): boolean =>
    isIngredient(file) ||
    basename(file) === ASSET_INDEX ||
    kindOfFile(file) === 'audio' ||
    isFont(file) ||
    (isSourceFile(file) && extensionOf(file) !== 'json');
  if (!readable(path) || !readable(real)) return false;
  if (folders.some((folder) => existsSync(folder) && isInside(realpathSync(folder), real))) return true;
  throw new OutOfReach(
    `${path} is outside the folders that were added. Add its folder to the library, or give it with --include.`,
  );
}

export class OutOfReach extends InputError {}
