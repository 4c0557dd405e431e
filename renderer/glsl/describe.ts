/** The toolchain's front door: from a path to a description, whatever the dialect. */
import { InputError } from '../../app/model/errors';
import type { ShaderDescription, Workspace } from './description';
import { isf } from './dialects/isf';
import { plain, vizcore } from './dialects/plain';
import { shaderify } from './dialects/plain/shaderify';
import { shadertoy } from './dialects/shadertoy';
import { sandbox, veda } from './dialects/veda';
import { viewer } from './dialects/viewer';
import { readShader, type Dialect } from './file';
import { nameOf } from './paths';

/** The first that recognises a file gets it. */
const DIALECTS: readonly Dialect[] = [shaderify, veda, isf, shadertoy, vizcore, viewer, sandbox, plain];

export async function describeShader(path: string, workspace: Workspace): Promise<ShaderDescription> {
  const file = await readShader(path, workspace);
  if (!file) throw new InputError(`There is no file ${path}.`, undefined, path);
  const dialect = DIALECTS.find((candidate) => candidate.recognises(file));
  if (dialect) return dialect.describe(file, workspace);
  throw new InputError(
    `${nameOf(path)} is no shader: it has neither main() nor mainImage(). It may be a library for shaders to include.`,
    undefined,
    path,
  );
}
