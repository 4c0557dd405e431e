/** A Shadertoy with all its tabs, and how it is read from the site's two kinds of JSON. */
import { InputError } from '../../../../app/model/errors';
import type { Workspace } from '../../description';
import { shaderFile, type ShaderFile } from '../../file';
import { fieldsOf, listOf, numberFrom, parseJson, textOf, type Fields } from '../../json';
import { folderOf, nameOf, resolvePath } from '../../paths';
import type { Channel, Sampling } from '../../textures/channel';
import { stockStandIn } from '../../textures/stand-ins';

export const IMAGE = 'Image';
export const CUBE = 'Cube A';
const BUFFERS = ['Buffer A', 'Buffer B', 'Buffer C', 'Buffer D'];
const ORDER = [...BUFFERS, CUBE, IMAGE];

/** The site's ids of each buffer: in its API, and in an export. */
const BUFFER_IDS = ['257 4dXGR8', '258 XsXGR8', '259 4sXGR8', '260 XdfGR8'].map((ids) => ids.split(' '));

export interface Tab {
  /** Also the name of the buffer that it draws. */
  readonly name: string;
  readonly code: ShaderFile;
  readonly channels: ReadonlyMap<number, Channel>;
}

export interface Project {
  readonly credit?: string;
  readonly common?: ShaderFile;
  /** In the order in which they are drawn. */
  readonly tabs: readonly Tab[];
  readonly notes: readonly string[];
  /** Nothing says what its channels are, so they are guessed from its code. */
  readonly pasted?: boolean;
}

const bufferById = (id: unknown): string | undefined =>
  BUFFERS[BUFFER_IDS.findIndex((ids) => ids.includes(textOf(id)))];

const outputOf = (pass: Fields): unknown => fieldsOf(listOf(pass.outputs)[0]).id;

function tabName(pass: Fields, index: number): string | undefined {
  if (pass.type === 'cubemap') return CUBE;
  if (pass.type !== 'buffer') return (pass.type ?? 'image') === 'image' ? IMAGE : undefined;
  const letter = /^Buf(?:fer)? ?([A-D])$/.exec(textOf(pass.name))?.[1];
  return bufferById(outputOf(pass)) ?? (letter ? `Buffer ${letter}` : BUFFERS[index]);
}

function samplingOf(input: Fields): Sampling {
  const { wrap, filter, vflip } = fieldsOf(input.sampler);
  return {
    wrap: wrap === 'repeat' || wrap === 'mirror' ? wrap : 'clamp',
    filter: filter === 'nearest' || filter === 'mipmap' ? filter : 'linear',
    upsideDown: numberFrom(vflip) === 0,
  };
}

interface Surroundings {
  readonly folder: string;
  /** The tabs that there are, by the id of their output. */
  readonly outputs: ReadonlyMap<string, string>;
  readonly notes: Set<string>;
}

function channelOf(input: Fields, { folder, outputs, notes }: Surroundings): Channel | undefined {
  const [type, id, path] = [
    textOf(input.ctype ?? input.type),
    textOf(input.id),
    textOf(input.src ?? input.filepath),
  ];
  const sampling = samplingOf(input);
  const drawn = { ...sampling, upsideDown: false };
  const stock = stockStandIn(nameOf(path), id);
  const standingIn = (
    channel: Channel,
    note = "Generated pictures stand in for Shadertoy's own textures.",
  ) => {
    notes.add(note);
    return channel;
  };
  switch (type) {
    case 'buffer': {
      const name = outputs.get(id) ?? bufferById(id) ?? BUFFERS[Number(/buffer0(\d)/.exec(path)?.[1])];
      const exists = name && [...outputs.values()].includes(name);
      return exists ? { shape: '2d', sampling: drawn, feed: { from: 'buffer', name } } : undefined;
    }
    case 'cubemap':
      if (outputs.get(id) !== CUBE && !path.includes('cubemap00'))
        return standingIn({ shape: 'cube', sampling, feed: 'sky' });
      return {
        shape: 'cube',
        sampling: drawn,
        feed: [...outputs.values()].includes(CUBE) ? { from: 'buffer', name: CUBE } : 'sky',
      };
    case 'volume':
      return standingIn({ shape: '3d', sampling, feed: stock === 'grey volume' ? stock : 'volume' });
    case 'keyboard':
      return { shape: '2d', sampling, feed: 'keyboard' };
    case 'music':
    case 'musicstream':
    case 'mic':
      return { shape: '2d', sampling, feed: 'audio' };
    case 'webcam':
      return standingIn(
        { shape: '2d', sampling, feed: 'picture' },
        'It asks for a camera. Choose "camera" for that channel to allow it.',
      );
    default:
      if (path && !/^(\/?(media|presets)\/|\w+:\/\/)/.test(path)) {
        return { shape: '2d', sampling, feed: { from: 'file', path: resolvePath(folder, path) } };
      }
      if (type === 'video')
        return standingIn(
          { shape: '2d', sampling, feed: 'input' },
          "Shadertoy's video is replaced by the input.",
        );
      return standingIn({
        shape: '2d',
        sampling,
        feed: stock && !stock.endsWith('volume') ? stock : 'picture',
      });
  }
}

export function readProject(file: ShaderFile, { rules }: Workspace): Project {
  const notes = new Set<string>();
  const json = parseJson(file.text.trimEnd(), nameOf(file.path), file.path);
  const all = Array.isArray(json) ? json : listOf(fieldsOf(json).shaders ?? [json]);
  if (all.length > 1) notes.add(`The file holds ${all.length} shaders. This is the first.`);
  const shader = fieldsOf(fieldsOf(all[0]).Shader ?? all[0]);
  const passes = listOf(shader.renderpass).map(fieldsOf);
  if (passes.some(({ type }) => type === 'sound')) notes.add('Its Sound tab is skipped.');

  const buffers = passes.filter(({ type }) => type === 'buffer').slice(0, BUFFERS.length);
  const named = new Map(passes.map((pass) => [tabName(pass, buffers.indexOf(pass)), pass]));
  if (!named.has(IMAGE)) throw new InputError(`${nameOf(file.path)} has no Image tab.`, undefined, file.path);
  const present = ORDER.filter((name) => named.has(name));
  const outputs = new Map(present.map((name) => [textOf(outputOf(named.get(name)!)) || name, name]));
  const surroundings = { folder: folderOf(file.path), outputs, notes };
  const codeOf = (pass: Fields, name: string) => shaderFile(file.path, textOf(pass.code), rules, name);

  const tabs = present.map((name) => {
    const channels = new Map<number, Channel>();
    for (const input of listOf(named.get(name)!.inputs).map(fieldsOf)) {
      const channel = channelOf(input, surroundings);
      if (channel) channels.set(numberFrom(input.channel) ?? 0, channel);
    }
    return { name, code: codeOf(named.get(name)!, name), channels };
  });
  const common = passes.find(({ type }) => type === 'common');
  const { name, username } = fieldsOf(shader.info);
  const credit = [textOf(name), textOf(username)].filter(Boolean).join(' by ') || undefined;
  return { credit, common: common && codeOf(common, 'Common'), tabs, notes: [...notes] };
}
