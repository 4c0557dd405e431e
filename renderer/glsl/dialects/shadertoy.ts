/** Shadertoy: pasted `mainImage` code, and the JSON of the site's API and of its export. */
import type { Params } from '../../../app/model/params';
import { dateVector } from '../clock';
import type {
  Buffer,
  Inputs,
  Pass,
  ShaderDescription,
  Texture,
  TextureShape,
  Workspace,
} from '../description';
import type { Dialect, ShaderFile } from '../file';
import { preprocess, type Unit } from '../preprocess';
import { channelControl, textureOf, type Channel, type ChannelControl } from '../textures/channel';
import { COVER, samplerUses, translate, uniformDeclarations } from '../translate';
import { uniformControls } from '../uniforms';
import { createMouse, MOUSE_PARAMS } from './shadertoy/mouse';
import { guessChannel, pastedProject } from './shadertoy/pasted';
import { CUBE, IMAGE, readProject, type Project, type Tab } from './shadertoy/project';

const TYPES = {
  iResolution: 'vec3',
  iTime: 'float',
  iTimeDelta: 'float',
  iFrame: 'int',
  iFrameRate: 'float',
  iMouse: 'vec4',
  iDate: 'vec4',
  iSampleRate: 'float',
  iChannelTime: 'float[4]',
  iChannelResolution: 'vec3[4]',
  iGlobalTime: 'float',
  iGlobalDelta: 'float',
  iGlobalFrame: 'int',
  iDeviceOrientation: 'vec4',
  moshdeckFace: 'int',
};

const CHANNELS = ['iChannel0', 'iChannel1', 'iChannel2', 'iChannel3'];
const SAMPLERS: Record<TextureShape, string> = { '2d': 'sampler2D', cube: 'samplerCube', '3d': 'sampler3D' };
const CUBE_SIZE = { width: 1024, height: 1024 };

/** Code often keeps a `main` for other hosts under `#ifdef`. */
const DEFINES = { HW_PERFORMANCE: 1, main: 'mainElsewhere' };

const UNDEFINE = '#undef main\n#undef gl_FragColor\n#undef gl_FragCoord';

/** The names are odd because the user's macros, which are often single letters, reach this code. */
const IMAGE_MAIN = `${UNDEFINE}
void main() {
  vec4 moshdeckColor = vec4(0);
  mainImage(moshdeckColor, gl_FragCoord.xy);
  gl_FragColor = moshdeckColor;
}`;

const CUBE_MAIN = `${UNDEFINE}
void main() {
  vec4 moshdeckColor = vec4(0);
  mainCubemap(moshdeckColor, gl_FragCoord.xy, vec3(0), moshdeckRay());
  gl_FragColor = moshdeckColor;
}`;

const RAY = `vec3 moshdeckRay() {
  vec2 p = 2.0 * gl_FragCoord.xy / ${CUBE_SIZE.width}.0 - 1.0;
  vec3 rays[6] = vec3[6](
    vec3(1, -p.y, -p.x), vec3(-1, -p.y, p.x), vec3(p.x, 1, p.y),
    vec3(p.x, -1, -p.y), vec3(p.x, -p.y, 1), vec3(-p.x, -p.y, -1));
  return normalize(rays[moshdeckFace]);
}`;

const samplerDeclarations = (channels: readonly (Channel | undefined)[]): Record<string, string> =>
  uniformDeclarations(
    Object.fromEntries(CHANNELS.map((name, index) => [name, SAMPLERS[channels[index]?.shape ?? '2d']])),
  );

function channelsOf(tab: Tab, unit: Unit, { pasted }: Project): (Channel | undefined)[] {
  const missing = (name: string, index: number) => pasted && unit.names.has(name) && !tab.channels.has(index);
  const provided = { ...uniformDeclarations(TYPES), ...samplerDeclarations([]) };
  const uses = CHANNELS.some(missing) ? samplerUses(unit, { stage: 'fragment', provided }) : undefined;
  return CHANNELS.map((name, index) => {
    if (!missing(name, index)) return tab.channels.get(index);
    const type = unit.uniforms.find((uniform) => uniform.name === name)?.type ?? uses?.get(name);
    return guessChannel(unit, name, type === SAMPLERS.cube ? 'cube' : type === SAMPLERS['3d'] ? '3d' : '2d');
  });
}

/** A pass's wiring to its buffers is no matter of choice. */
function controlOf(tab: Tab, name: string, channel: Channel, { pasted }: Project): ChannelControl {
  const wired = typeof channel.feed !== 'string' && channel.feed.from === 'buffer';
  if (wired && !pasted) return { params: {}, value: (inputs) => textureOf(channel, inputs) };
  if (tab.name === IMAGE) return channelControl(name, channel, name, pasted ? IMAGE : undefined);
  return channelControl(
    `${tab.name.toLowerCase().replace(' ', '-')}-${name}`,
    channel,
    `${tab.name} ${name}`,
  );
}

function resolutionOf(texture: Texture | undefined, inputs: Inputs): number[] {
  if (!texture) return [0, 0, 0];
  if (texture.from === 'data') return [texture.width, texture.height, texture.depth ?? 1];
  const { width, height } = inputs.sizeOf(texture);
  return [width, height, 1];
}

function timeUniforms({ time, delta, frame, date }: Inputs) {
  const [year, month, day, seconds] = dateVector(date);
  return {
    iTime: time,
    iTimeDelta: delta,
    iFrame: frame,
    iGlobalTime: time,
    iGlobalDelta: delta,
    iGlobalFrame: frame,
    iFrameRate: delta > 0 ? 1 / delta : 60,
    iDate: [year, month - 1, day, seconds],
    iSampleRate: 44100,
    iChannelTime: [time, time, time, time],
  };
}

async function describeTab(tab: Tab, project: Project, workspace: Workspace) {
  const pieces = [
    ...(project.common ? [project.common] : []),
    tab.code,
    tab.name === CUBE ? CUBE_MAIN : IMAGE_MAIN,
  ];
  const unit = await preprocess(pieces, workspace, DEFINES);
  const channels = channelsOf(tab, unit, project);
  const feeds = CHANNELS.map(
    (name, index) => channels[index] && controlOf(tab, name, channels[index], project),
  );
  const used = feeds.filter((_, index) => unit.names.has(CHANNELS[index]!));
  const own = uniformControls(unit.uniforms.filter(({ name }) => !Object.hasOwn(TYPES, name)));
  const params: Params = Object.fromEntries(
    [own.params, unit.names.has('iMouse') && MOUSE_PARAMS, ...used.map((feed) => feed?.params)].flatMap(
      (some) => Object.entries(some || {}),
    ),
  );
  const provided = { ...uniformDeclarations(TYPES), ...samplerDeclarations(channels), moshdeckRay: RAY };
  const mouse = createMouse();
  const pass: Pass = {
    vertex: COVER,
    fragment: translate(unit, { stage: 'fragment', provided }),
    // Pasted code may be told at any time to read its own last frame, so it has to keep one.
    target: tab.name !== IMAGE || (project.pasted && used.length > 0) ? tab.name : undefined,
    uniforms(inputs, { width, height, face }) {
      const textures = feeds.map((feed) => feed?.value(inputs));
      return {
        ...own.uniforms(inputs),
        ...timeUniforms(inputs),
        ...Object.fromEntries(CHANNELS.map((name, index) => [name, textures[index]])),
        iResolution: [width, height, 1],
        iChannelResolution: textures.flatMap((texture) => resolutionOf(texture, inputs)),
        iMouse: mouse(inputs),
        moshdeckFace: face,
      };
    },
  };
  const listens = project.pasted ? used.length > 0 : channels.some((channel) => channel?.feed === 'keyboard');
  return { pass, params, listens };
}

const bufferOf = (name: string): Buffer =>
  name === CUBE ? { format: 'half', cube: true, size: () => CUBE_SIZE } : { format: 'float' };

async function describeProject(project: Project, workspace: Workspace): Promise<ShaderDescription> {
  const tabs = await Promise.all(project.tabs.map((tab) => describeTab(tab, project, workspace)));
  const passes = tabs.map(({ pass }) => pass);
  return {
    dialect: 'Shadertoy',
    credit: project.credit,
    notes: project.notes,
    params: Object.fromEntries(tabs.flatMap(({ params }) => Object.entries(params))),
    buffers: Object.fromEntries(passes.flatMap(({ target }) => (target ? [[target, bufferOf(target)]] : []))),
    passes,
    output: passes.at(-1)!.target,
    alpha: 'ignored',
    listens: tabs.some(({ listens }) => listens),
  };
}

/** Outside every `#if`. */
function alwaysHasMain({ lines }: ShaderFile): boolean {
  let depth = 0;
  return lines.some((line) => {
    if (line[0]!.text !== '#')
      return depth === 0 && line.some(({ text }, at) => text === 'main' && line[at + 1]?.text === '(');
    if (line[1]?.text.startsWith('if')) depth++;
    if (line[1]?.text === 'endif') depth--;
    return false;
  });
}

const isJson = ({ lines, text }: ShaderFile): boolean =>
  ['{', '['].includes(lines[0]?.[0]?.text ?? '') && text.includes('"renderpass"');

export const shadertoy: Dialect = {
  name: 'Shadertoy',
  recognises: (file) => isJson(file) || (file.names.has('mainImage') && !alwaysHasMain(file)),
  describe: async (file, workspace) =>
    describeProject(
      isJson(file) ? readProject(file, workspace) : await pastedProject(file, workspace),
      workspace,
    ),
};
