import { withToken } from '../../link';
import { fetchMedia } from '../sources/media';

export async function post(path: string, body: BodyInit, at = 0): Promise<void> {
  const response = await fetchMedia(withToken(path, { at: String(at) }), { method: 'POST', body });
  await response.body?.cancel();
}
