/** Files, as the host hands them out. Every answer is read or cancelled: one that is left keeps a pipe open for good. */
import { InputError } from '../../../app/model/errors';
import { decodeText } from '../../../app/model/text';

export interface SizeLimit {
  readonly name: string;
  /** With its article: "a shader". */
  readonly what: string;
  readonly megabytes: number;
}

/** The host explains its refusals in words that are meant for the user. */
export async function fetchMedia(url: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (!response.ok) throw new InputError(await response.text());
  return response;
}

/** Gives nothing if there is no such file. */
export async function fetchOptional(url: string): Promise<Response | undefined> {
  const response = await fetch(url);
  if (response.ok) return response;
  const refusal = await response.text();
  if (response.status === 404) return undefined;
  throw new InputError(refusal);
}

/** Throws the cause if the file cannot be read. */
export async function checkReadable(url: string): Promise<void> {
  await (await fetchMedia(url, { headers: { range: 'bytes=0-0' } })).arrayBuffer();
}

export async function bytesOf(
  response: Response,
  { name, what, megabytes }: SizeLimit,
): Promise<Uint8Array<ArrayBuffer>> {
  if (Number(response.headers.get('content-length')) <= megabytes * 2 ** 20)
    return new Uint8Array(await response.arrayBuffer());
  await response.body?.cancel();
  throw new InputError(`${name} is over ${megabytes} MB, the limit for ${what}.`);
}

export const textOf = async (response: Response, limit: SizeLimit): Promise<string> =>
  decodeText(await bytesOf(response, limit));
