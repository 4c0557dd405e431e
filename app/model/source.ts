import * as z from 'zod';
import { InputError } from './errors';
import { choice, range, toggle, trigger } from './params';
import { factoryName } from './scene/factory';
import { streamNameSchema } from './streams';

const path = z.string().min(1).max(4096);
const name = z.string().max(500);

const SHADER_EXTENSIONS = 'frag fs fsh glsl glslf fragment vert vs vsh glslv isf shader shadertoy'.split(' ');

export const shaderPathSchema = path.refine(
  (file) => [...SHADER_EXTENSIONS, 'json'].includes(extensionOf(file)),
  `A shader must end in ${SHADER_EXTENSIONS.slice(0, 4).join(', ')} or the like`,
);

/** What is on a deck, as a show stores it. */
export const sourceSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('clip'), path }),
  z.object({ kind: z.literal('image'), path }),
  // Consent to code goes by the extension, so code must not hide under another.
  z.object({ kind: z.literal('plugin'), path: path.regex(/\.js$/i, 'A plugin must end in .js') }),
  z.object({ kind: z.literal('shader'), path: shaderPathSchema }),
  z.object({
    kind: z.literal('sketch'),
    path: path.regex(/\.(hydra|js)$/i, 'A sketch must end in .hydra or .js'),
  }),
  z.object({ kind: z.literal('visual'), name }),
  z.object({ kind: z.literal('scene'), path: path.regex(/\.scene$/i, 'A scene must end in .scene') }),
  // Browsers change device ids at will, so a camera is found by its label. No label means any camera.
  z.object({ kind: z.literal('camera'), label: name.optional() }),
  // With no id, the browser asks which screen.
  z.object({ kind: z.literal('screen'), id: name.optional(), label: name.optional() }),
  // Whatever a sender puts on the frame relay.
  z.object({ kind: z.literal('relay') }),
  // Another Moshdeck's mix or a phone's camera.
  z.object({ kind: z.literal('stream'), name: streamNameSchema }),
]);

export type SourceRef = z.infer<typeof sourceSchema>;
export type SourceKind = SourceRef['kind'];
export type SourceOf<Kind extends SourceKind> = Extract<SourceRef, { kind: Kind }>;

/** A source that is a program: it declares its own parameters, and is loaded again when its file changes. */
export const isProgram = (
  source: SourceRef | null,
): source is SourceOf<'plugin' | 'shader' | 'sketch' | 'scene'> =>
  ['plugin', 'shader', 'sketch', 'scene'].includes(source?.kind ?? '');

export const FITS = ['cover', 'contain', 'stretch'] as const;
export type Fit = (typeof FITS)[number];

const fit = choice(FITS, {
  initial: 'cover',
  steady: true,
  help: 'Cover crops to fill the frame, contain shows it all, stretch distorts',
});
const play = toggle(true, { played: true, help: 'Plays or pauses' });
const speed = range(0, 10, { initial: 1, unit: '×', taper: 3, help: 'Playback speed' });

export const CLIP_PARAMS = {
  play,
  restart: trigger({ help: 'Jumps to the in point, or to the out point in reverse' }),
  position: range(0, 1, { initial: 0, played: true, fires: true, help: 'Jumps to this place in the clip' }),
  speed,
  reverse: toggle(false, { help: 'Plays backwards' }),
  loop: choice(['loop', 'bounce', 'once'], {
    initial: 'loop',
    steady: true,
    help: 'What happens at the end',
  }),
  bars: choice(['off', '0.25', '0.5', '1', '2', '4', '8', '16', '32'], {
    initial: 'off',
    steady: true,
    label: 'Lock to bars',
    help: 'Plays from the in point to the out point in this many bars, whatever the speed',
  }),
  in: range(0, 1, {
    initial: 0,
    label: 'In point',
    help: "Where the loop starts, as a share of the clip's length",
  }),
  out: range(0, 1, {
    initial: 1,
    label: 'Out point',
    help: "Where the loop ends, as a share of the clip's length",
  }),
  fit,
  sound: toggle(false, { steady: true, help: "Plays the clip's sound while it runs forwards" }),
  volume: range(0, 1, { steady: true, initial: 1, help: 'Loudness, before deck opacity and the crossfader' }),
};

export const IMAGE_PARAMS = {
  fit,
  play: { ...play, help: 'Plays or pauses an animated image' },
  speed: { ...speed, help: 'Speed of an animated image' },
};

export const CAPTURE_PARAMS = { fit };

export const SOURCE_PARAMS = {
  clip: CLIP_PARAMS,
  image: IMAGE_PARAMS,
  camera: CAPTURE_PARAMS,
  screen: CAPTURE_PARAMS,
  relay: CAPTURE_PARAMS,
  stream: CAPTURE_PARAMS,
};

/** Ends the error of a clip that may be fine, but that the browser cannot decode. The host then converts it. */
export const NEEDS_CONVERSION = 'It needs converting.';

export const EXTENSIONS = {
  clip: 'mp4 m4v mov webm mkv avi mpg mpeg ts mts m2ts wmv flv mxf ogv'.split(' '),
  image: ['png', 'apng', 'jpg', 'jpeg', 'webp', 'svg', 'gif', 'avif', 'bmp'],
  plugin: ['js'],
  shader: SHADER_EXTENSIONS,
  sketch: ['hydra'],
  audio: ['wav', 'mp3', 'flac', 'ogg', 'oga', 'opus', 'm4a', 'aac'],
  scene: ['scene'],
  document: ['moshdeck', 'json', 'json5'],
};

export const FONT_EXTENSIONS = ['ttf', 'otf', 'woff', 'woff2'];

export type FileKind = keyof typeof EXTENSIONS;

/** Pairs names with the samples or pictures of a folder. */
export const ASSET_INDEX = 'index.json';

export const fileName = (file: string): string => file.split(/[\\/]/).at(-1)!;

/** Text as part of a file's name on any system, never hidden. Of a long text it keeps the end, where an extension is. */
export const safeName = (text: string): string =>
  [...text.replace(/[\\/<>:"|?*\p{Cc}]/gu, '_')]
    .slice(-50)
    .join('')
    .replace(/^[.\s]+/, '')
    .trim();

export function extensionOf(file: string): string {
  return /\.([^.]+)$/.exec(fileName(file))?.[1]?.toLowerCase() ?? '';
}

export function kindOfFile(file: string): FileKind | undefined {
  const extension = extensionOf(file);
  return (Object.keys(EXTENSIONS) as FileKind[]).find((kind) => EXTENSIONS[kind].includes(extension));
}

export function sourceForFile(file: string): Extract<SourceRef, { path: string }> {
  // The only JSON that plays is Shadertoy's.
  const kind = extensionOf(file) === 'json' ? 'shader' : kindOfFile(file);
  if (kind && kind !== 'audio' && kind !== 'document') return { kind, path: file };
  throw new InputError(
    `${fileName(file)} is not a kind of file that a deck plays. ` +
      'Use a video (MP4, MOV, WebM, MKV), an image (PNG, JPEG, WebP, SVG, GIF), a shader (FRAG, FS, GLSL), a sketch (HYDRA) or a plugin (JS).',
  );
}

export function sourceName(source: SourceRef): string {
  switch (source.kind) {
    case 'clip':
    case 'image':
    case 'shader':
    case 'sketch':
      return fileName(source.path);
    case 'plugin':
      // The Hydra mixer keeps each in a folder of its name.
      return /([^\\/]+)[\\/](renderer|index|plugin)\.js$/i.exec(source.path)?.[1] ?? fileName(source.path);
    case 'scene':
      return factoryName(source.path) ?? fileName(source.path);
    case 'visual':
    case 'stream':
      return source.name;
    case 'camera':
      return source.label ?? 'Camera';
    case 'screen':
      return source.label ?? 'Screen';
    case 'relay':
      return 'Frame relay';
  }
}

export function isSourceFile(file: string): boolean {
  const kind = kindOfFile(file);
  return kind !== undefined && kind !== 'audio' && kind !== 'document';
}

export const isProgramFile = (file: string): boolean =>
  (isSourceFile(file) || extensionOf(file) === 'json') && isProgram(sourceForFile(file));

export const sameSource = (a: SourceRef | null | undefined, b: SourceRef | null | undefined): boolean =>
  JSON.stringify(a ?? null) === JSON.stringify(b ?? null);
