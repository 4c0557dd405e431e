/** Puts the host together: state, storage, server and relay. It needs nothing but Node. */
import { randomUUID } from 'node:crypto';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { kindOfFile } from '../model/file-names';
import { SOCKET_PATH } from '../model/protocol';
import { DEFAULT_SETTINGS, withRecent } from '../model/settings';
import { withVenueOf } from '../model/show';
import { isProgramFile } from '../model/source';
import { initialStatus, type Status } from '../model/state';
import { readJoinAddress, SIGNAL_PATH } from '../model/streams';
import { newToken } from './access';
import { createCaptures } from './captures';
import { startControl, type Control } from './control/control';
import { openMidiSystem, type MidiSystem } from './control/midi-system';
import { createOscQuery } from './control/oscquery';
import { createConversions } from './conversions';
import { convertedCopy } from './convert';
import { createCuePlayer } from './cues/player';
import { createDecks } from './decks';
import { createDirector, type Director } from './director';
import { createEditor } from './editor';
import { createFrameRelay } from './frame-relay';
import { applyOptions, showOfFiles } from './launch';
import { logTrouble, openLog, type Log } from './log';
import { mediaRoute, uploadRoute } from './media';
import { machineAddresses, watchNetwork } from './network';
import { DEFAULT_OSC_PORT, DEFAULT_PORT, portOf, type Options } from './options';
import { createPairing } from './pairing';
import { createReferee, type Referee } from './referee';
import { createRelay } from './relay';
import { PortError, startServer, type SocketService, type WebServer } from './server';
import { addonFolder, createSharer, type Sharer } from './sharing';
import { createAccess } from './shelf/access';
import { createCodeDesk } from './shelf/code';
import { watchLibrary } from './shelf/library';
import { createPresets } from './shelf/presets';
import { createShelf } from './shelf/shelf';
import { createThumbnails } from './shelf/thumbnails';
import { demoShow, thawed } from './shows';
import { createSignalling } from './signalling';
import { noteStart } from './starts';
import { openStorage } from './storage';
import { createStore, type Store } from './store';
import { createTasks } from './tasks';
import { webRoute } from './web';

export interface HostOptions {
  readonly shell: Status['shell'];
  readonly files: readonly string[];
  readonly options: Options;
  /** The folder of the build: its pages and its addon. */
  readonly dist: string;
  /** What the tests cannot have for real: MIDI ports, and addresses on a network. */
  readonly machine?: { midi?(): MidiSystem; addresses?(): string[] };
}

export interface Host {
  readonly store: Store;
  readonly director: Director;
  readonly control: Control;
  readonly sharing: Sharer;
  readonly referee: Referee;
  readonly log: Log;
  readonly mixerUrl: string;
  /** On another origin than the mixer, so that the engine gets its own process and cannot reach into it. */
  readonly engineUrl: string;
  /** Saves, and stops listening. */
  close(): Promise<void>;
}

/** The crowd gets its picture before the VJ gets the mixer, unless the picture takes longer than this. */
const HEAD_START_MS = 1200;

export async function startHost({ shell, files, options, dist, machine }: HostOptions): Promise<Host> {
  const [port, oscPort = DEFAULT_OSC_PORT] = [portOf(options), portOf(options, 'osc-port')];
  const joining = options.text('join');
  if (joining) readJoinAddress(joining);
  const opened = files.length > 0 ? showOfFiles(files) : undefined;
  const store = createStore({ show: demoShow(), settings: DEFAULT_SETTINGS, status: initialStatus(shell) });
  const storage = openStorage(options.dataDir, store);
  const saved = storage.show.loaded;

  const chosen = opened ? withVenueOf(opened.show, saved ?? opened.show) : thawed(saved ?? store.state.show);
  const { show, settings, warnings } = applyOptions(chosen, options, storage.settings.loaded);
  const id = show.id ?? randomUUID();
  store.update({
    show: { ...show, id },
    settings: opened?.file ? withRecent(settings, opened.file, id) : settings,
  });
  for (const warning of [...(opened?.warnings ?? []), ...warnings]) store.notify(warning);

  const tokens = {
    mixer: storage.token.value,
    engine: newToken(),
    get remote() {
      return storage.remoteToken.value;
    },
  };
  const engineUrl = (): string => `http://localhost:${server.port}/engine.html#${tokens.engine}`;
  const ownFolders = ['plugins', 'shaders'].map((name) => join(options.dataDir, name));
  const converted = join(options.dataDir, 'converted');
  const editor = createEditor(store);
  const decks = createDecks(store, editor);
  const tasks = createTasks(store);
  const access = createAccess(store, ownFolders);
  const logFile = join(options.dataDir, 'logs', 'moshdeck.log');
  const log = openLog(logFile);
  const referee = createReferee(store, editor);
  access.trust(
    [...files.filter(isProgramFile), ...options.all('effect'), ...options.all('include')].map((file) =>
      resolve(file),
    ),
  );
  const library = watchLibrary(store, ownFolders);
  const thumbnails = createThumbnails(store, join(options.dataDir, 'thumbnails'), access.allows);
  const parts = {
    store,
    editor,
    decks,
    tasks,
    access,
    presets: createPresets(store, editor, decks.remembered),
  };
  const code = createCodeDesk({ ...parts, dataDir: options.dataDir });
  const cues = createCuePlayer(store, editor, decks);
  const director = createDirector({
    ...parts,
    code,
    cues,
    referee,
    log,
    conversions: createConversions(store, decks, tasks, converted),
    shelf: createShelf({ ...parts, library, archive: storage.archive }),
  });
  const openMidi = machine?.midi ?? (() => openMidiSystem(addonFolder(dist)));
  const launch = (name: string): void => void (cues.launchByName(name) || decks.launchByName(name));
  const control = await startControl({ store, editor, oscPort, openMidi, launch });
  const pairing = createPairing(storage.remoteToken, () => server.port);
  const sharing = createSharer(store, addonFolder(dist));
  const captures = createCaptures(
    store,
    options.has('data-dir') ? join(options.dataDir, 'recordings') : undefined,
  );
  const frames = createFrameRelay(store, sharing, control.receiveOsc);
  const signalling = createSignalling({
    store,
    tokens,
    pairing,
    dataDir: options.dataDir,
    pages: join(dist, 'pages'),
    port: () => server.port,
  });
  const relay = createRelay({
    store,
    director,
    tokens,
    captures,
    frames,
    control,
    pairing,
    thumbnails,
    join: signalling.join,
    engineUrl: shell === 'browser' ? engineUrl : undefined,
  });
  const sockets = (path: string, local: boolean): SocketService | undefined =>
    path === SOCKET_PATH ? relay : path === SIGNAL_PATH ? signalling : local ? frames : undefined;

  const routes = {
    'GET /media': mediaRoute(
      (path, url) => {
        const allowed = access.allows(path);
        if (allowed && !url.searchParams.has('thumbnail')) access.watch(path);
        return allowed;
      },
      (path) => (kindOfFile(path) === 'clip' ? convertedCopy(path, converted) : code.draftOf(path)),
    ),
    'GET /web': webRoute(() => store.state.settings.remoteCode),
    'GET /code': code.route,
    'GET /thumbnail': thumbnails.route,
    'POST /upload': uploadRoute(join(options.dataDir, 'media')),
  };
  const headStart = shell === 'desktop' ? Promise.race([director.drawing, sleep(HEAD_START_MS)]) : undefined;
  const listen = (at: number): Promise<WebServer> =>
    startServer({
      port: at,
      tokens,
      pages: join(dist, 'pages'),
      delay: (path) => (path === '/mixer.html' ? headStart : undefined),
      routes,
      sockets,
      query: createOscQuery(store, editor),
    });
  const server = await listen(port ?? DEFAULT_PORT).catch(async (error: unknown) => {
    // A script that asked for a port relies on it. A VJ just wants the show to start.
    if (!(error instanceof PortError) || (shell === 'browser' && port !== undefined)) {
      control.close();
      throw error instanceof PortError ? new PortError(`${error.message} Pick another with --port.`) : error;
    }
    const fallback = await listen(0);
    store.notify(`${error.message} Moshdeck is on port ${fallback.port} instead.`);
    return fallback;
  });

  // Only now that the start is certain is anything on disk replaced.
  const start = noteStart(join(options.dataDir, 'starting'));
  store.update({ status: { logFile, safe: start.troubled || options.has('safe') } });
  log(`Moshdeck started on port ${server.port}${store.state.status.safe ? ', with code off' : ''}.`);
  logTrouble(store, log);
  if (opened && saved) storage.archive(saved);
  storage.show.save(store.state.show);
  sharing.start();
  if (joining) signalling.join(joining);
  const stopWatching = watchNetwork(store, machine?.addresses ?? machineAddresses, [
    server,
    control,
    pairing,
    signalling,
  ]);
  store.subscribe(({ state, before }) => {
    if (state.show !== before.show) storage.show.save(state.show);
    if (state.settings !== before.settings) storage.settings.save(state.settings);
  });

  return {
    store,
    director,
    control,
    sharing,
    referee,
    log,
    mixerUrl: `http://127.0.0.1:${server.port}/mixer.html#${tokens.mixer}`,
    engineUrl: engineUrl(),
    async close() {
      start.succeeded();
      stopWatching();
      for (const part of [control, cues, library, access, tasks]) part.close();
      await captures.close();
      relay.close();
      signalling.close();
      frames.close();
      sharing.close();
      server.close();
      await Promise.all([storage.show.flush(), storage.settings.flush()]);
    },
  };
}
