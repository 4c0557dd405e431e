/** Shaders that were written for somebody's own program, whose uniforms and attributes can only be guessed at. */
import type { ShaderDescription, Workspace } from '../../description';
import type { Dialect } from '../../file';
import { createWiring, type Feeder } from './feeds';
import { pairOf, readHalf, type Pair } from './pairs';
import { createScene, likelyMesh } from './scene';
import { speaksVizcore, vizcoreFeed } from './vizcore';

export async function describePair(
  dialect: string,
  pair: Pair,
  workspace: Workspace,
  ...feeders: Feeder[]
): Promise<ShaderDescription> {
  const vertex = await readHalf(pair, 'vertex', workspace);
  const fragment = await readHalf(pair, 'fragment', workspace);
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
  describe: async (file, workspace) => describePair('GLSL', await pairOf(file, workspace), workspace),
};
