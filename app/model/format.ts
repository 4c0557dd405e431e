import { InputError } from './errors';
import { decodeText, parseJson } from './text';

/** A kind of file that we write. Each file says which it is, and in which version. */
export interface Format {
  readonly format: string;
  readonly version: number;
}

/** The file comes from a later Moshdeck. It is not damaged, and must be left as it is. */
export class NewerFormatError extends InputError {}

export const readFormat = (format: Format, bytes: Uint8Array): unknown =>
  checkFormat(format, parseJson(decodeText(bytes)));

export function checkFormat({ format, version }: Format, parsed: unknown): unknown {
  const data = parsed as Partial<Record<keyof Format, unknown>> | null;
  if (data?.format !== format) {
    throw new InputError(`This is not a ${format} file: it lacks "format": "${format}".`);
  }
  const found = Number(data.version);
  if (!Number.isInteger(found) || found < 1) {
    throw new InputError(`"version" must be a whole number from 1 to ${version}.`);
  }
  if (found > version) {
    throw new NewerFormatError(
      `A newer Moshdeck saved this (format version ${found}; this one reads ${version}). Update to open it.`,
    );
  }
  return data;
}

export function writeFormat(format: Format, data: object): string {
  return `${JSON.stringify({ ...format, ...data }, null, 2)}\n`;
}
