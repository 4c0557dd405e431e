import * as z from 'zod';
import { InputError } from './errors';
import { extensionOf, EXTENSIONS, fileName, isSourceFile, kindOfFile } from './file-names';
import { CAPTURE_PARAMS, CLIP_PARAMS, IMAGE_PARAMS } from './media-params';
import type { Params } from './params';
import { factoryName } from './scene/factory';
import { streamNameSchema } from './streams';

const path = z.string().min(1).max(4096);
const name = z.string().max(500);

export const shaderPathSchema = path.refine(
  (file) => [...EXTENSIONS.shader, 'json'].includes(extensionOf(file)),
  `A shader must end in ${EXTENSIONS.shader.slice(0, 4).join(', ')} or the like`,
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

interface Traits<Source> {
  name(source: Source): string;
  /** A visual's are in the catalog, and a program declares its own. */
  readonly params?: Params;
  /** It is loaded again when its file changes. */
  readonly program?: true;
  /** Its picture comes from outside, so renders, checks and thumbnails leave it out. */
  readonly live?: true;
}

const byFile = ({ path }: { path: string }): string => fileName(path);

const KINDS = {
  clip: { name: byFile, params: CLIP_PARAMS },
  image: { name: byFile, params: IMAGE_PARAMS },
  plugin: {
    // The Hydra mixer keeps each in a folder of its name.
    name: ({ path }) => /([^\\/]+)[\\/](renderer|index|plugin)\.js$/i.exec(path)?.[1] ?? fileName(path),
    program: true,
  },
  shader: { name: byFile, program: true },
  sketch: { name: byFile, program: true },
  visual: { name: ({ name }) => name },
  scene: { name: ({ path }) => factoryName(path) ?? fileName(path), program: true },
  camera: { name: ({ label }) => label ?? 'Camera', params: CAPTURE_PARAMS, live: true },
  screen: { name: ({ label }) => label ?? 'Screen', params: CAPTURE_PARAMS, live: true },
  relay: { name: () => 'Frame relay', params: CAPTURE_PARAMS, live: true },
  stream: { name: ({ name }) => name, params: CAPTURE_PARAMS, live: true },
} as const satisfies { [Kind in SourceKind]: Traits<SourceOf<Kind>> };

type ProgramKind = {
  [Kind in SourceKind]: (typeof KINDS)[Kind] extends { program: true } ? Kind : never;
}[SourceKind];

const traitsOf = (kind: SourceKind): Traits<SourceRef> => KINDS[kind] as Traits<SourceRef>;

export const sourceName = (source: SourceRef): string => traitsOf(source.kind).name(source);

export const isProgram = (source: SourceRef | null): source is SourceOf<ProgramKind> =>
  !!source && !!traitsOf(source.kind).program;

export const isLive = (source: SourceRef | null | undefined): boolean =>
  !!source && !!traitsOf(source.kind).live;

/** Of the kinds whose parameters are always the same. */
export const SOURCE_PARAMS: ReadonlyMap<string, Params> = new Map(
  Object.entries<Traits<never>>(KINDS).flatMap(([kind, { params }]) => (params ? [[kind, params]] : [])),
);

/** Ends the error of a clip that may be fine, but that the browser cannot decode. The host then converts it. */
export const NEEDS_CONVERSION = 'It needs converting.';

export function sourceForFile(file: string): Extract<SourceRef, { path: string }> {
  // The only JSON that plays is Shadertoy's.
  const kind = extensionOf(file) === 'json' ? 'shader' : kindOfFile(file);
  if (kind && kind !== 'audio' && kind !== 'document') return { kind, path: file };
  throw new InputError(
    `${fileName(file)} is not a kind of file that a deck plays. ` +
      'Use a video (MP4, MOV, WebM, MKV), an image (PNG, JPEG, WebP, SVG, GIF), a shader (FRAG, FS, GLSL), a sketch (HYDRA), a scene (SCENE) or a plugin (JS).',
  );
}

export const isProgramFile = (file: string): boolean =>
  (isSourceFile(file) || extensionOf(file) === 'json') && isProgram(sourceForFile(file));

export const sameSource = (a: SourceRef | null | undefined, b: SourceRef | null | undefined): boolean =>
  JSON.stringify(a ?? null) === JSON.stringify(b ?? null);
