/** Values for a shader's placeholders. A placeholder is filled like a macro, so `#define` fills it too. */
import { InputError, messageOf } from '../../app/model/errors';
import { tamed } from '../../app/model/text';
import type { Workspace } from './description';
import { tryReading, type ShaderFile } from './file';
import { nameOf, withExtension } from './paths';
import { MAX_TOKEN_LENGTH } from './tokens';

/** From `NAME.values.json` beside the shader. Nested objects give names with dots. */
export async function templateValues(file: ShaderFile, workspace: Workspace): Promise<[string, string][]> {
  if (!file.lines.some((line) => line.some(({ kind }) => kind.endsWith('placeholder')))) return [];
  const path = withExtension(file.path, '.values.json');
  const text = await tryReading(path, workspace);
  let values: unknown;
  try {
    values = JSON.parse(text ?? '{}');
  } catch (error) {
    throw new InputError(`${nameOf(path)} is not valid JSON: ${messageOf(error)}`, undefined, path);
  }
  return flatten(tamed(values, nameOf(path), path));
}

function flatten(value: unknown, name = ''): [string, string][] {
  if (name.length > MAX_TOKEN_LENGTH) return []; // No shader could use it.
  if (typeof value !== 'object' || value === null) return [[name, String(value)]];
  return Object.entries(value).flatMap(([key, inner]) => flatten(inner, name ? `${name}.${key}` : key));
}
