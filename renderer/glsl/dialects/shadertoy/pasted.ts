/** Code that was copied out of the site, which leaves behind what its channels were. */
import { InputError } from '../../../../app/model/errors';
import type { TextureShape, Workspace } from '../../description';
import { readShader, type ShaderFile } from '../../file';
import { pathOf } from '../../glslify';
import { folderOf, nameOf, resolvePath } from '../../paths';
import type { Unit } from '../../preprocess';
import type { Channel, Feed, Sampling } from '../../textures/channel';
import { standInsOf, stockStandIn } from '../../textures/stand-ins';
import { closing, errorAt, spell, splitList, type Token } from '../../tokens';
import { IMAGE, type Project, type Tab } from './project';

const PICTURE: Sampling = { wrap: 'repeat', filter: 'mipmap' };
const FACES = ['px', 'nx', 'py', 'ny', 'pz', 'nz'];
const NAMED: readonly Feed[] = ['input', 'audio', 'keyboard', 'other deck', ...standInsOf('2d')];

function writtenChannel(address: string, folder: string, notes: string[], at: Token): Channel {
  if (address === 'self') return { shape: '2d', sampling: {}, feed: { from: 'buffer', name: IMAGE } };
  const named = NAMED.find((feed) => feed === address);
  if (named) return { shape: '2d', sampling: { ...PICTURE, upsideDown: named === 'noise' }, feed: named };
  if (/\.(mp3|ogg|wav|flac)$/i.test(address)) return { shape: '2d', sampling: {}, feed: 'audio' };
  if (/^https?:|^(camera|webcam)$/.test(address)) {
    notes.push(`"${address}" is not opened. Choose what ${at.text} shows.`);
    return { shape: '2d', sampling: PICTURE, feed: stockStandIn(nameOf(address)) ?? 'picture' };
  }
  const path = resolvePath(folder, address.replace(/^file:\/\/(\/(?=[a-z]:))?/i, ''));
  if (/\.(glsl|frag|fs)$/i.test(path))
    return { shape: '2d', sampling: {}, feed: { from: 'buffer', name: path } };
  if (!address) throw errorAt(at, `#${at.text} needs a file in quotes, or "self".`);
  if (!path.includes('{}')) return { shape: '2d', sampling: PICTURE, feed: { from: 'file', path } };
  return {
    shape: 'cube',
    sampling: {},
    feed: { from: 'faces', paths: FACES.map((face) => path.replace('{}', face)) },
  };
}

function settingOf(key: string, value: string): Sampling {
  if (key === 'WrapMode') return { wrap: value === 'repeat' || value === 'mirror' ? value : 'clamp' };
  if (key !== 'MinFilter') return {};
  return { filter: value.includes('mipmap') ? 'mipmap' : value === 'nearest' ? 'nearest' : 'linear' };
}

/** Reads `#iChannel0 "file://picture.png"`, and settings such as `#iChannel0::WrapMode "Clamp"`. */
function writtenChannels({ lines, path }: ShaderFile, notes: string[]): Map<number, Channel> {
  const channels = new Map<number, Channel>();
  const settings = new Map<number, Sampling>();
  for (const [hash, name, ...rest] of lines) {
    if (hash!.text !== '#' || !name || !/^iChannel[0-3]$/.test(name.text)) continue;
    const index = Number(name.text.at(-1));
    if (rest[0]?.text === ':') {
      const setting = settingOf(rest[2]?.text ?? '', pathOf(rest.slice(3)).toLowerCase());
      settings.set(index, { ...settings.get(index), ...setting });
    } else channels.set(index, writtenChannel(pathOf(rest), folderOf(path), notes, name));
  }
  for (const [index, channel] of channels) {
    channels.set(index, { ...channel, sampling: { ...channel.sampling, ...settings.get(index) } });
  }
  return channels;
}

const MAX_TABS = 16;

/** A channel that names another shader makes that file a buffer, which is drawn first. */
export async function pastedProject(file: ShaderFile, workspace: Workspace): Promise<Project> {
  const notes: string[] = [];
  const tabs: Tab[] = [];
  const names = new Map<string, string>();

  async function add(code: ShaderFile, name: string): Promise<void> {
    names.set(code.path, name);
    const channels = writtenChannels(code, notes);
    for (const [index, channel] of channels) {
      const { feed } = channel;
      if (typeof feed === 'string' || feed.from !== 'buffer') continue;
      const path = feed.name === IMAGE ? code.path : feed.name;
      if (!names.has(path)) {
        const other = names.size < MAX_TABS ? await readShader(path, workspace) : undefined;
        const reason = names.size < MAX_TABS ? 'which is not there' : `but ${MAX_TABS} passes are the most`;
        if (!other)
          throw new InputError(`#iChannel${index} names ${nameOf(path)}, ${reason}.`, undefined, code.path);
        await add(other, `Buffer ${names.size}`);
      }
      channels.set(index, { ...channel, feed: { from: 'buffer', name: names.get(path)! } });
    }
    tabs.push({ name, code, channels });
  }

  await add(file, IMAGE);
  return { tabs, notes, pasted: true };
}

/** The coordinates of each look-up in a channel, as text. One inside another is part of that one's. */
function lookUps({ tokens }: Unit, name: string): string[] {
  let end = 0;
  return tokens.flatMap((token, index) => {
    if (index < end || token.text !== name || tokens[index - 1]?.text !== '(') return [];
    end = closing(tokens, index - 1);
    const coordinates = splitList(tokens.slice(index, end))[1] ?? [];
    return spell(coordinates).replaceAll(' ', '');
  });
}

/** From how the code reads it: along one row is sound or keys, and in 256ths is noise. */
export function guessChannel(unit: Unit, name: string, shape: TextureShape): Channel {
  if (shape !== '2d') return { shape, sampling: PICTURE, feed: shape === 'cube' ? 'sky' : 'volume' };
  const reads = lookUps(unit, name);
  const inRows = reads.length > 0 && reads.every((read) => /^i?vec2\(.*,[\d.]+\)$/.test(read));
  if (inRows) {
    const keys = [...unit.names].some((word) => /^key|[a-z]Key/.test(word) || word.startsWith('KEY'));
    const codes = reads.every((read) => /^ivec2\((\d+|key\w*),/i.test(read) || /key/i.test(read));
    return { shape, sampling: {}, feed: keys && codes ? 'keyboard' : 'audio' };
  }
  if (reads.some((read) => /\/256\b|&255\b/.test(read))) {
    // 239 is 256 - 17: the offset of the trick for 3D noise, in code that was written for the flipped texture.
    const upsideDown = !unit.tokens.some(({ text }) => parseFloat(text) === 239);
    return { shape, sampling: { ...PICTURE, upsideDown }, feed: 'noise' };
  }
  return { shape, sampling: { wrap: 'repeat' }, feed: name === 'iChannel0' ? 'input' : 'stone' };
}
