import { BrowserWindow, nativeTheme, screen } from 'electron';
import { join } from 'node:path';
import type { Host } from '../host/host';
import { keepLoaded } from './revive';
import { SANDBOXED } from './security';

export function openMixer({ mixerUrl, log }: Host): BrowserWindow {
  nativeTheme.themeSource = 'dark';
  const room = screen.getPrimaryDisplay().workAreaSize;
  const mixer = new BrowserWindow({
    title: 'Moshdeck',
    width: Math.min(1600, room.width),
    height: Math.min(960, room.height),
    minWidth: 960,
    minHeight: 600,
    backgroundColor: '#0e0f13',
    webPreferences: { ...SANDBOXED, preload: join(__dirname, 'preload.cjs') },
  });
  keepLoaded(mixer, mixerUrl, (fault) => log(`The mixer ${fault}, and was started again.`));
  return mixer;
}
