/** The frame round each output: which display it is on, full screen, and keeping that display awake. */
import {
  powerSaveBlocker,
  screen,
  type BrowserWindow,
  type BrowserWindowConstructorOptions,
  type Display,
} from 'electron';
import type { Host } from '../host/host';
import { findDisplay, type Output } from '../model/settings';
import { listDisplays } from './devices';
import { SANDBOXED } from './security';

export const OUTPUT_OPTIONS: BrowserWindowConstructorOptions = {
  show: false,
  transparent: false,
  frame: true,
  backgroundColor: '#000000',
  webPreferences: { ...SANDBOXED, offscreen: false, backgroundThrottling: false },
};

const MARGIN = 48;
const SHARE_BESIDE_MIXER = 0.28;
/** Time for a new window to have filled its display. */
const HANDOVER_MS = 500;

const displayOf = (window: BrowserWindow): Display => screen.getDisplayMatching(window.getBounds());

/** Returns the function that takes charge of each output window as the engine opens it. */
export function manageOutputs(
  { store, director }: Host,
  mixer: BrowserWindow,
): (id: number, window: BrowserWindow) => void {
  const windows = new Map<number, BrowserWindow>();
  const outputOf = (id: number): Output | undefined =>
    store.state.settings.outputs.find((output) => output.id === id);

  function place(id: number, window: BrowserWindow): void {
    const { display = null, fullScreen = false } = outputOf(id) ?? {};
    const chosen = findDisplay(listDisplays(), display)?.display;
    if (chosen && chosen.id !== displayOf(window).id) {
      fill(window, false);
      moveTo(window, chosen, id);
    }
    // With its projector unplugged, a full-screen output would land on top of the mixer.
    fill(window, fullScreen && (display === null || chosen !== undefined));
  }

  function placeAll(): void {
    for (const [id, window] of windows) place(id, window);
    noteRefreshRate();
  }

  function firstDisplayFor(id: number): Display {
    const chosen = findDisplay(listDisplays(), outputOf(id)?.display ?? null)?.display;
    const elsewhere = screen.getAllDisplays().find((display) => display.id !== displayOf(mixer).id);
    return chosen ?? elsewhere ?? displayOf(mixer);
  }

  function noteRefreshRate(): void {
    const [first] = windows.values();
    if (first) store.update({ status: { refreshRate: displayOf(first).displayFrequency || 60 } });
  }

  /** An output that goes full screen on a projector stays with that projector from then on. */
  function rememberDisplays(): void {
    for (const [id, window] of windows) {
      const on = listDisplays().find((display) => display.id === displayOf(window).id);
      if (!on || on.id === displayOf(mixer).id || !outputOf(id)?.fullScreen || outputOf(id)?.display)
        continue;
      director.command({
        type: 'place-output',
        output: id,
        placement: { display: { id: on.id, label: on.label } },
      });
    }
  }

  store.subscribe(({ state, before }) => {
    if (state.settings.outputs === before.settings.outputs) return;
    rememberDisplays();
    placeAll();
  });
  screen
    .on('display-added', placeAll)
    .on('display-removed', placeAll)
    .on('display-metrics-changed', placeAll);

  return (id, window) => {
    const before = windows.get(id);
    windows.set(id, window);
    const blocker = powerSaveBlocker.start('prevent-display-sleep');
    window.removeMenu();
    if (before) takeOver(window, before);
    else {
      const display = firstDisplayFor(id);
      if (display.id === displayOf(mixer).id) shrink(window, display);
      moveTo(window, display, id);
    }
    window.showInactive();
    placeAll();

    window.on('moved', noteRefreshRate);
    window.on('closed', () => {
      powerSaveBlocker.stop(blocker);
      if (windows.get(id) === window) windows.delete(id);
    });
    // It stays, black, until the next engine has a window, so that the crowd never sees the desktop.
    window.webContents.on('render-process-gone', () => window.setTitle('Waiting for the engine'));
    window.webContents.on('before-input-event', (_, { type, key, isAutoRepeat }) => {
      const output = outputOf(id);
      if (!output || type !== 'keyDown' || isAutoRepeat || !['f', 'F', 'Escape'].includes(key)) return;
      director.command({
        type: 'place-output',
        output: id,
        placement: { fullScreen: key !== 'Escape' && !output.fullScreen },
      });
    });
  };
}

function takeOver(window: BrowserWindow, before: BrowserWindow): void {
  window.setBounds(before.getNormalBounds());
  setTimeout(() => before.destroy(), HANDOVER_MS);
}

/** On the mixer's own display, an output must leave the crossfader and Freeze in sight. */
function shrink(window: BrowserWindow, { workArea }: Display): void {
  const sixteenths = Math.floor((SHARE_BESIDE_MIXER * workArea.width) / 16);
  if (16 * sixteenths < window.getContentBounds().width)
    window.setContentSize(16 * sixteenths, 9 * sixteenths);
}

/** To the bottom right, each output a little further in than the one before. */
function moveTo(window: BrowserWindow, { workArea }: Display, id: number): void {
  const { width, height } = window.getBounds();
  const spare = { x: workArea.width - width - MARGIN * id, y: workArea.height - height - MARGIN * id };
  window.setPosition(workArea.x + Math.max(0, spare.x), workArea.y + Math.max(0, spare.y));
}

/** The usual full screen of macOS is a Space of its own, which animates and can blank the other displays. */
function fill(window: BrowserWindow, full: boolean): void {
  if (process.platform === 'darwin') window.setSimpleFullScreen(full);
  else if (window.isFullScreen() !== full) window.setFullScreen(full);
}
