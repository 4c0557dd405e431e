import JSON5 from 'json5';
import type { z } from 'zod';
import { InputError } from './errors';

/** Windows-1252 differs from Latin-1 only here. Not every runtime's TextDecoder knows it. */
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Decodes a text file however it was saved: UTF-8 or UTF-16, with a BOM or none, or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Our formats all start with an ASCII character, so in UTF-16 one of the first two bytes is zero.
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) {
    return new TextDecoder('utf-16le').decode(bytes.map((_, index) => bytes[index ^ 1] ?? 0));
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeDeclared(bytes) ?? decodeMixed(bytes);
  }
}

/** XML may name its encoding, which is the only way to tell the older ones apart. */
function decodeDeclared(bytes: Uint8Array): string | undefined {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(
    String.fromCharCode(...bytes.subarray(0, 100)),
  )?.[1];
  try {
    return declared ? new TextDecoder(declared, { fatal: true }).decode(bytes) : undefined;
  } catch {
    return undefined;
  }
}

/** UTF-8 where it is that, and Windows-1252 elsewhere, so that one stray byte spoils nothing round it. */
function decodeMixed(bytes: Uint8Array): string {
  const characters =
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g;
  const utf8 = new TextDecoder();
  // Widened to 16 bits, each byte is the character of its own number.
  return new TextDecoder('utf-16le')
    .decode(new Uint16Array(bytes))
    .replace(characters, (found, at: number) =>
      found.length > 1
        ? utf8.decode(bytes.subarray(at, at + found.length))
        : WINDOWS_1252_FROM_0X80[bytes[at]! - 0x80]!,
    );
}

const MAX_NESTING = 100;
const MAX_ENTRIES = 200_000;
/** JSON5 takes seconds for this much. Only what a person has edited needs it. */
const MAX_LENIENT_LENGTH = 8 * 2 ** 20;

const PRINTABLE = { value: () => '[object Object]' };

/** Makes parsed JSON safe to walk by recursion and to print, or refuses it. `what` begins a sentence. */
export function tamed<T>(data: T, what: string, file?: string): T {
  const refusal = (fault: string): InputError => new InputError(`${what} ${fault}.`, undefined, file);
  function visit(value: unknown, depth: number): void {
    if (typeof value !== 'object' || value === null) return;
    if (depth >= MAX_NESTING) throw refusal(`is nested over ${MAX_NESTING} deep`);
    const entries: unknown[] = Array.isArray(value) ? value : Object.values(value);
    if (entries.length > MAX_ENTRIES) throw refusal(`has a list of over ${MAX_ENTRIES} entries`);
    // A key of this name hides the method, and then whatever compares or prints the object throws, zod included.
    if (Object.hasOwn(value, 'toString')) Object.defineProperty(value, Symbol.toPrimitive, PRINTABLE);
    for (const entry of entries) visit(entry, depth + 1);
  }
  visit(data, 0);
  return data;
}

/** Thirty times as fast as JSON5, and nearly every file is plain JSON. */
function parseStrict(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parseLenient(text: string): unknown {
  if (text.length > MAX_LENIENT_LENGTH)
    throw new InputError('This is not valid JSON. Over 8 MB, it may have no comments or trailing commas.');
  try {
    return JSON5.parse(text);
  } catch (error) {
    const { message, lineNumber } = error as SyntaxError & { lineNumber?: number };
    const cause = message.replace(/^JSON5: | at \d+:\d+$/g, '');
    const fault = cause === 'invalid end of input' ? 'the file is cut short' : cause;
    throw new InputError(`This is not valid JSON: ${fault} at line ${lineNumber}.`, lineNumber);
  }
}

/** Parses JSON that may have comments and trailing commas. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('The file is empty.');
  return tamed(parseStrict(text) ?? parseLenient(text), 'The JSON');
}

/** Parses what a program has sent, which is plain JSON. */
export function parseMessage(text: string): unknown {
  const data = parseStrict(text);
  if (data === undefined) throw new InputError('A message must be JSON text.');
  return tamed(data, 'The message');
}

/** Zod would otherwise describe every fault in a list of thousands. Its types leave this option out. */
const FIRST_FAULT: object = { abortEarly: true };

/** Checks data against a schema, and names the first place where it does not fit. */
export function validate<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const result = schema.safeParse(data, FIRST_FAULT);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  throw new InputError(path.length > 0 ? `At "${path.join('.')}": ${message}.` : `${message}.`);
}

export const isRecord = (data: unknown): data is Record<string, unknown> =>
  typeof data === 'object' && data !== null && !Array.isArray(data);
