import { Menu, shell, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { DEMO_SHOWS } from '../../presets/shows';
import type { ShowCommand } from '../host/director';
import type { Host } from '../host/host';
import { MENU_CHANNEL, type PageAction } from '../model/desktop-bridge';
import { messageOf } from '../model/errors';
import { labelOf } from '../model/params';
import { THEMES } from '../model/settings';
import { chainName, DECKS, type DeckId } from '../model/show';
import { choosePaths } from './dialogs';

const SEPARATOR: Item = { type: 'separator' };

export function installMenu({ store, director }: Host, mixer: BrowserWindow): void {
  const run = (command: ShowCommand) => (): void => {
    try {
      director.command(command);
    } catch (error) {
      store.notify(messageOf(error));
    }
  };
  const inPage = (action: PageAction) => (): void => mixer.webContents.send(MENU_CHANNEL, action);

  const loadDeck = (deck: DeckId) => async (): Promise<void> => {
    const [path] = await choosePaths({ kind: 'sources', title: `Load ${chainName(deck)}` });
    if (path) director.command({ type: 'open', deck, path });
  };

  function template(): Item[] {
    const { settings } = store.state;
    const file: Item[] = [
      { label: 'New Show', click: run({ type: 'new-show', demo: false }) },
      {
        label: 'Demo Shows',
        submenu: DEMO_SHOWS.map(({ name }) => ({
          label: name,
          click: run({ type: 'new-show', demo: true, name }),
        })),
      },
      { label: 'Open…', accelerator: 'CmdOrCtrl+O', registerAccelerator: false, click: inPage('open-show') },
      {
        label: 'Open Recent',
        enabled: settings.recent.length > 0,
        submenu: settings.recent.map(({ path }) => ({
          label: path.replaceAll('&', '&&'),
          click: run({ type: 'open', deck: 'master', path }),
        })),
      },
      { label: 'Save', accelerator: 'CmdOrCtrl+S', registerAccelerator: false, click: inPage('save') },
      {
        label: 'Save As…',
        accelerator: 'CmdOrCtrl+Shift+S',
        registerAccelerator: false,
        click: inPage('save-as'),
      },
      { label: 'Collect with Its Media…', click: inPage('collect') },
      { label: 'Find Missing Media…', click: inPage('relink') },
      SEPARATOR,
      ...DECKS.map((deck, index) => ({
        label: `Load ${chainName(deck)}…`,
        accelerator: `CmdOrCtrl+${index + 1}`,
        click: loadDeck(deck),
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
