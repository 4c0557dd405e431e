/** All that the mixer page is given beyond what a browser has. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHOOSE_CHANNEL, MENU_CHANNEL, type DesktopBridge, type PageAction } from '../model/desktop-bridge';

const bridge: DesktopBridge<File> = {
  // Before `webUtils`, Electron put the path on the file itself.
  pathOf: (file) => webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path,
  choose: (request) => ipcRenderer.invoke(CHOOSE_CHANNEL, request),
  onMenu: (listener) => void ipcRenderer.on(MENU_CHANNEL, (_, action: PageAction) => listener(action)),
};

contextBridge.exposeInMainWorld('desktop', bridge);
