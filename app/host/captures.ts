/** Recordings and snapshots. The host names and opens each file, and the engine can write to those alone. */
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError, messageOf } from '../model/errors';
import { safeName } from '../model/file-names';
import { CAPTURE_HEADER_BYTES } from '../model/protocol';
import { RECORD_PARAMS } from '../model/rig';
import { filterValues, valuesAt } from '../model/show';
import { createCaptureFile, type CaptureFile } from './capture-file';
import type { Store } from './store';

export interface Captures {
  /** Takes a binary message from the engine. */
  write(message: Buffer): void;
  finished(id: number, error?: string): void;
  /** Stops a recording, and gives the engine a moment to finish its file. */
  close(): Promise<void>;
}

const FINISH_MS = 10_000;
const PROGRESS_MS = 500;

const usualFolder = (): string =>
  join(homedir(), process.platform === 'darwin' ? 'Movies' : 'Videos', 'Moshdeck');

function localTime(): string {
  const shifted = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ').replaceAll(':', '.');
}

export function createCaptures(store: Store, defaultFolder = usualFolder()): Captures {
  const files = new Map<number, CaptureFile>();
  const closing = new Set<Promise<void>>();
  let lastId = 0;
  let progress: NodeJS.Timeout | undefined;
  let onAllFinished = (): void => {};

  const wishes = () => valuesAt(store.state.settings.values, '/record', RECORD_PARAMS);
  const folder = (): string =>
    resolve(
      homedir(),
      store.state.settings.recordFolder.trim().replace(/^~(?=$|[\\/])/, '.') || defaultFolder,
    );

  function open(extension: string): number {
    const id = ++lastId;
    const name = `${safeName(store.state.show.name) || 'Moshdeck'} ${localTime()}`;
    files.set(
      id,
      createCaptureFile(folder(), name, extension, (error) => finished(id, error)),
    );
    return id;
  }

  function switchOff(): void {
    const { settings } = store.state;
    store.update({
      settings: { ...settings, values: filterValues(settings.values, (address) => address !== '/record/on') },
    });
  }

  function startRecording(): void {
    const id = open(wishes().format);
    const [file, startedAt] = [files.get(id)!, performance.now()];
    const report = (): void => {
      const seconds = Math.floor((performance.now() - startedAt) / 1000);
      store.update({
        status: { recording: { id, path: file.path, seconds, megabytes: Math.round(file.bytes / 1e6) } },
      });
    };
    progress = setInterval(report, PROGRESS_MS).unref();
    report();
  }

  function finished(id: number, error?: string): void {
    const file = files.get(id);
    if (!file) return;
    files.delete(id);
    const wasRecording = store.state.status.recording?.id === id;
    if (error !== undefined)
      store.notify(wasRecording ? `${error} The recording has stopped, and the show goes on.` : error);
    if (error !== undefined && wasRecording) switchOff();
    const closed = file.close().then(() => {
      if (file.bytes > 0) store.update({ status: { saved: file.path } });
      closing.delete(closed);
    });
    closing.add(closed);
    if (files.size === 0) onAllFinished();
  }

  /** If the engine restarts during a recording, it goes on in a new file. */
  function follow(snapshot: boolean): void {
    const { engine, recording } = store.state.status;
    if (!engine) for (const id of [...files.keys()]) finished(id);
    if (recording && !(engine && wishes().on)) {
      clearInterval(progress);
      store.update({ status: { recording: null } });
    }
    try {
      if (engine && snapshot) store.update({}, { type: 'snapshot', id: open('png') });
      if (engine && wishes().on && !recording) startRecording();
    } catch (error) {
      if (!store.state.status.recording) switchOff();
      store.notify(messageOf(error));
    }
    store.update({ status: { recordFolder: folder() } });
  }

  follow(false);
  store.subscribe(({ state, before, signals }) => {
    const snapshot = signals.some(
      (signal) => signal.type === 'fire' && signal.address === '/record/snapshot',
    );
    if (snapshot || state.settings !== before.settings || state.status.engine !== before.status.engine)
      follow(snapshot);
  });

  return {
    write(message) {
      const position = message.length >= CAPTURE_HEADER_BYTES ? message.readDoubleBE(5) : NaN;
      if (!Number.isSafeInteger(position) || position < 0)
        throw new InputError('That is no piece of a capture.');
      files.get(message.readUInt32BE(1))?.write(message.subarray(CAPTURE_HEADER_BYTES), position);
    },
    finished,
    async close() {
      switchOff();
      if (files.size > 0) {
        await new Promise<void>((done) => {
          onAllFinished = done;
          setTimeout(done, FINISH_MS).unref();
        });
      }
      for (const id of [...files.keys()]) finished(id);
      await Promise.all(closing);
    },
  };
}
