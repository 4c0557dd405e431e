/** Reads the samples or pictures that a folder holds, or that its `index.json` names. */
import { InputError, messageOf } from '../../../../../app/model/errors';
import { ASSET_INDEX, kindOfFile, type FileKind } from '../../../../../app/model/file-names';
import { decodeText, isRecord, parseJson } from '../../../../../app/model/text';
import { folderOf, resolvePath } from '../../../../glsl/paths';
import { fetchMedia, fetchOptional } from '../../media';

export interface AssetKind<Asset> {
  readonly kind: FileKind;
  decode(bytes: ArrayBuffer): Promise<Asset>;
}

export interface Shelf {
  mediaUrl(path: string): string;
  /** One file that fails costs only itself. */
  note(text: string): void;
}

const MAX_ASSETS = 256;

/** `path`, as seen from the folder that `file` is in. */
export const beside = (file: string, path: string): string => resolvePath(folderOf(file), path);

/** By name. Nothing if there is no such folder or index. */
export async function loadAssets<Asset>(
  place: string,
  { kind, decode }: AssetKind<Asset>,
  { mediaUrl, note }: Shelf,
): Promise<Map<string, Asset> | undefined> {
  const indexPath = place.endsWith('.json') ? place : `${place.replace(/[\\/]$/, '')}/${ASSET_INDEX}`;
  const response = await fetchOptional(mediaUrl(indexPath));
  if (!response) return undefined;
  const index = parseJson(decodeText(new Uint8Array(await response.arrayBuffer())));
  if (!isRecord(index) || !Object.values(index).every((file) => typeof file === 'string'))
    throw new InputError(`${indexPath} must pair names with files, as in {"kick": "kick.wav"}.`);

  const entries = Object.entries(index as Record<string, string>).filter(
    ([, file]) => (kindOfFile(file) ?? kind) === kind,
  );
  if (entries.length > MAX_ASSETS) note(`Only the first ${MAX_ASSETS} files of ${place} are loaded.`);
  const assets = new Map<string, Asset>();
  for (const [name, file] of entries.slice(0, MAX_ASSETS)) {
    try {
      if (/^\w+:\/\//.test(file))
        throw new InputError('Give a path from the index, rather than a web address.');
      const bytes = await (await fetchMedia(mediaUrl(beside(indexPath, file)))).arrayBuffer();
      assets.set(name, await decode(bytes));
    } catch (error) {
      note(`${file} is left out. ${messageOf(error)}`);
    }
  }
  return assets;
}
