import { dialog, ipcMain, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { CHOOSE_CHANNEL, type PathRequest } from '../model/desktop-bridge';
import { EXTENSIONS, isSourceFile } from '../model/file-names';

const DOCUMENTS = { name: 'Shows, presets and maps', extensions: EXTENSIONS.document };
const SOURCES = {
  name: 'Sources',
  extensions: Object.values(EXTENSIONS)
    .flat()
    .filter((extension) => isSourceFile(`a.${extension}`)),
};

const OPTIONS: Record<Exclude<PathRequest['kind'], 'save'>, OpenDialogOptions> = {
  document: { filters: [DOCUMENTS], properties: ['openFile'] },
  sources: { filters: [SOURCES], properties: ['openFile', 'multiSelections'] },
  folder: { properties: ['openDirectory'] },
};

/** Dialogs have no parent, so that the mixer can still be played while one is open. */
export async function choosePaths({ kind, title, suggested }: PathRequest): Promise<string[]> {
  if (kind !== 'save') return (await dialog.showOpenDialog({ title, ...OPTIONS[kind] })).filePaths;
  const { filePath } = await dialog.showSaveDialog({
    title,
    filters: [DOCUMENTS],
    defaultPath: suggested,
    properties: ['showOverwriteConfirmation'],
  });
  return filePath ? [filePath] : [];
}

export function answerDialogs(mixer: BrowserWindow): void {
  ipcMain.handle(CHOOSE_CHANNEL, ({ sender }, request: PathRequest) =>
    sender === mixer.webContents ? choosePaths(request) : [],
  );
}
