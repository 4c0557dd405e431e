import { dialog, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import writeFileAtomic from 'write-file-atomic';
import { fileError } from '../host/files';
import type { ShowCommand } from '../host/director';
import type { Host } from '../host/host';
import { MENU_CHANNEL, type PageAction } from '../model/desktop-bridge';
import { THEMES } from '../model/settings';
import { chainName, DECKS, type DeckId } from '../model/show';
import { writeShow } from '../model/show-file';
import { MEDIA_EXTENSIONS, safeName } from '../model/source';
import { labelOf } from '../model/params';

const SHOW_FILES = { name: 'Moshdeck show', extensions: ['moshdeck', 'json'] };
const MEDIA_FILES = { name: 'Videos and images', extensions: MEDIA_EXTENSIONS };
const SEPARATOR: Item = { type: 'separator' };

export function installMenu({ store, director }: Host, mixer: BrowserWindow): void {
  const run = (command: ShowCommand) => (): void => director.command(command);
  const inPage = (action: PageAction) => (): void => mixer.webContents.send(MENU_CHANNEL, action);

  // Dialogs have no parent, so that the mixer can still be played while one is open.
  const open = (deck: DeckId, filter: typeof SHOW_FILES) => async (): Promise<void> => {
    const [path] = (await dialog.showOpenDialog({ filters: [filter], properties: ['openFile'] })).filePaths;
    if (path) director.command({ type: 'open', deck, path });
  };
  async function saveCopy(): Promise<void> {
    const defaultPath = `${safeName(store.state.show.name)}.moshdeck`;
    const { filePath } = await dialog.showSaveDialog({ filters: [SHOW_FILES], defaultPath });
    if (!filePath) return;
    await writeFileAtomic(filePath, writeShow(store.state.show)).catch((error: unknown) =>
      store.notify(fileError('save', filePath, error).message),
    );
  }

  function template(): Item[] {
    const { settings } = store.state;
    const file: Item[] = [
      { label: 'New Show', click: run({ type: 'new-show', demo: false }) },
      { label: 'Demo Show', click: run({ type: 'new-show', demo: true }) },
      { label: 'Open Show…', accelerator: 'CmdOrCtrl+O', click: open('a', SHOW_FILES) },
      { label: 'Save a Copy…', accelerator: 'CmdOrCtrl+S', click: saveCopy },
      SEPARATOR,
      ...DECKS.map((deck, index) => ({
        label: `Load ${chainName(deck)}…`,
        accelerator: `CmdOrCtrl+${index + 1}`,
        click: open(deck, MEDIA_FILES),
      })),
      SEPARATOR,
      { role: 'quit' },
    ];
    // The page handles the keys itself, since it knows whether text is being typed.
    const edit: Item[] = [
      { label: 'Undo', accelerator: 'CmdOrCtrl+Z', registerAccelerator: false, click: inPage('undo') },
      { label: 'Redo', accelerator: 'CmdOrCtrl+Shift+Z', registerAccelerator: false, click: inPage('redo') },
      SEPARATOR,
      ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
    ];
    const view: Item[] = [
      { label: 'Hide or Show Controls (P)', click: inPage('controls') },
      SEPARATOR,
      ...THEMES.map((theme) => ({
        label: `${labelOf(theme, {})} theme`,
        type: 'radio' as const,
        checked: settings.theme === theme,
        click: run({ type: 'settings', settings: { theme } }),
      })),
      SEPARATOR,
      ...(['zoomIn', 'zoomOut', 'resetZoom', 'reload', 'toggleDevTools'] as const).map((role) => ({ role })),
    ];
    const { id, fullScreen } = settings.outputs[0]!;
    const toggle = (label: string, address: string): Item => {
      const checked = settings.values[address] === true;
      return { label, type: 'checkbox', checked, click: run({ type: 'set', address, value: !checked }) };
    };
    const output: Item[] = [
      { label: 'Open Output', click: run({ type: 'output', output: id, open: true }) },
      { label: 'Close Output', click: run({ type: 'output', output: id, open: false }) },
      {
        label: 'Full Screen (F)',
        type: 'checkbox',
        checked: fullScreen,
        click: run({ type: 'place-output', output: id, placement: { fullScreen: !fullScreen } }),
      },
      SEPARATOR,
      toggle('Share', '/share/on'),
      toggle('Record (R)', '/record/on'),
      { label: 'Snapshot (S)', click: run({ type: 'set', address: '/record/snapshot', value: true }) },
      { label: 'Show Recordings', click: () => void shell.openPath(store.state.status.recordFolder) },
    ];
    return [
      ...(process.platform === 'darwin' ? [{ role: 'appMenu' as const }] : []),
      { label: 'File', submenu: file },
      { label: 'Edit', submenu: edit },
      { label: 'View', submenu: view },
      { label: 'Output', submenu: output },
      { role: 'help', submenu: [{ label: 'Keyboard Shortcuts (?)', click: inPage('shortcuts') }] },
    ];
  }

  let installed = '';
  function install(): void {
    const items = template();
    // Most changes of the settings, such as a corner being dragged, show nowhere in the menus.
    const look = JSON.stringify([items, store.state.settings.outputs[0]!.id]);
    if (look === installed || mixer.isDestroyed()) return;
    installed = look;
    const menu = Menu.buildFromTemplate(items);
    // Elsewhere, an application menu is put on every window, the output included.
    if (process.platform === 'darwin') Menu.setApplicationMenu(menu);
    else mixer.setMenu(menu);
  }
  Menu.setApplicationMenu(null);
  install();
  store.subscribe(({ state, before }) => state.settings !== before.settings && install());
}
