/** Keeps a publisher open for the mix while sharing is on, and one for relayed frames while they come. */
import { join } from 'node:path';
import type { RawFrame } from '../model/huff-packet';
import type { Size } from '../model/math';
import { SHARE_PARAMS } from '../model/rig';
import { valuesAt } from '../model/show';
import type { Publication } from '../model/state';
import { BACKEND_NAME, loadAddon, type Addon, type Publisher, type Unavailable } from './addon';
import type { Store } from './store';

type Format = 'bgra' | 'rgba';

/** A publisher, and the figures that the mixer shows of it. */
export interface Outlet {
  bitmap(pixels: Uint8Array, size: Size, format: Format): void;
  /** Calls `release` once, whatever happens. */
  texture(handle: Buffer, size: Size, format: Format, release: () => void): void;
  readonly texturesFail: boolean;
}

export interface Sharer {
  start(): void;
  /** Where frames of the mix go, while sharing is on. */
  readonly mix: Outlet | undefined;
  relay(frame: RawFrame): void;
  close(): void;
}

interface OpenOutlet extends Outlet {
  readonly key: string;
  readonly idleMs: number;
  measure(): Publication;
  close(): void;
}

/** The name that huff's users have picked in their receivers. */
const RELAYED_NAME = 'huff';
const RELAYED_IDLE_MS = 10_000;
const MEASURE_MS = 1000;

const NO_PAINTS =
  'Only the desktop app can share the mix. Frames sent to the relay are shared under this name.';

/** Native code cannot be loaded from inside an installed app's archive. */
export const addonFolder = (dist: string): string =>
  join(dist, 'addon').replace('app.asar', 'app.asar.unpacked');

export function createSharer(store: Store, folder: string): Sharer {
  let addon: Addon | Unavailable | undefined;
  let mix: OpenOutlet | undefined;
  let relayed: OpenOutlet | undefined;
  let timer: NodeJS.Timeout | undefined;

  const wishes = () => valuesAt(store.state.settings.values, '/share', SHARE_PARAMS);
  const inBrowser = store.state.status.shell === 'browser';

  /** The same outlet if it already has this name and these options. */
  function reopen(outlet: OpenOutlet | undefined, name: string, instead?: string): OpenOutlet {
    const options = { name, flip: wishes().flip, alpha: wishes().alpha };
    if (outlet?.key === JSON.stringify(options)) return outlet;
    outlet?.close();
    addon ??= loadAddon(folder);
    if ('missing' in addon) return createOutlet(options, `${addon.missing} ${addon.fix}`);
    return createOutlet(options, instead ?? addon.open(options));
  }

  function follow(): void {
    if (!wishes().on) mix?.close();
    mix = wishes().on
      ? reopen(mix, store.state.settings.shareName, inBrowser ? NO_PAINTS : undefined)
      : undefined;
    measure();
  }

  function measure(): void {
    if (relayed && relayed.idleMs > RELAYED_IDLE_MS) relayed = void relayed.close();
    const sharing = {
      backend: BACKEND_NAME,
      mix: mix?.measure() ?? null,
      relayed: relayed?.measure() ?? null,
    };
    store.update({ status: { sharing } });
  }

  return {
    start() {
      follow();
      const problem = store.state.status.sharing.mix?.problem;
      if (problem) store.notify(problem);
      store.subscribe(({ state, before }) => state.settings !== before.settings && follow());
      timer = setInterval(measure, MEASURE_MS).unref();
    },
    get mix() {
      return mix;
    },
    relay(frame) {
      relayed = reopen(relayed, inBrowser && wishes().on ? store.state.settings.shareName : RELAYED_NAME);
      relayed.bitmap(frame.pixels, frame, 'rgba');
    },
    close() {
      clearInterval(timer);
      for (const outlet of [mix, relayed]) outlet?.close();
      mix = relayed = undefined;
    },
  };
}

/** `backing` is a publisher, or the reason why there is none. */
function createOutlet(options: { name: string }, backing: Publisher | string): OpenOutlet {
  const publisher = typeof backing === 'string' ? undefined : backing;
  let last = { width: 0, height: 0, path: 'CPU' as Publication['path'], at: performance.now() };
  let counted = { published: 0, at: performance.now(), fps: 0 };

  const note = ({ width, height }: Size, path: Publication['path']): void =>
    void (last = { width, height, path, at: performance.now() });

  return {
    key: JSON.stringify(options),
    bitmap(pixels, size, format) {
      note(size, 'CPU');
      publisher?.bitmap(pixels, size.width, size.height, format);
    },
    texture(handle, size, format, release) {
      note(size, 'GPU');
      if (publisher) publisher.texture(handle, size.width, size.height, format, release);
      else release();
    },
    get texturesFail() {
      return publisher?.status().texturesFail ?? false;
    },
    get idleMs() {
      return performance.now() - last.at;
    },
    measure() {
      const absent = {
        name: options.name,
        published: 0,
        dropped: 0,
        wanted: false,
        problem: backing as string,
      };
      const { name, published, dropped, wanted, problem = null } = publisher?.status() ?? absent;
      const at = performance.now();
      if (at - counted.at > MEASURE_MS / 2) {
        counted = {
          published,
          at,
          fps: Math.round((1000 * (published - counted.published)) / (at - counted.at)),
        };
      }
      const { width, height, path } = last;
      return { name, width, height, path, fps: counted.fps, dropped, wanted, problem };
    },
    close: () => publisher?.close(),
  };
}
