/** What a file's name says about it. */

const SHADER_EXTENSIONS = 'frag fs fsh glsl glslf fragment vert vs vsh glslv isf shader shadertoy'.split(' ');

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

export function isSourceFile(file: string): boolean {
  const kind = kindOfFile(file);
  return kind !== undefined && kind !== 'audio' && kind !== 'document';
}
