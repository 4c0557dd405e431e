import { InputError } from '../../../app/model/errors';

/** The host explains its refusals in words that are meant for the user. An `optional` file may be missing. */
export async function fetchMedia(
  url: RequestInfo | URL,
  init?: RequestInit,
  { optional = false } = {},
): Promise<Response> {
  const response = await fetch(url, init);
  if (!response.ok && !(optional && response.status === 404)) throw new InputError(await response.text());
  return response;
}
