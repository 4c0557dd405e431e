/** The Interactive Shader Format, versions 1 and 2: GLSL under a comment of JSON. */
import { InputError } from '../../../app/model/errors';
import { dateVector } from '../clock';
import { gatherControls } from '../controls';
import type {
  Geometry,
  Inputs,
  Pass,
  ShaderDescription,
  Texture,
  UniformValue,
  Workspace,
} from '../description';
import { tryReading, type Dialect, type ShaderFile } from '../file';
import { fieldsOf, listOf, parseJson, textOf, type Fields } from '../json';
import { folderOf, nameOf, resolvePath } from '../paths';
import { preprocess, type Unit } from '../preprocess';
import { standIn, stockStandIn } from '../textures/stand-ins';
import type { Comment } from '../tokens';
import { uniformControls } from '../uniforms';
import { dividedBySize, inputOf, type Input } from './isf/inputs';
import { planOf } from './isf/passes';
import { DEFINES, stagesOf, TYPES } from './isf/stages';

const MAX_INPUTS = 1000;

const KEYS = /"(ISFVSN|INPUTS|CATEGORIES|DESCRIPTION|CREDIT|PASSES|IMPORTED)"\s*:/;
const TELLTALES = ['isf_FragNormCoord', 'vv_FragNormCoord', 'RENDERSIZE', 'IMG_THIS_PIXEL', 'TIME'];

/** A vertex shader moves the corners of the picture, so it has to be given those and not a larger triangle. */
const QUAD: Geometry = {
  mode: 'triangle-strip',
  count: 4,
  attributes: { isf_corner: { size: 2, data: new Float32Array([-1, -1, 1, -1, -1, 1, 1, 1]) } },
};

function headerComment({ comments, names }: ShaderFile): Comment | undefined {
  const speaksIsf = TELLTALES.some((name) => names.has(name));
  return comments.find(
    ({ text }) => /^[\s*]*\{/.test(text) && (KEYS.test(text) || (speaksIsf && /^\s*\{\s*\}\s*$/.test(text))),
  );
}

const fixed = (type: string, value: (inputs: Inputs) => UniformValue): Input => ({ type, params: {}, value });
const picture = (texture: Texture): Input => fixed('sampler2D', () => texture);

/** Converted Shadertoys often read a channel that their JSON forgot, and some declare a sampler in the code. */
function unlistedImages(header: Fields, { names, uniforms }: Unit): Fields[] {
  const listed = new Set(JSON.stringify(header).match(/(?<=")\w+(?=")/g));
  const samplers = new Set(
    uniforms.filter(({ type, length }) => type === 'sampler2D' && !length).map(({ name }) => name),
  );
  return [...names]
    .filter((name) => (/^iChannel[0-3]$/.test(name) || samplers.has(name)) && !listed.has(name))
    .map((NAME) => ({ NAME, TYPE: 'image' }));
}

function inputsOf(header: Fields, unit: Unit, notes: string[]): Map<string, Input> {
  const listed = [...listOf(header.INPUTS).map(fieldsOf), ...unlistedImages(header, unit)];
  const images = listed.filter(({ TYPE }) => TYPE === 'image').map(({ NAME }) => textOf(NAME));
  const wired = new Map([['inputImage', picture({ from: 'input', index: 0 })]]);
  if (images.includes('startImage') && images.includes('endImage')) {
    wired.set('startImage', picture({ from: 'input', index: 0 }));
    wired.set('endImage', picture({ from: 'input', index: 1 }));
    wired.set(
      'progress',
      fixed('float', ({ progress }) => progress),
    );
  }
  const main = images.find((name) => wired.has(name)) ?? images[0];
  const inputs = new Map<string, Input>();
  const inPixels = dividedBySize(unit.tokens);
  for (const fields of listed) {
    const name = textOf(fields.NAME);
    const input = inputOf(fields, { inPixels, feed: name === main ? 'input' : 'picture' });
    if (input) inputs.set(name, wired.get(name)?.type === input.type ? wired.get(name)! : input);
    else notes.push(`The input "${name}" is skipped: ISF has no type "${textOf(fields.TYPE)}".`);
  }
  return inputs;
}

/** Converted Shadertoys name the site's textures, which seldom come with them. */
async function importOf({ PATH }: Fields, folder: string, workspace: Workspace): Promise<Input> {
  const paths = (Array.isArray(PATH) ? PATH : [PATH]).map((path) => resolvePath(folder, textOf(path)));
  if (paths.length === 6) return fixed('samplerCube', () => ({ from: 'faces', paths }));
  const [path = folder] = paths;
  const stock = stockStandIn(nameOf(path));
  const missing = stock && !stock.endsWith('volume') && (await tryReading(path, workspace)) === undefined;
  return missing ? fixed('sampler2D', () => standIn(stock)) : picture({ from: 'file', path });
}

/** ISF 1 has a list where ISF 2 has an object. */
function importsOf({ IMPORTED }: Fields): (readonly [string, Fields])[] {
  const entries = Array.isArray(IMPORTED)
    ? listOf(IMPORTED).map((entry) => [textOf(fieldsOf(entry).NAME), entry] as const)
    : Object.entries(fieldsOf(IMPORTED));
  return entries.map(([name, entry]) => [
    name,
    typeof entry === 'string' ? { PATH: entry } : fieldsOf(entry),
  ]);
}

/** Code from hosts without transparency may set just `gl_FragColor.rgb`, and would be invisible. */
function leavesAlphaOut({ tokens, names }: Unit): boolean {
  const isColorOnly = (at: number) =>
    tokens[at + 1]?.text === '.' && /^[rgbxyz]+$/.test(tokens[at + 2]?.text ?? '');
  return (
    names.has('gl_FragColor') && tokens.every(({ text }, at) => text !== 'gl_FragColor' || isColorOnly(at))
  );
}

async function describe(file: ShaderFile, workspace: Workspace): Promise<ShaderDescription> {
  const { text, line } = headerComment(file)!;
  const json = text
    .slice(0, text.lastIndexOf('}') + 1 || undefined)
    .replace(/^[\s*]*/, (start) => start.replaceAll('*', ''));
  const header = fieldsOf(parseJson(json, 'The ISF comment', file.path, line));
  const imports = importsOf(header);
  if (listOf(header.INPUTS).length + imports.length > MAX_INPUTS)
    throw new InputError(`An ISF file may have ${MAX_INPUTS} inputs and imported pictures.`, line, file.path);
  const unit = await preprocess([file], workspace, DEFINES);
  const notes: string[] = [];

  const inputs = inputsOf(header, unit, notes);
  for (const [name, entry] of imports)
    inputs.set(name, await importOf(entry, folderOf(file.path), workspace));
  const { targets, buffers } = planOf(header, inputs, file.path);
  for (const name of Object.keys(buffers)) inputs.set(name, picture({ from: 'buffer', name }));

  const types = Object.fromEntries([...inputs].map(([name, { type }]) => [name, type]));
  const { vertex, fragment, ownVertex } = await stagesOf(file, unit, types, workspace);
  const declared = gatherControls(inputs);
  const plain = uniformControls(
    unit.uniforms.filter(({ name }) => !inputs.has(name) && !Object.hasOwn(TYPES, name)),
  );
  const passes = targets.map((target, index): Pass => ({
    vertex,
    fragment,
    target,
    geometry: ownVertex ? () => QUAD : undefined,
    uniforms: (moment, { width, height }) => ({
      ...plain.uniforms(moment),
      ...declared.uniforms(moment),
      PASSINDEX: index,
      RENDERSIZE: [width, height],
      TIME: moment.time,
      TIMEDELTA: moment.delta,
      FRAMEINDEX: moment.frame,
      DATE: dateVector(moment.date),
    }),
  }));
  return {
    dialect: 'ISF',
    credit: textOf(header.CREDIT).trim().slice(0, 300) || undefined,
    notes,
    params: { ...declared.params, ...plain.params },
    buffers,
    passes,
    output: targets.at(-1),
    alpha: leavesAlphaOut(unit) ? 'ignored' : 'straight',
  };
}

export const isf: Dialect = {
  name: 'ISF',
  recognises: (file) => headerComment(file) !== undefined,
  describe,
};
