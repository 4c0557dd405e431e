/** Gets a dropped or picked file to the host, and a file of ours to the user. */
import { signal } from '@preact/signals';
import { EXTENSIONS, isSourceFile, kindOfFile, safeName } from '../../app/model/file-names';
import { DECKS, type ChainId } from '../../app/model/show';
import { withToken } from '../link';
import { desktop, refusal, send } from './session';

export interface Upload {
  readonly name: string;
  readonly share: number;
}

/** By the column that each is for. */
export const uploads = signal<Partial<Record<ChainId, Upload>>>({});

/** The files of a drop, which then counts as taken. */
export function takeDrop(event: DragEvent): File[] {
  event.preventDefault();
  return [...(event.dataTransfer?.files ?? [])];
}

/** Music, shows and maps may land anywhere. A source that misses its deck must not change the picture. */
export function catchStrayDrops(): void {
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    if (event.defaultPrevented) return;
    const files = takeDrop(event);
    const source = files.find(({ name }) => isSourceFile(name) || !kindOfFile(name));
    if (source) refusal.value = `Drop ${source.name} on a deck, the clip grid or the library.`;
    else openFiles('master', files);
  });
}

/** The first file goes to `chain`, and a second on the other deck. */
export function openFiles(chain: ChainId, files: readonly File[]): void {
  const targets =
    chain === 'master' ? files.map(() => chain) : [chain, ...DECKS.filter((other) => other !== chain)];
  if (files.length > targets.length)
    refusal.value =
      'There are two decks, so only the first two files were loaded. Drop more on the clip grid.';
  for (const [index, file] of files.slice(0, targets.length).entries()) {
    const deck = targets[index]!;
    void pathOf(file, deck).then((path) => path && send({ type: 'open', deck, path }));
  }
}

export async function pathsOf(files: readonly File[]): Promise<string[]> {
  const paths: string[] = [];
  for (const file of files) paths.push(await pathOf(file, 'master'));
  return paths.filter(Boolean);
}

/** Empty if the file could not be got to the host. */
async function pathOf(file: File, chain: ChainId): Promise<string> {
  // The host refuses a file of the wrong kind by its name alone, so that one is not worth copying.
  return desktop?.pathOf(file) || (kindOfFile(file.name) ? upload(file, chain) : file.name);
}

/** A browser does not tell where a file is, so the host is given a copy. `fetch` cannot report progress. */
function upload(file: File, chain: ChainId): Promise<string> {
  const show = (share?: number): void => {
    uploads.value = {
      ...uploads.value,
      [chain]: share === undefined ? undefined : { name: file.name, share },
    };
  };
  const request = new XMLHttpRequest();
  request.open('POST', withToken('/upload', { name: file.name }));
  request.upload.onprogress = ({ loaded, total }) => show(loaded / total);
  show(0);
  request.send(file);
  return new Promise((resolve) => {
    request.onloadend = () => {
      show();
      if (request.status !== 200)
        refusal.value = request.responseText || `${file.name} could not be copied to Moshdeck.`;
      resolve(request.status === 200 ? request.responseText : '');
    };
  });
}

export function pickFile(
  chain: ChainId,
  extensions: readonly string[] = Object.values(EXTENSIONS).flat(),
): void {
  const accept = extensions.map((extension) => `.${extension}`).join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.onchange = () => openFiles(chain, [...input.files!]);
  input.click();
}

/** The desktop app asks where to save it. */
export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: safeName(name) }).click();
  URL.revokeObjectURL(href);
}
