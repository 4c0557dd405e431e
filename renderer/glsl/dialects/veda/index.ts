/** VEDA, and GLSL Sandbox, whose shaders are VEDA's without the settings. */
import type { Buffer, Pass, ShaderDescription, Texture, Workspace } from '../../description';
import type { Dialect, ShaderFile } from '../../file';
import { outlineOfText } from '../../outline';
import { createWiring, fixed, type Feeder } from '../plain/feeds';
import { paint, screenVertex } from '../plain/partners';
import { stageOf, type Variable } from '../plain/stages';
import { bufferOf, readPass, type ReadPass } from './passes';
import { hasVedaHeader, settingsOf, type Settings } from './settings';
import { isController, isOsc } from './textures';
import { vedaFeeder } from './uniforms';

/** No TARGET can clash with it, since no sampler could have this name. */
const PICTURE = 'the picture';

const BACKBUFFER = /^(back_?buffer|bb)$/i;
const MATERIAL = /^material(\d+)$/;
const VEDA_NAMES = ['PASSINDEX', 'FRAMEINDEX', 'vertexId', 'mouseButtons', 'spectrum', 'samples', 'midi'];
const SANDBOX_NAMES = ['time', 'resolution', 'mouse', 'backbuffer', 'surfacePosition', 'surfaceSize'];

const WHITE: Texture = { from: 'data', width: 1, height: 1, channels: 1, pixels: Uint8Array.of(255) };

const SOUND_ALONE: ShaderDescription = {
  dialect: 'VEDA',
  notes: ['This is a sound shader, and those are skipped. It has no picture.'],
  params: {},
  buffers: {},
  passes: [{ vertex: screenVertex([]), fragment: paint('vec4(0.0)'), uniforms: () => ({}) }],
  alpha: 'straight',
};

function notesOn({ server }: Settings, { names }: ShaderFile, uniforms: readonly Variable[]): string[] {
  return [
    server ? 'Server mode is skipped: the shader plays here.' : [],
    names.has('mainSound') ? 'Its sound is skipped.' : [],
    uniforms.some(({ name }) => isOsc(name))
      ? "Send its OSC to Moshdeck's own port, not the one in its settings."
      : [],
  ].flat();
}

function materialsOf({ model }: ReadPass, uniforms: readonly Variable[]): Record<string, Texture> {
  return Object.fromEntries(
    uniforms.flatMap(({ name }) => {
      const path = model?.pictures[Number(MATERIAL.exec(name)?.[1])];
      return path ? [[name, { from: 'file', path, wrap: 'repeat' }]] : [];
    }),
  );
}

async function describe(file: ShaderFile, workspace: Workspace): Promise<ShaderDescription> {
  if (file.names.has('mainSound') && !file.names.has('main')) return SOUND_ALONE;
  const settings = await settingsOf(file, workspace);
  const listed = settings.PASSES?.length ? settings.PASSES : [{}];
  const read: ReadPass[] = [];
  for (const pass of listed) read.push(await readPass(pass, settings, file, workspace));
  const uniforms = read.flatMap(({ stages }) => stages.flatMap((stage) => stage.uniforms));

  const buffers = new Map<string, Buffer>();
  for (const pass of listed) if (pass.TARGET) buffers.set(pass.TARGET, bufferOf(pass, settings, file.path));
  // The last pass is the picture, whatever its target. That can stand for it, unless its size or range differs.
  const { TARGET, WIDTH, HEIGHT, FLOAT } = listed.at(-1)!;
  const looksBack = uniforms.some(({ name }) => BACKBUFFER.test(name));
  const serves = TARGET && !WIDTH && !HEIGHT && !(FLOAT && looksBack);
  const output = serves ? TARGET : looksBack || (settings.pixelRatio ?? 1) !== 1 ? PICTURE : undefined;
  if (output === PICTURE) buffers.set(PICTURE, bufferOf({}, settings, file.path));

  const hasModels = read.some(({ model }) => model);
  const bufferFeeder: Feeder = ({ name, type, written }) => {
    if (type !== 'sampler2D') return undefined;
    if (hasModels && MATERIAL.test(name)) return fixed(WHITE);
    const own = written?.name ?? name;
    const buffer = buffers.has(own) ? own : BACKBUFFER.test(name) ? output : undefined;
    return buffer === undefined ? undefined : fixed({ from: 'buffer', name: buffer, filter: 'nearest' });
  };
  const wiring = createWiring([bufferFeeder, vedaFeeder(settings)]);

  const passes = read.flatMap((pass, index): Pass[] => {
    const fed = wiring.connect(...pass.stages);
    const own = { PASSINDEX: index, ...materialsOf(pass, uniforms) };
    const kept = listed[index]!.TARGET;
    const targets = [...(kept ? [kept] : []), ...(index === read.length - 1 && !serves ? [output] : [])];
    return targets.map((target) => ({
      ...pass.drawing,
      target,
      uniforms: (inputs, size) => ({
        ...fed(inputs, size),
        ...own,
        md_surface: [size.width / size.height, 1],
      }),
    }));
  });

  const isVeda =
    hasVedaHeader(file.text) ||
    VEDA_NAMES.some((name) => file.names.has(name)) ||
    uniforms.some(({ name }) => Object.hasOwn(settings.IMPORTED ?? {}, name));
  return {
    dialect: isVeda ? 'VEDA' : 'GLSL Sandbox',
    notes: [
      ...new Set([
        ...notesOn(settings, file, uniforms),
        ...read.flatMap(({ notes }) => notes),
        ...wiring.notes,
      ]),
    ],
    params: wiring.params,
    buffers: Object.fromEntries(buffers),
    passes,
    output,
    alpha: 'ignored',
    listens: uniforms.some(({ name, type }) => type === 'sampler2D' && isController(name)),
  };
}

/** With settings in its first comment. */
export const veda: Dialect = { name: 'VEDA', recognises: ({ text }) => hasVedaHeader(text), describe };

/** Without them. A shader that needs a vertex shader of its own, or a mesh, was made for something else. */
export const sandbox: Dialect = {
  name: 'GLSL Sandbox',
  recognises(file) {
    const { names } = file;
    if (!names.has('main')) return names.has('mainSound');
    if (names.has('gl_TexCoord') || names.has('gl_Color')) return false;
    const { globals } = outlineOfText(file.text);
    const inputs = globals.filter(
      ({ storage }) => storage === 'in' || storage === (stageOf(file) === 'vertex' ? 'attribute' : 'varying'),
    );
    if (inputs.some(({ name }) => name !== 'surfacePosition' && name !== 'vertexId')) return false;
    if (stageOf(file) === 'vertex') return names.has('vertexId') && !names.has('gl_VertexID');
    // Its uniforms may be declared in a file that it includes.
    const known =
      names.has('include') || names.has('glslify') ? names : new Set(globals.map(({ name }) => name));
    return [...SANDBOX_NAMES, ...VEDA_NAMES].some((name) => known.has(name));
  },
  describe,
};
