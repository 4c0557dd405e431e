/** One entry of PASSES: its shaders, what it draws and its buffer. */
import { InputError } from '../../../../app/model/errors';
import { scaleSize, type Size } from '../../../../app/model/math';
import { evaluate } from '../../arithmetic';
import type { Buffer, Geometry, Pass, Workspace } from '../../description';
import type { ShaderFile } from '../../file';
import { folderOf } from '../../paths';
import { tokenize } from '../../tokens';
import { uniformDeclarations } from '../../translate';
import { geometryOf, numbered } from '../plain/attributes';
import { screenVertex, showingFragment } from '../plain/partners';
import { readNamed, readStage, stageOf, type Stage, type StageName } from '../plain/stages';
import { loadModel, type LoadedModel } from './models';
import type { PassSettings, Settings } from './settings';
import { DEFAULT_VERTEX_COUNT, resolutionOf } from './uniforms';

const MODES = new Map<string, Geometry['mode']>([
  ['POINTS', 'points'],
  ['LINES', 'lines'],
  ['LINE_STRIP', 'line-strip'],
  ['LINE_LOOP', 'line-loop'],
  ['TRIANGLES', 'triangles'],
  ['TRI_STRIP', 'triangle-strip'],
  ['TRI_FAN', 'triangle-fan'],
]);

const BLENDS = new Map<string, Pass['blend']>([
  ['NO', undefined],
  ['NORMAL', 'alpha'],
  ['ADD', 'add'],
]);

/** Shaders from vertexshaderart.com, which VEDA follows, declare none of these. */
const VERTEX_PROVIDED = {
  ...uniformDeclarations({ time: 'float', resolution: 'vec2', mouse: 'vec2', vertexCount: 'float' }),
  vertexId: 'in float vertexId;',
  v_color: 'out vec4 v_color;',
};

export interface ReadPass {
  readonly drawing: Omit<Pass, 'uniforms' | 'target'>;
  readonly stages: readonly Stage[];
  readonly model?: LoadedModel;
  readonly notes: readonly string[];
}

/** The opened file is drawn by a pass that names no other, and is the other half of the last pass. */
async function stagesOf(pass: PassSettings, { PASSES }: Settings, file: ShaderFile, workspace: Workspace) {
  const { vs, fs } = pass;
  const usesOpened = (!vs && !fs) || pass === PASSES?.at(-1);
  async function read(stage: StageName, name?: string): Promise<Stage | undefined> {
    if (!name && !(usesOpened && stageOf(file) === stage)) return undefined;
    const source = name ? await readNamed(name, file, workspace) : file;
    return readStage(source, stage, workspace, { provided: stage === 'vertex' ? VERTEX_PROVIDED : {} });
  }
  return { vertex: await read('vertex', vs), fragment: await read('fragment', fs) };
}

export async function readPass(
  pass: PassSettings,
  settings: Settings,
  file: ShaderFile,
  workspace: Workspace,
): Promise<ReadPass> {
  const { vertex, fragment } = await stagesOf(pass, settings, file, workspace);
  const stages = [vertex, fragment].filter((stage) => stage !== undefined);
  const code = fragment?.code ?? showingFragment(vertex!.outputs);
  if (!vertex) {
    // Sandbox's surface is one unit high, around the origin.
    const cover = screenVertex(fragment!.inputs, '0.5 * md_corner * md_surface', 'uniform vec2 md_surface;');
    return { drawing: { vertex: cover, fragment: code }, stages, notes: [] };
  }

  const { MODEL, BLEND = 'NORMAL' } = pass;
  const { vertexMode = 'LINE_STRIP', vertexCount = DEFAULT_VERTEX_COUNT } = settings;
  const mode = MODES.get(vertexMode) ?? 'triangles';
  const model = MODEL?.PATH ? await loadModel(MODEL, folderOf(file.path), workspace) : undefined;
  const geometry = model
    ? geometryOf(model.mesh, vertex.inputs, mode)
    : numbered(Math.floor(vertexCount), vertex.inputs, mode);
  const blend = BLENDS.has(BLEND) ? BLENDS.get(BLEND) : 'alpha';
  const notes = [model?.note ?? [], BLENDS.has(BLEND) ? [] : `BLEND ${BLEND} is drawn as NORMAL.`].flat();
  const drawing = {
    vertex: vertex.code,
    fragment: code,
    geometry: () => geometry,
    depth: Boolean(model),
    blend,
  };
  return { drawing, stages, model, notes };
}

/** WIDTH and HEIGHT are sums in JavaScript, of $WIDTH and $HEIGHT. */
function sumOf(text: string, file: string): (size: Size) => number {
  const tokens = tokenize(text.replace(/\$|Math\./g, ''));
  const sum = ({ width, height }: Size) =>
    evaluate(tokens, (name) => (name === 'WIDTH' ? width : name === 'HEIGHT' ? height : undefined));
  try {
    sum({ width: 1, height: 1 });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `A pass's size must be a sum of $WIDTH and $HEIGHT, not "${text}".`,
      undefined,
      file,
    );
  }
  return (size) => (Number.isFinite(sum(size)) ? Math.floor(sum(size)) : 1);
}

export function bufferOf({ FLOAT, WIDTH, HEIGHT }: PassSettings, settings: Settings, file: string): Buffer {
  const [width, height] = [sumOf(WIDTH || '$WIDTH', file), sumOf(HEIGHT || '$HEIGHT', file)];
  return {
    format: FLOAT ? 'float' : 'byte',
    size(inputs) {
      const whole = resolutionOf(settings, inputs);
      return scaleSize({ width: width(whole), height: height(whole) }, 1);
    },
  };
}
