/** From what ffmpeg says about a clip, the arguments that make a playable copy. Text in, text out. */
import { InputError } from '../model/errors';

export interface Footage {
  readonly stream: number;
  readonly codec: string;
  /** Not every container knows. */
  readonly seconds: number | undefined;
  readonly alpha: boolean;
  readonly interlaced: boolean;
  readonly highDefinition: boolean;
  /** Which facts about its colours the file states. */
  readonly states: Readonly<Record<'matrix' | 'primaries' | 'transfer', boolean>>;
}

const VIDEO = /^\s*Stream #0:(\d+)\S*: Video: (\w+).*?, (\w+)(?:\((.*?)\))?, (\d+)x(\d+)/;
const WITH_ALPHA = /^(yuva|gbrap|rgba|bgra|argb|abgr|ya\d|ayuv|vuya)/;
const COLORS = /^(bt\d|smpte|gbr|fcc|ycgco|unknown|reserved)/;

/** Reads the summary that ffmpeg prints of its input. Not every install has ffprobe. */
export function readFootage(log: readonly string[]): Footage | undefined {
  const video = log.find((line) => VIDEO.test(line) && !line.includes('(attached pic)'));
  if (!video) return undefined;
  const [, stream, codec, pixels, notes = '', width, height] = VIDEO.exec(video)!;
  const clock = /^ {2}Duration: ([\d:.]+)/m.exec(log.join('\n'))?.[1];
  // Three names, or one that stands for all three.
  const colors = notes.split(', ').find((note) => COLORS.test(note)) ?? 'unknown';
  const [matrix = false, primaries = matrix, transfer = matrix] = colors
    .split('/')
    .map((name) => !/unknown|reserved/.test(name));
  return {
    stream: Number(stream),
    codec: codec!,
    seconds: clock?.split(':').reduce((sum, part) => 60 * sum + Number(part), 0),
    alpha: WITH_ALPHA.test(pixels!),
    interlaced: notes.includes(' first'),
    highDefinition: Number(width) >= 1280 || Number(height) > 576,
    states: { matrix, primaries, transfer },
  };
}

export const CONTAINERS = ['mp4', 'mov', 'webm'] as const;

interface Codec {
  readonly encoder: string;
  readonly container: (typeof CONTAINERS)[number];
  readonly pixels: 'rgba' | 'yuva420p' | 'yuv420p';
  readonly args: string;
}

/** Frequent key frames and no reordering keep scrubbing and reverse play quick. */
const H264 = '-preset veryfast -crf 17 -g 10 -bf 0';
const VP9 = '-deadline realtime -cpu-used 6 -row-mt 1 -crf 20 -b:v 0 -g 10 -auto-alt-ref 0';
const VP8 = '-deadline realtime -cpu-used 4 -crf 6 -qmax 24 -b:v 40M -g 10 -auto-alt-ref 0';

/** Best first. */
const CLEAR: readonly Codec[] = [
  { encoder: 'hap', container: 'mov', pixels: 'rgba', args: '-format hap_alpha' },
  { encoder: 'libvpx-vp9', container: 'webm', pixels: 'yuva420p', args: VP9 },
];
const OPAQUE: readonly Codec[] = [
  { encoder: 'libx264', container: 'mp4', pixels: 'yuv420p', args: H264 },
  { encoder: 'libvpx-vp9', container: 'webm', pixels: 'yuv420p', args: VP9 },
  { encoder: 'libvpx', container: 'webm', pixels: 'yuv420p', args: VP8 },
];

export interface Recipe {
  readonly container: Codec['container'];
  /** Those between the input and the output. */
  readonly args: readonly string[];
}

export function recipeFor(footage: Footage, encoders: ReadonlySet<string>): Recipe {
  // HAP only comes here when this machine cannot play it, so more HAP would not help.
  const codec = [...(footage.alpha ? CLEAR : []), ...OPAQUE].find(
    ({ encoder }) => encoders.has(encoder) && encoder !== footage.codec,
  );
  if (!codec)
    throw new InputError('This ffmpeg writes neither H.264, VP9 nor VP8. Install a full build of ffmpeg.');
  const { container } = codec;
  const args = [
    `-map 0:${footage.stream} -map 0:a:0? -map_chapters -1 -write_tmcd 0`,
    `-c:v ${codec.encoder} ${codec.args} ${pictureArgs(footage, codec)}`,
    `-ac 2 -ar 48000 -c:a ${soundArgs(container, encoders)}`,
    `-f ${container}`,
  ];
  return { container, args: args.join(' ').split(' ') };
}

/** ffmpeg turns the picture upright by itself, and `scale` keeps its shape by the shape of the pixels. */
function pictureArgs({ interlaced, highDefinition, states }: Footage, { pixels }: Codec): string {
  const unit = pixels === 'rgba' ? 4 : 2;
  // Players guess an unstated matrix from the size, whereas ffmpeg always guesses BT.601.
  const matrix = !states.matrix && highDefinition ? 'bt709' : 'auto';
  const scale = `scale=ceil(iw/${unit})*${unit}:ceil(ih/${unit})*${unit}:flags=bicubic+accurate_rnd`;
  const filters = `-pix_fmt ${pixels} -vf ${interlaced ? 'yadif,' : ''}${scale}:in_color_matrix=${matrix}`;
  if (pixels === 'rgba') return filters;

  const tags = [
    'range=tv:colorspace=bt709',
    ...(states.primaries ? [] : ['color_primaries=bt709']),
    ...(states.transfer ? [] : ['color_trc=iec61966-2-1']),
  ];
  return `${filters}:out_color_matrix=bt709:out_range=tv,format=${pixels},setparams=${tags.join(':')}`;
}

function soundArgs(container: Codec['container'], encoders: ReadonlySet<string>): string {
  if (container === 'mov') return 'pcm_s16le';
  if (container === 'mp4') return 'aac -b:a 256k';
  return `${encoders.has('libopus') ? 'libopus' : 'opus -strict experimental'} -b:a 192k`;
}
