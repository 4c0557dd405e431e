/** Puts the host together: state, storage, server and relay. It needs nothing but Node. */
import { join } from 'node:path';
import { SOCKET_PATH } from '../model/protocol';
import { DEFAULT_SETTINGS } from '../model/settings';
import { filterValues, withRenderValuesOf, type Show } from '../model/show';
import { initialStatus, type Status } from '../model/state';
import { newToken } from './access';
import { createCaptures } from './captures';
import { createDirector, type Director } from './director';
import { createFrameRelay } from './frame-relay';
import { applyOptions, showOfFiles } from './launch';
import { mediaRoute, uploadRoute } from './media';
import { DEFAULT_PORT, portOf, type Options } from './options';
import { createRelay } from './relay';
import { PortError, startServer, type SocketService, type WebServer } from './server';
import { addonFolder, createSharer, type Sharer } from './sharing';
import { demoShow, pathsOf, sourcesIn } from './shows';
import { openStorage } from './storage';
import { createStore, type Store } from './store';

export interface HostOptions {
  readonly shell: Status['shell'];
  readonly files: readonly string[];
  readonly options: Options;
  /** The folder of the build: its pages and its addon. */
  readonly dist: string;
}

export interface Host {
  readonly store: Store;
  readonly director: Director;
  readonly sharing: Sharer;
  readonly mixerUrl: string;
  /** On another origin than the mixer, so that the engine gets its own process and cannot reach into it. */
  readonly engineUrl: string;
  /** Saves, and stops listening. */
  close(): Promise<void>;
}

export async function startHost({ shell, files, options, dist }: HostOptions): Promise<Host> {
  const port = portOf(options);
  const opened = files.length > 0 ? showOfFiles(files) : undefined;
  const store = createStore({ show: demoShow(), settings: DEFAULT_SETTINGS, status: initialStatus(shell) });
  const storage = openStorage(options.dataDir, store.notify);
  const saved = storage.show.loaded;

  const chosen = opened
    ? withRenderValuesOf(opened.show, saved ?? opened.show)
    : thawed(saved ?? store.state.show);
  const { show, settings } = applyOptions(chosen, options, storage.settings.loaded);
  store.update({ show, settings });
  for (const warning of opened?.warnings ?? []) store.notify(warning);

  const tokens = { mixer: storage.token, engine: newToken() };
  const engineUrl = (): string => `http://localhost:${server.port}/engine.html#${tokens.engine}`;
  const director = createDirector(store, () => storage.archive(store.state.show));
  const sharing = createSharer(store, addonFolder(dist));
  const captures = createCaptures(
    store,
    options.has('data-dir') ? join(options.dataDir, 'recordings') : undefined,
  );
  const frames = createFrameRelay(store, sharing);
  const relay = createRelay({
    store,
    director,
    tokens,
    captures,
    frames,
    engineUrl: shell === 'browser' ? engineUrl : undefined,
  });
  const sockets = (path: string): SocketService => (path === SOCKET_PATH ? relay : frames);

  const added = new Set(pathsOf(sourcesIn(store.state)));
  const routes = {
    'GET /media': mediaRoute((path) => added.has(path)),
    'POST /upload': uploadRoute(join(options.dataDir, 'media')),
  };
  const listen = (at: number): Promise<WebServer> =>
    startServer({ port: at, tokens, pages: join(dist, 'pages'), routes, sockets });
  const server = await listen(port ?? DEFAULT_PORT).catch(async (error: unknown) => {
    // A script that asked for a port relies on it. A VJ just wants the show to start.
    if (!(error instanceof PortError)) throw error;
    if (shell === 'browser' && port !== undefined)
      throw new PortError(`${error.message} Pick another with --port.`);
    const fallback = await listen(0);
    store.notify(`${error.message} Moshdeck is on port ${fallback.port} instead.`);
    return fallback;
  });

  // Only now that the start is certain is anything on disk replaced.
  if (opened && saved) storage.archive(saved);
  storage.show.save(store.state.show);
  sharing.start();
  store.subscribe(({ state, before }) => {
    for (const path of pathsOf(sourcesIn(state))) added.add(path);
    if (state.show !== before.show) storage.show.save(state.show);
    if (state.settings !== before.settings) storage.settings.save(state.settings);
  });

  return {
    store,
    director,
    sharing,
    mixerUrl: `http://127.0.0.1:${server.port}/#${tokens.mixer}`,
    engineUrl: engineUrl(),
    async close() {
      await captures.close();
      relay.close();
      frames.close();
      sharing.close();
      server.close();
      await Promise.all([storage.show.flush(), storage.settings.flush()]);
    },
  };
}

/** The frame that a freeze held is gone after a restart, and a frozen first frame looks like a hang. */
function thawed(show: Show): Show {
  return { ...show, values: filterValues(show.values, (address) => address !== '/master/freeze') };
}
