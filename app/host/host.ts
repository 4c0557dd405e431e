/** Puts the host together: state, storage, server and relay. It needs nothing but Node. */
import { join } from 'node:path';
import { DEFAULT_SETTINGS } from '../model/settings';
import { DECKS, filterValues, withRenderValuesOf, type Show } from '../model/show';
import { initialStatus, type State, type Status } from '../model/state';
import { newToken } from './access';
import { createDirector, type Director } from './director';
import { applyOptions, showOfFiles } from './launch';
import { mediaRoute, uploadRoute } from './media';
import { DEFAULT_PORT, portOf, type Options } from './options';
import { createRelay } from './relay';
import { PortError, startServer, type WebServer } from './server';
import { demoShow, mediaOf } from './shows';
import { openStorage } from './storage';
import { createStore, type Store } from './store';

export interface HostOptions {
  readonly shell: Status['shell'];
  readonly files: readonly string[];
  readonly options: Options;
  /** The folder of built pages. */
  readonly pages: string;
}

export interface Host {
  readonly store: Store;
  readonly director: Director;
  readonly mixerUrl: string;
  /** On another origin than the mixer, so that the engine gets its own process and cannot reach into it. */
  readonly engineUrl: string;
  /** Saves, and stops listening. */
  close(): Promise<void>;
}

export async function startHost({ shell, files, options, pages }: HostOptions): Promise<Host> {
  const port = portOf(options);
  const opened = files.length > 0 ? showOfFiles(files) : undefined;
  const store = createStore({ show: demoShow(), settings: DEFAULT_SETTINGS, status: initialStatus(shell) });
  const storage = openStorage(options.dataDir, store.notify);
  const saved = storage.show.loaded;

  const chosen = opened
    ? withRenderValuesOf(opened.show, saved ?? opened.show)
    : thawed(saved ?? store.state.show);
  store.update({
    show: applyOptions(chosen, options).show,
    settings: storage.settings.loaded ?? DEFAULT_SETTINGS,
  });
  for (const warning of opened?.warnings ?? []) store.notify(warning);

  const tokens = { mixer: storage.token, engine: newToken() };
  const engineUrl = (): string => `http://localhost:${server.port}/engine.html#${tokens.engine}`;
  const director = createDirector(store, () => storage.archive(store.state.show));
  const relay = createRelay({
    store,
    director,
    tokens,
    engineUrl: shell === 'browser' ? engineUrl : undefined,
  });

  const added = new Set(pathsIn(store.state));
  const routes = {
    'GET /media': mediaRoute((path) => added.has(path)),
    'POST /upload': uploadRoute(join(options.dataDir, 'media')),
  };
  const listen = (at: number): Promise<WebServer> =>
    startServer({ port: at, tokens, pages, routes, upgrade: relay.upgrade });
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
  store.subscribe(({ state, before }) => {
    for (const path of pathsIn(state)) added.add(path);
    if (state.show !== before.show) storage.show.save(state.show);
    if (state.settings !== before.settings) storage.settings.save(state.settings);
  });

  return {
    store,
    director,
    mixerUrl: `http://127.0.0.1:${server.port}/#${tokens.mixer}`,
    engineUrl: engineUrl(),
    async close() {
      relay.close();
      server.close();
      await Promise.all([storage.show.flush(), storage.settings.flush()]);
    },
  };
}

/** The frame that a freeze held is gone after a restart, and a frozen first frame looks like a hang. */
function thawed(show: Show): Show {
  return { ...show, values: filterValues(show.values, (address) => address !== '/master/freeze') };
}

function pathsIn({ show, status }: State): string[] {
  const loading = DECKS.map((deck) => status.decks[deck].loading?.source);
  return [...mediaOf(show), ...loading.flatMap((source) => (source && 'path' in source ? source.path : []))];
}
