/** The files that a scene reads itself: scenes and fonts. */
import { InputError } from '../../../../app/model/errors';
import { fileName } from '../../../../app/model/file-names';
import { decodeText } from '../../../../app/model/text';
import { factoryText } from '../../../../presets/scenes';
import { bytesOf, fetchMedia } from '../media';
import type { Loading } from '../source';

const MAX_MEGABYTES = { scene: 1, font: 64 };

async function readBytes(
  path: string,
  what: 'scene' | 'font',
  { mediaUrl }: Loading,
): Promise<Uint8Array<ArrayBuffer>> {
  const limit = { name: fileName(path), what: `a ${what}`, megabytes: MAX_MEGABYTES[what] };
  return bytesOf(await fetchMedia(mediaUrl(path)), limit);
}

export const readText = async (path: string, loading: Loading): Promise<string> =>
  factoryText(path) ?? decodeText(await readBytes(path, 'scene', loading));

let fontsLoaded = 0;

/** Its family is its own, so it never stands in for an installed font. Delete it from `document.fonts` when done. */
export async function loadFont(path: string, loading: Loading): Promise<FontFace> {
  const bytes = await readBytes(path, 'font', loading);
  const face = new FontFace(`scene-font-${++fontsLoaded}`, bytes, { weight: '100 900' });
  await face
    .load()
    .catch(() => Promise.reject(new InputError(`${fileName(path)} cannot be read as a font.`)));
  document.fonts.add(face);
  return face;
}
