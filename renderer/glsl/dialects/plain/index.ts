/** Shaders that were written for somebody's own program, whose uniforms and attributes can only be guessed at. */
import type { ShaderDescription, Workspace } from '../../description';
import type { Dialect, ShaderFile } from '../../file';
import { uniformDeclarations } from '../../translate';
import { createWiring, type Feeder } from './feeds';
import { createScene, likelyMesh } from './scene';
import { pairOf, readStage, type Pair, type Reading, type StageName } from './stages';
import { speaksVizcore, vizcoreFeed } from './vizcore';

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

function readingOf(file: ShaderFile, stage: StageName): Reading {
  const bare =
    stage === 'vertex' && !/^\s*(attribute|in|layout)\b/m.test(file.text) && !file.names.has('gl_VertexID');
  return {
    defines: Object.fromEntries(switchesOf(file, stage).map((name) => [name, 1])),
    provided: { ...UNIFORMS, ...(bare && ATTRIBUTES) },
  };
}

export async function describePair(
  dialect: string,
  pair: Pair,
  workspace: Workspace,
  ...feeders: Feeder[]
): Promise<ShaderDescription> {
  const read = async (stage: StageName) =>
    pair[stage] && readStage(pair[stage], stage, workspace, readingOf(pair[stage], stage));
  const [vertex, fragment] = [await read('vertex'), await read('fragment')];
  const scene = createScene(vertex, fragment, likelyMesh(vertex, fragment));
  const wiring = createWiring([...feeders, scene.feeder]);
  const fed = wiring.connect(vertex, fragment);
  return {
    dialect,
    notes: wiring.notes,
    params: { ...wiring.params, ...scene.params },
    buffers: {},
    passes: [
      {
        ...scene.drawing,
        uniforms: (inputs, target) => ({ ...fed(inputs, target), ...scene.uniforms(inputs) }),
      },
    ],
    alpha: 'ignored',
  };
}

export const vizcore: Dialect = {
  name: 'vizcore',
  // Its shaders are always GLSL ES 3.00. In an older one, `u_amplitude` is more likely the height of a wave.
  recognises: ({ names }) =>
    names.has('main') &&
    !names.has('gl_Position') &&
    speaksVizcore([...names].filter((name) => name !== 'u_amplitude' || !names.has('gl_FragColor'))),
  describe: (file, workspace) => describePair('vizcore', { fragment: file }, workspace, vizcoreFeed),
};

export const plain: Dialect = {
  name: 'GLSL',
  // Its main() may be in a file that it includes. If it is not there either, reading it says so.
  recognises: ({ names }) => names.has('main') || names.has('include'),
  async describe(file, workspace) {
    const pair = holdsBoth(file) ? { vertex: file, fragment: file } : await pairOf(file, workspace);
    return describePair('GLSL', pair, workspace);
  },
};
