/** The model that a pass draws. */
import { InputError } from '../../../../app/model/errors';
import type { Workspace } from '../../description';
import { tryReading } from '../../file';
import { folderOf, resolvePath } from '../../paths';
import { builtInMesh, type Mesh } from '../plain/meshes';
import { isRemote } from '../plain/pictures';
import { readColorMaps, readObj } from './obj';
import type { PassSettings } from './settings';

export interface LoadedModel {
  readonly mesh: Mesh;
  /** The picture of each part, by its absolute path. */
  readonly pictures: readonly (string | undefined)[];
  readonly note?: string;
}

export async function loadModel(
  { PATH = '', MATERIAL }: NonNullable<PassSettings['MODEL']>,
  folder: string,
  workspace: Workspace,
): Promise<LoadedModel> {
  try {
    if (isRemote(PATH)) throw new InputError('nothing is fetched');
    if (!/\.obj$/i.test(PATH)) throw new InputError('only OBJ files can be read');
    const text = await workspace.read(resolvePath(folder, PATH));
    if (text === undefined) throw new InputError('it is not there');
    const { mesh, materials } = readObj(text);
    if (MATERIAL === undefined || isRemote(MATERIAL)) return { mesh, pictures: [] };
    const library = resolvePath(folder, MATERIAL);
    const maps = readColorMaps((await tryReading(library, workspace)) ?? '');
    const names = materials.map((material) => maps.get(material ?? ''));
    return { mesh, pictures: names.map((name) => name && resolvePath(folderOf(library), name)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const note = `A torus stands in for the model ${PATH}: ${error.message.replace(/\.$/, '')}.`;
    return { mesh: builtInMesh('torus'), pictures: [], note };
  }
}
