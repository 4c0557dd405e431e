/** Finds the files that `#include` and glslify name. */
import classic2 from 'glsl-noise/classic/2d.glsl';
import classic3 from 'glsl-noise/classic/3d.glsl';
import classic4 from 'glsl-noise/classic/4d.glsl';
import periodic2 from 'glsl-noise/periodic/2d.glsl';
import periodic3 from 'glsl-noise/periodic/3d.glsl';
import periodic4 from 'glsl-noise/periodic/4d.glsl';
import simplex2 from 'glsl-noise/simplex/2d.glsl';
import simplex3 from 'glsl-noise/simplex/3d.glsl';
import simplex4 from 'glsl-noise/simplex/4d.glsl';
import { InputError } from '../../app/model/errors';
import type { Workspace } from './description';
import { shaderFile, tryReading, type ShaderFile } from './file';
import { folderOf, foldersUpFrom, nameOf, resolvePath } from './paths';
import { errorAt, MAX_TOKEN_LENGTH, type Token } from './tokens';

const BUILT_IN = new Map([
  ['glsl-noise/classic/2d', classic2],
  ['glsl-noise/classic/3d', classic3],
  ['glsl-noise/classic/4d', classic4],
  ['glsl-noise/periodic/2d', periodic2],
  ['glsl-noise/periodic/3d', periodic3],
  ['glsl-noise/periodic/4d', periodic4],
  ['glsl-noise/simplex/2d', simplex2],
  ['glsl-noise/simplex/3d', simplex3],
  ['glsl-noise/simplex/4d', simplex4],
]);

/** Every place where a name may lead, in order. */
function placesFor(name: string, folder: string, searchPaths: readonly string[]): string[] {
  const places = [resolvePath(folder, name)];
  // A library may be named from a folder beside it, as "../lygia/x", and a search path may be the library itself.
  const bare = name.replace(/^(\.{0,2}\/)+/, '');
  for (const root of searchPaths) {
    places.push(resolvePath(root, bare));
    const prefix = `${nameOf(resolvePath(root, '.'))}/`;
    if (bare.startsWith(prefix)) places.push(resolvePath(root, bare.slice(prefix.length)));
  }
  // Or from deep in its author's project, as "../deps/lygia/x".
  const parts = bare.split('/');
  for (const root of searchPaths) {
    for (let from = 1; from < parts.length - 1; from++) {
      const isRoot = parts[from] === nameOf(resolvePath(root, '.'));
      places.push(resolvePath(root, parts.slice(isRoot ? from + 1 : from).join('/')));
    }
  }
  if (name.startsWith('.')) return places;
  const above = foldersUpFrom(folder);
  return [
    ...places,
    ...above.flatMap((up) => [resolvePath(up, `node_modules/${name}`), resolvePath(up, name)]),
  ];
}

/** The file that a package's manifest gives as its shader. */
function entryOf(manifest: string | undefined): string {
  try {
    const { glslify, main } = JSON.parse(manifest ?? '{}') as Record<string, unknown>;
    if (typeof glslify === 'string') return glslify;
    return typeof main === 'string' && main.endsWith('.glsl') ? main : 'index.glsl';
  } catch {
    return 'index.glsl';
  }
}

export type Finder = (name: string, from: string, at: Token) => Promise<ShaderFile>;

export function createFinder(workspace: Workspace): Finder {
  const files = new Map<string, ShaderFile | undefined>();

  async function open(path: string): Promise<ShaderFile | undefined> {
    if (files.has(path)) return files.get(path);
    const text = await tryReading(path, workspace);
    files.set(path, text === undefined ? undefined : shaderFile(path, text, workspace.rules));
    return files.get(path);
  }

  async function openModule(place: string): Promise<ShaderFile | undefined> {
    return (
      (await open(`${place}.glsl`)) ??
      (await open(resolvePath(place, entryOf(await tryReading(`${place}/package.json`, workspace)))))
    );
  }

  return async (name, from, at) => {
    if (name.length > MAX_TOKEN_LENGTH)
      throw errorAt(at, `The path of an include may have ${MAX_TOKEN_LENGTH} characters.`);
    const places = placesFor(name, folderOf(from), workspace.searchPaths);
    for (const place of places) {
      const file = (await open(place)) ?? (name.endsWith('.glsl') ? undefined : await openModule(place));
      if (file) return file;
    }
    const key = name.replace(/\.glsl$/, '');
    if (BUILT_IN.has(key) && !files.has(key)) files.set(key, shaderFile(`${key}.glsl`, BUILT_IN.get(key)!));
    if (BUILT_IN.has(key)) return files.get(key)!;
    // If the workspace refused the plain reading of the name, its reason is the better one.
    await workspace.read(places[0]!).catch((error: unknown) => {
      throw error instanceof InputError ? errorAt(at, error.message) : error;
    });
    const advice = name.includes('lygia/') ? ' Put your copy of lygia there.' : '';
    throw errorAt(at, `Cannot find "${name}" beside ${nameOf(from)} or in the shader search paths.${advice}`);
  };
}
