/** The window that a sketch runs in: its clock, its guard against endless loops, and its way to files. */
import { InputError, messageOf } from '../../../../app/model/errors';
import { fileName } from '../../../../app/model/file-names';
import { decodeText } from '../../../../app/model/text';
import { installClock, RENDER_EPOCH, type Clock } from '../plugin/clock';
import { folderOf, redirectRequests } from '../plugin/folder';
import { createRealm, type Realm } from '../plugin/realm';
import type { Loading } from '../source';
import { createFiles, type Files } from './files';
import { createGuard, GUARD, instrumentScript, instrumentSketch, SHARE } from './instrument';
import { extendArrays } from './sequence';

export interface Scope {
  readonly realm: Realm;
  readonly clock: Clock;
  readonly files: Files;
  /** Makes globals, which a sketch may assign over. */
  publish(globals: object): void;
  /** Throws an `InputError` for bad syntax. The function runs the code until it ends, or waits for something slow. */
  prepare(code: string): () => Promise<void>;
  /** Moves the clock on, and runs the timers that are due. */
  advance(seconds: number): void;
  settled(): Promise<void>;
  /** What the latest run had to do without. */
  readonly notes: Set<string>;
}

/** Larger scripts are libraries, which take long to parse and may read their own text. */
const MAX_GUARDED_CHARS = 100_000;
/** Code that is waiting for no file after this long is waiting for the clock, which only runs once it plays. */
const AWAIT_MS = 200;

export function createScope(path: string, loading: Loading): Scope {
  const file = fileName(path);
  const realm = createRealm(file, 'If that is a library, load it with loadScript');
  const { globals } = realm;
  const clock = installClock(globals, loading.live ? Date.now() : RENDER_EPOCH, loading.seed);
  const [files, folder] = [createFiles(path, loading), folderOf(path, loading.mediaUrl)];
  const guard = createGuard();
  const notes = new Set<string>();

  function define(name: string, get: () => unknown, set?: (value: unknown) => void): void {
    const replace = (value: unknown): void =>
      void Object.defineProperty(globals, name, {
        value,
        writable: true,
        configurable: true,
        enumerable: true,
      });
    Object.defineProperty(globals, name, { get, set: set ?? replace, configurable: true, enumerable: true });
  }

  const taken = new Set<string>();
  function publish(more: object): void {
    for (const name of Object.keys(more)) {
      taken.add(name);
      define(name, () => Reflect.get(more, name));
    }
  }

  /** A sketch's own `const speed` hides the global from that sketch, and must not replace it. */
  const builtIn = new Set(Object.getOwnPropertyNames(globals));
  function share(name: string, get: () => unknown, set?: (value: unknown) => void): void {
    if (builtIn.has(name) || taken.has(name)) return;
    define(name, get, set);
  }

  /** As in hydra-synth, a script that does not arrive is no error until something of it is missed. */
  async function loadScript(url: string): Promise<void> {
    let code: string;
    try {
      code = decodeText(new Uint8Array(await (await files.fetch(url)).arrayBuffer()));
    } catch (error) {
      return void notes.add(messageOf(error));
    }
    try {
      globals.eval(code.length > MAX_GUARDED_CHARS ? code : instrumentScript(code, fileName(url)));
    } catch (error) {
      throw new Error(error instanceof InputError ? error.message : `${fileName(url)}: ${String(error)}`, {
        cause: error,
      });
    }
  }

  redirectRequests(globals, folder);
  extendArrays(globals);
  if (!loading.live) {
    // A render has to repeat, so it waits for ever for a camera or a screen.
    const never = (): Promise<never> => new Promise(() => {});
    Object.assign(globals.navigator.mediaDevices, { getUserMedia: never, getDisplayMedia: never });
  }
  Object.assign(globals, { [GUARD]: guard.check, [SHARE]: share });
  publish({
    loadScript: (url: unknown = '') => files.track(loadScript(String(url))),
    fetch: (url: unknown) => files.fetch(String(url)),
    innerWidth: loading.size.width,
    innerHeight: loading.size.height,
  });

  const pause = (): Promise<false> => new Promise((resume) => setTimeout(resume, AWAIT_MS, false));

  return {
    realm,
    clock,
    files,
    notes,
    publish,
    prepare(code) {
      const expression = instrumentSketch(code, file);
      return async () => {
        guard.rest();
        const finished = (realm.script(expression) as Promise<void>).then(() => true);
        do if (await Promise.race([finished, files.settled().then(pause)])) return;
        while (files.busy);
        finished.catch((error: unknown) => globals.reportError(error));
      };
    },
    advance(seconds) {
      guard.rest();
      clock.runUntil(clock.now + 1000 * seconds);
    },
    settled: async () => void (await Promise.all([files.settled(), folder.settled()])),
  };
}
