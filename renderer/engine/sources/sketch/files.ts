/** What a sketch asks for by URL: files beside it, and the web once the user allows that. */
import { InputError } from '../../../../app/model/errors';
import { folderOf, resolvePath } from '../../../glsl/paths';
import { fetchMedia } from '../media';
import type { Loading } from '../source';

export interface Files {
  /** Gives nothing for a URL that is not relative. */
  pathOf(url: string): string | undefined;
  fetch(url: string): Promise<Response>;
  /** Has `settled` wait for it. */
  track<T>(work: Promise<T>): Promise<T>;
  readonly busy: boolean;
  settled(): Promise<void>;
  /** Every local file that was asked for. */
  readonly paths: ReadonlySet<string>;
}

export function createFiles(sketch: string, { mediaUrl, remoteUrl }: Loading): Files {
  const pending = new Set<Promise<unknown>>();
  const paths = new Set<string>();

  function pathOf(url: string): string | undefined {
    if (/^([a-z][a-z\d+.-]+:|\/\/)/i.test(url)) return undefined;
    const name = url.replace(/[?#].*/, '').replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
    const path = resolvePath(folderOf(sketch), name);
    paths.add(path);
    return path;
  }

  async function request(url: string): Promise<Response> {
    const path = pathOf(url);
    if (path) return fetchMedia(mediaUrl(path));
    if (url.startsWith('blob:')) return fetch(url);
    if (!remoteUrl)
      throw new InputError(`${url.slice(0, 200)} is on the web, which only a live deck reaches.`);
    return fetchMedia(remoteUrl(url.replace(/^\/\//, 'https://')));
  }

  function track<T>(work: Promise<T>): Promise<T> {
    const over: Promise<unknown> = work.catch(() => {}).then(() => pending.delete(over));
    pending.add(over);
    return work;
  }

  return {
    paths,
    pathOf,
    track,
    fetch: (url) => track(request(url)),
    get busy() {
      return pending.size > 0;
    },
    async settled() {
      while (pending.size > 0) await Promise.all(pending);
    },
  };
}
