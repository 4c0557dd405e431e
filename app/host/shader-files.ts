/** What the host has to know of a shader file without compiling it. */
import { existsSync } from 'node:fs';
import { extensionOf, fileName, isSourceFile } from '../model/file-names';
import { decodeText, isRecord, parseJson } from '../model/text';
import { readSmallFile, readStart } from './files';

export type ShaderRole = 'source' | 'filter' | 'transition';

/** ISF says what a shader is by the names of its inputs. */
export function roleOfShader(path: string): ShaderRole {
  try {
    const header = parseJson(/\/\*\s*(\{[^]*?)(?:\*\/|$)/.exec(decodeText(readSmallFile(path)))?.[1] ?? '{}');
    const inputs = isRecord(header) && Array.isArray(header.INPUTS) ? header.INPUTS.filter(isRecord) : [];
    const images = inputs.filter(({ TYPE }) => TYPE === 'image').map(({ NAME }) => NAME);
    if (images.includes('startImage') && images.includes('endImage')) return 'transition';
    return images.includes('inputImage') ? 'filter' : 'source';
  } catch {
    return 'source'; // The engine will say what is wrong with it.
  }
}

/** Either of Shadertoy's forms: its API's, or its export, which may be a list. */
export function isShadertoyJson(path: string): boolean {
  try {
    return /^\s*\[?\s*\{\s*"(Shader|ver|info|renderpass)"\s*:\s*["{[]/.test(decodeText(readStart(path)));
  } catch {
    return false;
  }
}

const PARTNERS: Partial<Record<string, string[]>> = { vs: ['fs'], vert: ['frag'], vsh: ['fsh'] };

/** A vertex shader beside a fragment shader of the same name is part of that one. */
const isPartOfAnother = (path: string): boolean =>
  PARTNERS[extensionOf(path)]?.some((extension) => existsSync(path.replace(/\w+$/, extension))) ?? false;

/** TypeScript shares its endings with MPEG transport streams, which start with bytes that no text has. */
function isTypeScript(path: string): boolean {
  try {
    return /^m?ts$/.test(extensionOf(path)) && !readStart(path).some((byte) => byte === 0 || byte === 0xff);
  } catch {
    return false;
  }
}

const PROJECT_FILES = /^(package(-lock)?|[jt]sconfig.*|index|.*\.values)\.json$/i;

/** In a folder, it has an ending of ours but stands for nothing by itself. */
export const isBystander = (path: string): boolean =>
  isPartOfAnother(path) || isTypeScript(path) || PROJECT_FILES.test(fileName(path));

/** Whether a file that was found in a folder is something to put on a deck. */
export const isPlayable = (path: string): boolean =>
  extensionOf(path) === 'json' ? isShadertoyJson(path) : isSourceFile(path) && !isBystander(path);
