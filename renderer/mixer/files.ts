/** Gets a dropped or picked file to the host, and a file of ours to the user. */
import { signal } from '@preact/signals';
import { DECKS, type DeckId } from '../../app/model/show';
import { EXTENSIONS, kindOfFile, safeName } from '../../app/model/source';
import { withToken } from '../link';
import { desktop, refusal, send } from './session';

export interface Upload {
  readonly name: string;
  readonly share: number;
}

export const uploads = signal<Partial<Record<DeckId, Upload>>>({});

/** The first file goes on `deck`, and a second on the other. */
export function openFiles(deck: DeckId, files: readonly File[]): void {
  const decks = [deck, ...DECKS.filter((other) => other !== deck)];
  if (files.length > decks.length)
    refusal.value = 'There are two decks, so only the first two files were loaded.';
  decks.forEach((each, index) => files[index] && openFile(each, files[index]));
}

function openFile(deck: DeckId, file: File): void {
  // The host refuses a file of the wrong kind by its name alone, so that one is not worth copying.
  const path = desktop?.pathOf(file) || (kindOfFile(file.name) ? '' : file.name);
  if (path) send({ type: 'open', deck, path });
  else upload(deck, file);
}

/** A browser does not tell where a file is, so the host is given a copy. `fetch` cannot report progress. */
function upload(deck: DeckId, file: File): void {
  const show = (share?: number): void => {
    uploads.value = {
      ...uploads.value,
      [deck]: share === undefined ? undefined : { name: file.name, share },
    };
  };
  const request = new XMLHttpRequest();
  request.open('POST', withToken('/upload', { name: file.name }));
  request.upload.onprogress = ({ loaded, total }) => show(loaded / total);
  request.onloadend = () => {
    show();
    if (request.status === 200) send({ type: 'open', deck, path: request.responseText });
    else refusal.value = request.responseText || `${file.name} could not be copied to Moshdeck.`;
  };
  show(0);
  request.send(file);
}

export function pickFile(
  deck: DeckId,
  extensions: readonly string[] = Object.values(EXTENSIONS).flat(),
): void {
  const accept = extensions.map((extension) => `.${extension}`).join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.onchange = () => openFiles(deck, [...input.files!]);
  input.click();
}

/** The desktop app asks where to save it. */
export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: safeName(name) }).click();
  URL.revokeObjectURL(href);
}
