import { BrowserWindow } from 'electron';
import type { Host } from '../host/host';
import { OUTPUT_NAME } from '../model/protocol';
import { manageOutputs, OUTPUT_OPTIONS } from './output-window';
import { keepLoaded } from './revive';
import { SANDBOXED } from './security';

/** The engine's window is never seen. It is offscreen because only such a window can share GPU textures. */
export function openEngine(host: Host, mixer: BrowserWindow): BrowserWindow {
  const engine = new BrowserWindow({
    show: false,
    width: 16,
    height: 16,
    webPreferences: {
      ...SANDBOXED,
      offscreen: true,
      backgroundThrottling: false,
      autoplayPolicy: 'no-user-gesture-required',
    },
  });
  const adopt = manageOutputs(host, mixer);
  engine.webContents.setWindowOpenHandler(({ url, frameName }) =>
    url === 'about:blank' && frameName === OUTPUT_NAME
      ? { action: 'allow', overrideBrowserWindowOptions: OUTPUT_OPTIONS }
      : { action: 'deny' },
  );
  engine.webContents.on('did-create-window', adopt);
  keepLoaded(engine, host.engineUrl);
  return engine;
}
