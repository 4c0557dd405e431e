/** The frame round the output: which display it is on, full screen, and keeping that display awake. */
import {
  powerSaveBlocker,
  screen,
  type BrowserWindow,
  type BrowserWindowConstructorOptions,
  type Display,
} from 'electron';
import type { Host } from '../host/host';
import { SANDBOXED } from './security';

export const OUTPUT_OPTIONS: BrowserWindowConstructorOptions = {
  show: false,
  backgroundColor: '#000000',
  webPreferences: { ...SANDBOXED, offscreen: false, backgroundThrottling: false },
};

const MARGIN = 48;

/** Returns the function that takes charge of each output window as the engine opens it. */
export function manageOutputs(
  { store, director }: Host,
  mixer: BrowserWindow,
): (output: BrowserWindow) => void {
  let output: BrowserWindow | undefined;

  const chosenDisplay = (): Display | undefined =>
    screen.getAllDisplays().find(({ id }) => id === store.state.settings.display);
  const displayOf = (window: BrowserWindow): Display => screen.getDisplayMatching(window.getBounds());
  const setFullScreen = (fullScreen: boolean): void =>
    director.command({ type: 'settings', settings: { fullScreen } });

  function moveTo(window: BrowserWindow, { workArea }: Display): void {
    const { width, height } = window.getBounds();
    const spare = { x: workArea.width - width - MARGIN, y: workArea.height - height - MARGIN };
    window.setPosition(workArea.x + Math.max(0, spare.x), workArea.y + Math.max(0, spare.y));
  }

  function place(): void {
    if (!output) return;
    const { display, fullScreen } = store.state.settings;
    const chosen = chosenDisplay();
    if (chosen && chosen.id !== displayOf(output).id) {
      fill(output, false);
      moveTo(output, chosen);
    }
    // With its projector unplugged, a full-screen output would land on top of the mixer.
    fill(output, fullScreen && (display === null || chosen !== undefined));
    noteRefreshRate();
  }

  function noteRefreshRate(): void {
    if (output) store.update({ status: { refreshRate: displayOf(output).displayFrequency || 60 } });
  }

  store.subscribe(({ state, before }) => state.settings !== before.settings && place());
  screen.on('display-added', place).on('display-removed', place);

  return (window) => {
    output = window;
    const blocker = powerSaveBlocker.start('prevent-display-sleep');
    window.removeMenu();
    const elsewhere = screen.getAllDisplays().find(({ id }) => id !== displayOf(mixer).id);
    moveTo(window, chosenDisplay() ?? elsewhere ?? displayOf(mixer));
    window.showInactive();
    place();

    window.on('moved', noteRefreshRate);
    window.on('closed', () => {
      powerSaveBlocker.stop(blocker);
      if (output === window) output = undefined;
    });
    window.webContents.on('render-process-gone', () => window.destroy());
    window.webContents.on('before-input-event', (_, { type, key, isAutoRepeat }) => {
      if (type !== 'keyDown' || isAutoRepeat) return;
      if (key.toLowerCase() === 'f') setFullScreen(!store.state.settings.fullScreen);
      if (key === 'Escape') setFullScreen(false);
    });
  };
}

/** The usual full screen of macOS is a Space of its own, which animates and can blank the other displays. */
function fill(window: BrowserWindow, full: boolean): void {
  if (process.platform === 'darwin') window.setSimpleFullScreen(full);
  else if (window.isFullScreen() !== full) window.setFullScreen(full);
}
