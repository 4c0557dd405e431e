import type { BrowserWindow } from 'electron';
import type { EngineFault } from '../host/referee';

type OnFault = (fault: EngineFault) => void;

const DELAY_MS = 300;
const PING_MS = 1000;
/** Counted in pings rather than by the clock, so that a laptop's sleep is no hang. */
const MOST_MISSED = 8;

/**
 * Loads a page, and again whenever its process dies or hangs. The host has the state, so nothing is lost.
 * Returns a way to restart it for some other fault.
 */
export function keepLoaded(window: BrowserWindow, url: string, onFault: OnFault): OnFault {
  const page = window.webContents;
  /** Pings since the one that is still unanswered. */
  let missed: number | undefined;
  let loaded = false;
  let killedFor: EngineFault | undefined;

  function restart(fault: EngineFault): void {
    killedFor = fault;
    page.forcefullyCrashRenderer();
  }

  const timer = setInterval(() => {
    // A breakpoint is no hang.
    if (!loaded || page.isDevToolsOpened()) return;
    if (missed === undefined) {
      missed = 0;
      const answered = (): void => void (missed = undefined);
      page.executeJavaScript('0').then(answered, answered);
    } else if (++missed === MOST_MISSED) restart('hung');
  }, PING_MS);

  window.on('closed', () => clearInterval(timer));
  page.on('did-start-loading', () => (missed = undefined));
  page.on('did-finish-load', () => ([loaded, missed] = [true, undefined]));
  page.on('render-process-gone', () => {
    onFault(killedFor ?? 'crashed');
    [loaded, killedFor] = [false, undefined];
    setTimeout(() => window.isDestroyed() || page.reload(), DELAY_MS);
  });
  window.loadURL(url).catch(() => {}); // It only fails when the app is quitting.
  return restart;
}
