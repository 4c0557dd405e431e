/** The data folder: the autosaved show, earlier shows, settings, and the mixer's token. */
import { mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { catalog } from '../../shaders/catalog';
import { readSettings, writeSettings, type Settings } from '../model/settings';
import type { Show } from '../model/show';
import { readShow, writeShow } from '../model/show-file';
import { newToken } from './access';
import { fileError } from './files';
import { openSavedFile, timeStamp, type SavedFile } from './saved-file';
import type { Notifier } from './store';

export interface KeptToken {
  readonly value: string;
  renew(): void;
}

export interface Storage {
  readonly show: SavedFile<Show>;
  readonly settings: SavedFile<Settings>;
  /** The same from run to run, so that an open mixer tab finds its way back. */
  readonly token: KeptToken;
  readonly remoteToken: KeptToken;
  /** Keeps a show that another is about to replace. */
  archive(show: Show): void;
}

export function defaultDataDir(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Moshdeck');
  if (process.platform === 'win32' && APPDATA) return join(APPDATA, 'Moshdeck');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'moshdeck');
}

export function openStorage(dataDir: string, notifier: Notifier): Storage {
  const showCodec = { read: (bytes: Uint8Array): Show => readShow(catalog, bytes).show, write: writeShow };
  return {
    show: openSavedFile(join(dataDir, 'autosave.json'), showCodec, notifier),
    settings: openSavedFile(
      join(dataDir, 'settings.json'),
      { read: readSettings, write: writeSettings },
      notifier,
    ),
    token: keptToken(join(dataDir, 'token')),
    remoteToken: keptToken(join(dataDir, 'remote-token')),
    archive(show) {
      const folder = join(dataDir, 'previous');
      try {
        mkdirSync(folder, { recursive: true });
        writeFileAtomic.sync(join(folder, `${timeStamp()}.json`), writeShow(show));
      } catch (error) {
        notifier.notify(fileError('keep the previous show in', folder, error).message);
      }
    },
  };
}

function keptToken(path: string): KeptToken {
  const token = {
    value: '',
    renew(): void {
      token.value = newToken();
      try {
        mkdirSync(dirname(path), { recursive: true });
        writeFileAtomic.sync(path, token.value, { mode: 0o600 });
      } catch {
        // It then lasts for this run only. Saving the show reports the folder's fault.
      }
    },
  };
  try {
    token.value = readFileSync(path, 'utf8').trim();
  } catch {
    // There is none yet.
  }
  if (!/^[\w-]{20,}$/.test(token.value)) token.renew();
  return token;
}
