import { desktopCapturer, screen } from 'electron';
import type { Store } from '../host/store';
import { messageOf } from '../model/errors';
import type { Display } from '../model/settings';

export function listDisplays(): (Display & { display: Electron.Display })[] {
  return screen.getAllDisplays().map((display, index) => ({
    id: display.id,
    label: display.label || `Display ${index + 1}`,
    display,
  }));
}

/** Keeps the lists of displays, and of screens and windows to capture, up to date. */
export function watchDevices(store: Store): void {
  const report = (): void =>
    store.update({ status: { displays: listDisplays().map(({ id, label }) => ({ id, label })) } });
  report();
  screen.on('display-added', report).on('display-removed', report).on('display-metrics-changed', report);

  // Some systems ask for permission when screens are listed, so that waits until the user wants one.
  store.subscribe(({ signals }) => {
    if (!signals.some((signal) => signal.type === 'find-devices' && signal.kind === 'screen')) return;
    desktopCapturer.getSources({ types: ['screen', 'window'], thumbnailSize: { width: 0, height: 0 } }).then(
      (found) =>
        store.update({
          status: { screens: found.map(({ id, name }) => ({ id, label: name.slice(0, 200) })) },
        }),
      (error: unknown) => store.notify(`Screens cannot be listed: ${messageOf(error)}`),
    );
  });
}
