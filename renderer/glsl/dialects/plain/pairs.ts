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

/** What desktop OpenGL had built in, before shaders had to declare it. */
const FIXED_FUNCTION = {
  vertex: {
    ...uniformDeclarations({
      gl_ModelViewMatrix: 'mat4',
      gl_ProjectionMatrix: 'mat4',
      gl_ModelViewProjectionMatrix: 'mat4',
      gl_NormalMatrix: 'mat3',
    }),
    gl_TextureMatrix: 'uniform mat4 gl_TextureMatrix[4];',
    gl_Vertex: 'in vec4 gl_Vertex;',
    gl_Normal: 'in vec3 gl_Normal;',
    gl_Color: 'in vec4 gl_Color;',
    gl_MultiTexCoord0: 'in vec4 gl_MultiTexCoord0;',
    gl_TexCoord: 'out vec4 gl_TexCoord[4];',
    gl_FrontColor: 'out vec4 gl_FrontColor;',
    ftransform: 'vec4 ftransform() { return gl_ModelViewProjectionMatrix * gl_Vertex; }',
  },
  fragment: { gl_TexCoord: 'in vec4 gl_TexCoord[4];', gl_FrontColor: 'in vec4 gl_FrontColor;' },
};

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
    !['gl_VertexID', 'gl_Vertex', 'ftransform'].some((name) => names.has(name)) &&
    !globals.some(({ storage }) => storage === 'attribute' || storage === 'in')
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
    defines: {
      ...defines,
      ...(stage === 'fragment' && { gl_Color: 'gl_FrontColor' }),
      ...Object.fromEntries(switchesOf(file, stage).map((name) => [name, 1])),
    },
    provided: {
      ...UNIFORMS,
      ...FIXED_FUNCTION[stage],
      ...(stage === 'vertex' && leansOnThree(file) && ATTRIBUTES),
    },
  });
}
