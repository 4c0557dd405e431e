import type { BrowserWindow } from 'electron';

const DELAY_MS = 300;

/** Loads a page, and again whenever its process dies. The host has the state, so nothing is lost. */
export function keepLoaded(window: BrowserWindow, url: string): void {
  window.loadURL(url).catch(() => {}); // It only fails when the app is quitting.
  window.webContents.on('render-process-gone', () => {
    setTimeout(() => window.isDestroyed() || window.webContents.reload(), DELAY_MS);
  });
}
