/** JSON as people write it by hand. */
import JSON5 from 'json5';
import { InputError, messageOf } from '../../app/model/errors';
import { tamed } from '../../app/model/text';

export type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});

export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

export const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

/** Numbers come as strings and as booleans too. */
export function numberFrom(value: unknown): number | undefined {
  if (typeof value === 'boolean' || value === 'true' || value === 'false')
    return Number(String(value) === 'true');
  const number = parseFloat(textOf(value));
  return Number.isFinite(number) ? number : undefined;
}

/** Mends what other hosts let pass: line breaks in strings, zeros before numbers and commas twice. Lines stay. */
function mended(text: string): string {
  return text.replace(/"[^"\\]*(?:\\[^][^"\\]*)*"?|\/\/.*|(?<![\w.])0+(?=\d)|,(?=\s*,)/g, (found) =>
    found.startsWith('"') ? found.replace(/\\?\n/g, ' \\\n') : '',
  );
}

/** `line` is where the text starts in its file. */
export const parseJson = (text: string, what: string, file: string, line = 1): unknown =>
  tamed(parseAny(text, what, file, line), what, file);

function parseAny(text: string, what: string, file: string, line: number): unknown {
  try {
    return JSON.parse(text);
  } catch {
    try {
      return JSON5.parse(mended(text));
    } catch (error) {
      const reason = messageOf(error).replace(/^JSON5: | at \d+:\d+$/g, '');
      const { lineNumber = 1 } = error as { lineNumber?: number };
      throw new InputError(`${what} is not valid JSON: ${reason}.`, line + lineNumber - 1, file);
    }
  }
}
