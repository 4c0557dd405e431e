import { BrowserWindow } from 'electron';
import type { Host } from '../host/host';
import { OUTPUT_NAME } from '../model/protocol';
import { manageOutputs, OUTPUT_OPTIONS } from './output-window';
import { keepLoaded } from './revive';
import { SANDBOXED } from './security';
import { IDLE_SIZE, OFFSCREEN, sharePaints } from './share';

/** The engine's window is never seen. It is offscreen because only such a window can share GPU textures. */
export function openEngine(host: Host, mixer: BrowserWindow): BrowserWindow {
  const engine = new BrowserWindow({
    show: false,
    ...IDLE_SIZE,
    frame: false,
    transparent: true,
    enableLargerThanScreen: true,
    webPreferences: {
      ...SANDBOXED,
      offscreen: OFFSCREEN,
      backgroundThrottling: false,
      autoplayPolicy: 'no-user-gesture-required',
    },
  });
  const adopt = manageOutputs(host, mixer);
  engine.webContents.setWindowOpenHandler(({ url, frameName }) =>
    url === 'about:blank' && frameName.startsWith(OUTPUT_NAME)
      ? { action: 'allow', outlivesOpener: true, overrideBrowserWindowOptions: OUTPUT_OPTIONS }
      : { action: 'deny' },
  );
  engine.webContents.on('did-create-window', (window, { frameName }) =>
    adopt(parseInt(frameName.slice(OUTPUT_NAME.length)), window),
  );
  sharePaints(host, engine);
  host.referee.restartEngine = keepLoaded(engine, host.engineUrl, host.referee.engineFailed);
  return engine;
}
