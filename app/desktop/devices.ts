import { desktopCapturer, screen } from 'electron';
import type { Store } from '../host/store';
import { messageOf } from '../model/errors';

/** Keeps the lists of displays, and of screens and windows to capture, up to date. */
export function watchDevices(store: Store): void {
  function listDisplays(): void {
    const displays = screen.getAllDisplays().map(({ id, label, size }, index) => ({
      id,
      label: `${label || `Display ${index + 1}`} (${size.width}×${size.height})`,
    }));
    store.update({ status: { displays } });
  }
  listDisplays();
  screen
    .on('display-added', listDisplays)
    .on('display-removed', listDisplays)
    .on('display-metrics-changed', listDisplays);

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
