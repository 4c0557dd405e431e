/** VEDA's settings: JSON5 in a shader's first comment, over those of its project's folder. */
import JSON5 from 'json5';
import * as z from 'zod';
import { InputError, messageOf } from '../../../../app/model/errors';
import { tamed } from '../../../../app/model/text';
import type { Workspace } from '../../description';
import { tryReading, type ShaderFile } from '../../file';
import { folderOf, foldersUpFrom, resolvePath } from '../../paths';
import { isRemote } from '../plain/pictures';

const MAX_VERTICES = 4_000_000;
const PROJECT_FILES = ['.vedarc', '.liverc'];

const sum = z.union([z.string(), z.number()]).transform(String).optional();

const passSchema = z.object({
  TARGET: z.string().optional(),
  FLOAT: z.coerce.boolean().optional(),
  WIDTH: sum,
  HEIGHT: sum,
  BLEND: z.string().optional(),
  MODEL: z.object({ PATH: z.string().optional(), MATERIAL: z.string().optional() }).optional(),
  vs: z.string().optional(),
  fs: z.string().optional(),
});

const settingsSchema = z.object({
  IMPORTED: z.record(z.string(), z.object({ PATH: z.string(), SPEED: z.number().optional() })).optional(),
  PASSES: z.array(passSchema).max(64).optional(),
  pixelRatio: z.coerce.number().positive().optional(),
  vertexCount: z.coerce.number().min(0).max(MAX_VERTICES).optional(),
  vertexMode: z.string().optional(),
  osc: z.unknown().optional(),
  server: z.unknown().optional(),
});

export type PassSettings = z.infer<typeof passSchema>;
export type Settings = z.infer<typeof settingsSchema>;

const OWN_KEYS =
  /\b(pixelRatio|frameskip|vertex(Count|Mode)|fft\w+|glslify|soundLength|server|osc|MODEL|vs|fs|audio|midi|keyboard|gamepad|camera)["']?\s*:/;
const SHARED_KEYS = /\b(PASSES|IMPORTED)["']?\s*:/;
const ISF_KEYS = /\b(INPUTS|ISFVSN|CATEGORIES|PERSISTENT(_BUFFERS)?)["']?\s*:/;
const ISF_NAMES = /\b(RENDERSIZE|(isf|vv)_FragNormCoord|IMG_\w+|TIME)\b/;

function headerOf(text: string): { json: string; line: number } | undefined {
  const start = text.search(/\/\*\s*\{/);
  const end = text.indexOf('*/', start);
  if (start < 0 || end < 0) return undefined;
  const before = text.slice(0, start);
  // After the first function, a comment that opens with a brace is code that was put aside.
  const code = before.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, '');
  if (code.includes('{') || before.slice(before.lastIndexOf('\n') + 1).includes('//')) return undefined;
  return { json: text.slice(start + 2, end), line: before.split('\n').length };
}

/** ISF has PASSES and IMPORTED too, but declares no uniforms: its host does that. */
export function hasVedaHeader(text: string): boolean {
  const json = headerOf(text)?.json;
  if (json === undefined || ISF_KEYS.test(json)) return false;
  if (OWN_KEYS.test(json)) return true;
  const declares = /(?:^|\n)[^\S\n]*(uniform|attribute)\s/.test(text);
  return SHARED_KEYS.test(json) && declares && (/\bresolution\b/.test(text) || !ISF_NAMES.test(text));
}

/** The pictures' paths come back absolute, since they are relative to the file that names them. */
function readSettings(json: string, file: string, line = 1): Settings {
  let parsed: unknown;
  try {
    parsed = JSON5.parse(json);
  } catch (error) {
    const within = (error as { lineNumber?: number }).lineNumber ?? 1;
    const cause = messageOf(error).replace(/^JSON5: | at \d+:\d+$/g, '');
    throw new InputError(`The settings are not JSON5: ${cause}.`, line + within - 1, file);
  }
  const { data, error } = settingsSchema.safeParse(tamed(parsed, 'The JSON of the settings', file));
  if (error) {
    const { path, message } = error.issues[0]!;
    throw new InputError(
      `The settings have a fault at ${path.join('.') || 'the top'}. ${message}.`,
      line,
      file,
    );
  }
  for (const picture of Object.values(data.IMPORTED ?? {})) {
    if (!isRemote(picture.PATH)) picture.PATH = resolvePath(folderOf(file), picture.PATH);
  }
  return data;
}

async function projectSettings(shader: string, workspace: Workspace): Promise<Settings> {
  for (const folder of foldersUpFrom(folderOf(shader))) {
    for (const path of PROJECT_FILES.map((name) => resolvePath(folder, name))) {
      const text = await tryReading(path, workspace);
      if (text !== undefined) return text.trim() ? readSettings(text, path) : {};
    }
  }
  return {};
}

export async function settingsOf({ path, text }: ShaderFile, workspace: Workspace): Promise<Settings> {
  const shared = await projectSettings(path, workspace);
  const header = headerOf(text);
  const own = header && hasVedaHeader(text) ? readSettings(header.json, path, header.line) : {};
  return { ...shared, ...own, IMPORTED: { ...shared.IMPORTED, ...own.IMPORTED } };
}
