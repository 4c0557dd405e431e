/** The files beside a plugin. It has no web server, so whatever it asks for by a relative URL is looked for there. */
import { messageOf } from '../../../../app/model/errors';
import { extensionOf, fileName, kindOfFile } from '../../../../app/model/file-names';
import { fetchMedia } from '../media';
import type { Globals } from './clock';

export interface Folder {
  /** Only the name counts, so nothing outside the folder can be asked for. */
  pathOf(name: string): string;
  urlOf(name: string): string;
  /** Hands the file over when it has arrived. */
  open(name: string, use: (file: File) => unknown): void;
  /** Why the latest file did not arrive. */
  readonly problem: string | undefined;
  settled(): Promise<void>;
}

function mediaTypeOf(name: string): string {
  const extension = extensionOf(name);
  const subtype = { svg: 'svg+xml', jpg: 'jpeg' }[extension] ?? extension;
  return `${kindOfFile(name) === 'clip' ? 'video' : 'image'}/${subtype}`;
}

export function folderOf(plugin: string, mediaUrl: (path: string) => string): Folder {
  const pending = new Set<Promise<unknown>>();
  const pathOf = (name: string): string => plugin.slice(0, -fileName(plugin).length) + fileName(name);
  const urlOf = (name: string): string => mediaUrl(pathOf(name));
  let problem: string | undefined;

  async function deliver(name: string, use: (file: File) => unknown): Promise<void> {
    problem = undefined;
    try {
      const content = await (await fetchMedia(urlOf(name))).blob();
      await use(new File([content], fileName(name), { type: mediaTypeOf(name) }));
    } catch (error) {
      problem = `${fileName(name)}: ${messageOf(error)}`;
    }
  }

  return {
    pathOf,
    urlOf,
    open(name, use) {
      const delivery = deliver(name, use).finally(() => pending.delete(delivery));
      pending.add(delivery);
    },
    get problem() {
      return problem;
    },
    async settled() {
      while (pending.size > 0) await Promise.all(pending);
    },
  };
}

const isRelative = (url: unknown): url is string =>
  typeof url === 'string' && /^(?![a-z]+:|\/\/)./i.test(url);
const nameIn = (url: string): string => decodeURIComponent(url.replace(/[?#].*/, ''));

/** Sends `fetch`, and the `src` of images and videos, to the folder. */
export function redirectRequests(globals: Globals, folder: Folder): void {
  const located = <T>(url: T): T | string =>
    isRelative(url) ? new URL(folder.urlOf(nameIn(url)), location.href).href : url;

  function intercept<T extends object>(
    prototype: T,
    set: (element: T, url: string, real: (url: string) => void) => void,
  ): void {
    const real = Object.getOwnPropertyDescriptor(prototype, 'src')!;
    Object.defineProperty(prototype, 'src', {
      ...real,
      set(this: T, url: string) {
        set(this, url, (to) => real.set!.call(this, to));
      },
    });
  }

  const { fetch } = globals;
  globals.fetch = (url, options) => fetch(located(url), options);
  intercept(globals.HTMLMediaElement.prototype, (_, url, real) => real(located(url)));
  intercept(globals.HTMLImageElement.prototype, (image, url, real) => {
    if (!isRelative(url)) return real(url);
    folder.open(nameIn(url), (file) => {
      real(globals.URL.createObjectURL(file));
      return new Promise((resolve, reject) => {
        image.addEventListener('load', resolve);
        image.addEventListener('error', () => reject(new Error('This is not an image.')));
      });
    });
  });
}
