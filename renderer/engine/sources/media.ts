import { InputError } from '../../../app/model/errors';

/** Fetches a file from the host, whose refusals are already written for the user. */
export async function fetchMedia(...request: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(...request);
  if (!response.ok) throw new InputError(await response.text());
  return response;
}
