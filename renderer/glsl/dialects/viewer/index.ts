/** glslViewer, glsl-pipeline and glslCanvas: one file, compiled again for each pass with that pass's macro defined. */
import { InputError } from '../../../../app/model/errors';
import { scaleSize } from '../../../../app/model/math';
import type { Buffer, Pass, ShaderDescription, Workspace } from '../../description';
import type { Dialect, ShaderFile } from '../../file';
import type { Defines } from '../../preprocess';
import { createWiring, fixed, type Feeder } from '../plain/feeds';
import { pairOf, readHalf } from '../plain/pairs';
import { meshVertex, paint, screenVertex } from '../plain/partners';
import { createScene, likelyMesh } from '../plain/scene';
import type { Stage, StageName } from '../plain/stages';
import { viewerFeeder } from './uniforms';

const FLAT: Defines = { GLSLVIEWER: 320, PLATFORM_WEBGL: 2, MODEL_VERTEX_TEXCOORD: 'v_texcoord' };
const SOLID: Defines = {
  ...FLAT,
  MODEL_VERTEX_COLOR: 'v_color',
  MODEL_VERTEX_NORMAL: 'v_normal',
  MODEL_VERTEX_TANGENT: 'v_tangent',
};

/** The macros that ask for a buffer, in the order in which they are drawn, and how its sampler starts. */
const BUFFER_KINDS = {
  BUFFER: 'u_buffer',
  DOUBLE_BUFFER: 'u_doubleBuffer',
  PYRAMID: 'u_pyramid',
  FLOOD: 'u_flood',
};

/** The whole file is compiled again for each. */
const MAX_BUFFERS = 64;

const STAGE_MACRO = /^((DOUBLE_)?BUFFER_\d+|BACKGROUND|POSTPROCESSING|MODEL_VERTEX_\w+|GLSLVIEWER)$/;
const OWN_UNIFORM =
  /^u_(time|resolution|mouse|tex\d+|(doubleB|b)uffer\d+|scene|camera|light|modelViewProjectionMatrix)$/;

/** What else a shader may ask to see of the scene: the value where there is nothing, and the varying that gives it. */
const SCENE_LAYERS = [
  { sampler: 'u_sceneDepth', empty: 'vec4(1.0)', value: 'vec4(vec3(gl_FragCoord.z), 1.0)' },
  { sampler: 'u_sceneNormal', varying: 'v_normal' },
  { sampler: 'u_scenePosition', varying: 'v_position' },
];

function forksOf(tested: ReadonlySet<string>): { macro: string; sampler: string }[] {
  return Object.entries(BUFFER_KINDS).flatMap(([kind, stem]) =>
    [...tested]
      .flatMap((macro) => new RegExp(String.raw`^${kind}_(\d+)$`).exec(macro)?.[1] ?? [])
      .sort((a, b) => Number(a) - Number(b))
      .map((number) => ({ macro: `${kind}_${number}`, sampler: stem + number })),
  );
}

/** The comment after a buffer's sampler may size it: `// 512x512`, or `// 0.5` for half the picture. */
function bufferOf(sampler: string, { text }: ShaderFile): Buffer {
  const comment = new RegExp(
    String.raw`\b${sampler}\s*;[ \t]*//+\s*(?:(\d+)x(\d+)\b|(\d+(?:\.\d+)?|\.\d+)[ \t]*$)`,
    'm',
  );
  const [, width, height, scale] = comment.exec(text) ?? [];
  if (width)
    return { format: 'float', size: () => scaleSize({ width: Number(width), height: Number(height) }, 1) };
  return { format: 'float', size: ({ size }) => scaleSize(size, Number(scale) || 1) };
}

const wantsModel = ({ inputs, uniforms, unit }: Stage): boolean =>
  unit.tested.has('BACKGROUND') ||
  inputs.some(({ name }) => /^v_(normal|color|tangent)/.test(name)) ||
  uniforms.some(({ name }) => name === 'u_modelMatrix');

function layerPasses(
  { sampler, empty, value, varying }: (typeof SCENE_LAYERS)[number],
  model: Pass,
  vertex?: Stage,
): Pass[] {
  const given = vertex
    ? vertex.outputs.find(({ name }) => name === varying)
    : varying && { name: varying, type: 'vec3' };
  const fragment = given ? paint(`vec4(${given.name}.xyz, 1.0)`, given) : paint(value ?? 'vec4(0.0)');
  const cleared = {
    vertex: screenVertex([]),
    fragment: paint(empty ?? 'vec4(0.0)'),
    target: sampler,
    uniforms: () => ({}),
  };
  if (!model.geometry) return [cleared];
  const drawn = { ...model, fragment, target: sampler, over: true, blend: undefined };
  return [cleared, vertex ? drawn : { ...drawn, vertex: meshVertex(given ? [given] : []) }];
}

async function readModel(file: ShaderFile, workspace: Workspace) {
  const pair = await pairOf(file, workspace);
  const read = (stage: StageName, defines: Defines) => readHalf(pair, stage, workspace, defines);
  const [vertex, solid] = [await read('vertex', SOLID), await read('fragment', SOLID)];
  const mesh = vertex ? likelyMesh(vertex, solid) : wantsModel(solid!) ? 'sphere' : undefined;
  const defines = vertex || mesh ? SOLID : FLAT;
  const fragment = defines === SOLID ? solid : await read('fragment', defines);
  const scene = createScene(vertex, fragment, mesh);
  return { vertex, fragment, scene, defines, pair };
}

async function describe(file: ShaderFile, workspace: Workspace): Promise<ShaderDescription> {
  const { vertex, fragment, scene, defines, pair } = await readModel(file, workspace);
  const tested = fragment?.unit.tested ?? new Set();
  const forks = forksOf(tested);
  if (forks.length > MAX_BUFFERS)
    throw new InputError(`A shader may ask for ${MAX_BUFFERS} buffers at most.`, undefined, file.path);
  const buffers = Object.fromEntries(
    forks.map(({ sampler }) => [sampler, bufferOf(sampler, pair.fragment!)]),
  );
  const post = tested.has('POSTPROCESSING');
  const target = post ? 'u_scene' : undefined;
  if (target) buffers[target] = { format: 'half' };

  const layers = new Set<(typeof SCENE_LAYERS)[number]>();
  const bufferFeeder: Feeder = ({ name }) => {
    const layer = post ? SCENE_LAYERS.find(({ sampler }) => sampler === name) : undefined;
    if (layer) layers.add(layer);
    if (layer) return fixed({ from: 'buffer', name, filter: 'nearest' });
    return Object.hasOwn(buffers, name) ? fixed({ from: 'buffer', name }) : undefined;
  };
  const wiring = createWiring([bufferFeeder, viewerFeeder(scene), scene.feeder], 'repeat');

  async function fork(macro: string, into?: string): Promise<Pass> {
    const stage = (await readHalf(pair, 'fragment', workspace, { ...defines, [macro]: 1 }))!;
    return {
      vertex: screenVertex(stage.inputs),
      fragment: stage.code,
      target: into,
      uniforms: wiring.connect(stage),
    };
  }

  const passes: Pass[] = [];
  for (const { macro, sampler } of forks) passes.push(await fork(macro, sampler));
  const backed = tested.has('BACKGROUND');
  if (backed) passes.push(await fork('BACKGROUND', target));
  const fed = wiring.connect(vertex, fragment);
  const model: Pass = {
    ...scene.drawing,
    target,
    over: backed,
    blend: scene.solid ? 'alpha' : undefined,
    uniforms: (inputs, size) => ({ ...fed(inputs, size), ...scene.uniforms(inputs) }),
  };
  const last = post ? [await fork('POSTPROCESSING')] : [];
  passes.push(model, ...[...layers].flatMap((layer) => layerPasses(layer, model, vertex)), ...last);
  for (const { sampler } of layers) buffers[sampler] = { format: 'float' };

  const unfilled = forks.filter(({ macro }) => /^(PYRAMID|FLOOD)/.test(macro));
  return {
    dialect: 'glslViewer',
    notes: [
      ...unfilled.map(({ macro }) => `${macro} is drawn as a plain buffer: its gaps are not filled.`),
      ...wiring.notes,
    ],
    params: { ...wiring.params, ...scene.params },
    buffers,
    passes,
    alpha: scene.solid && !post ? 'premultiplied' : 'ignored',
  };
}

export const viewer: Dialect = {
  name: 'glslViewer',
  recognises: ({ names, tested }) =>
    names.has('main') &&
    ([...tested].some((macro) => STAGE_MACRO.test(macro) || macro.startsWith('PLATFORM_')) ||
      [...names].some((name) => OWN_UNIFORM.test(name))),
  describe,
};
