/** Finds both stages of a program, in two files or in one, and reads them as their host would have. */
import type { Workspace } from '../../description';
import { shaderFile, tryReading, type ShaderFile } from '../../file';
import { outlineOfText } from '../../outline';
import { folderOf, nameOf, resolvePath, withExtension } from '../../paths';
import type { Defines } from '../../preprocess';
import { uniformDeclarations } from '../../translate';
import { readStage, stageOf, type Stage, type StageName } from './stages';

export type Pair = Partial<Record<StageName, ShaderFile>>;

/** What three.js declares for its shaders. */
const UNIFORMS = uniformDeclarations({
  projectionMatrix: 'mat4',
  modelViewMatrix: 'mat4',
  modelMatrix: 'mat4',
  viewMatrix: 'mat4',
  normalMatrix: 'mat3',
  cameraPosition: 'vec3',
});

const ATTRIBUTES = { position: 'in vec3 position;', normal: 'in vec3 normal;', uv: 'in vec2 uv;' };

/** The macros that choose a stage, in a file that holds both. */
const SWITCHES = {
  vertex: /^_*(COMPILE_|COMPILING_|TYPE_)?(VERT(EX)?|VS)(_SHADER|_PROGRAM)?_*$/,
  fragment: /^_*(COMPILE_|COMPILING_|TYPE_)?(FRAG(MENT)?|FS|PIXEL)(_SHADER|_PROGRAM)?_*$/,
};

const switchesOf = ({ tested }: ShaderFile, stage: StageName): string[] =>
  [...tested].filter((name) => SWITCHES[stage].test(name));

const holdsBoth = (file: ShaderFile): boolean =>
  file.names.has('gl_Position') &&
  [...switchesOf(file, 'vertex'), ...switchesOf(file, 'fragment')].length > 0;

const SIBLINGS = {
  vertex: { extensions: ['.vert', '.vs', '.vsh'], instead: /frag(ment)?/g },
  fragment: { extensions: ['.frag', '.fs', '.fsh'], instead: /vert(ex)?/g },
};

/** a.frag goes with a.vert, and a-fragment.glsl with a-vertex.glsl. */
async function siblingOf({ path }: ShaderFile, stage: StageName, workspace: Workspace) {
  const { extensions, instead } = SIBLINGS[stage];
  const names = extensions.map((extension) => withExtension(path, extension));
  const swapped = nameOf(path).replace(instead, (_, long) => (long ? stage : stage.slice(0, 4)));
  for (const candidate of [...names, resolvePath(folderOf(path), swapped)]) {
    const text = nameOf(candidate) === nameOf(path) ? undefined : await tryReading(candidate, workspace);
    const file = text === undefined ? undefined : shaderFile(candidate, text, workspace.rules);
    if (file?.names.has('main') && stageOf(file) === stage) return file;
  }
  return undefined;
}

/** The file, with the other stage if that is inside it or beside it. */
export async function pairOf(file: ShaderFile, workspace: Workspace): Promise<Pair> {
  if (holdsBoth(file)) return { vertex: file, fragment: file };
  return stageOf(file) === 'vertex'
    ? { vertex: file, fragment: await siblingOf(file, 'fragment', workspace) }
    : { vertex: await siblingOf(file, 'vertex', workspace), fragment: file };
}

/** In any other vertex shader, `position` and `uv` are likely to be local variables. */
function leansOnThree({ text, names }: ShaderFile): boolean {
  const { globals } = outlineOfText(text);
  if (names.has('projectionMatrix') && !globals.some(({ name }) => name === 'projectionMatrix')) return true;
  return (
    !names.has('gl_VertexID') && !globals.some(({ storage }) => storage === 'attribute' || storage === 'in')
  );
}

export async function readHalf(
  pair: Pair,
  stage: StageName,
  workspace: Workspace,
  defines: Defines = {},
): Promise<Stage | undefined> {
  const file = pair[stage];
  if (!file) return undefined;
  return readStage(file, stage, workspace, {
    defines: { ...defines, ...Object.fromEntries(switchesOf(file, stage).map((name) => [name, 1])) },
    provided: { ...UNIFORMS, ...(stage === 'vertex' && leansOnThree(file) && ATTRIBUTES) },
  });
}
