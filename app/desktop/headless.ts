/** Electron as a browser with no window, for the command line. Its last argument is the page to open. */
import { app, BrowserWindow } from 'electron';
import { Socket } from 'node:net';
import { SANDBOXED } from './security';

/** The command holds this pipe open for as long as it lives. */
const LIFELINE = 3;

app.setPath('userData', app.commandLine.getSwitchValue('user-data-dir'));
app.dock?.hide();
if (process.platform !== 'win32') new Socket({ fd: LIFELINE }).on('close', () => app.exit(0)).resume();

void app.whenReady().then(() => {
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...SANDBOXED, offscreen: true, backgroundThrottling: false },
  });
  window.webContents.on('render-process-gone', () => app.exit(1));
  return window.loadURL(process.argv.at(-1)!);
});
