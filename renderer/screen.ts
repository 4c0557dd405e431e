/** What a window that shows only a picture needs from a browser. */
import type { Fit } from '../app/model/media-params';

export const OBJECT_FITS: Record<Fit, string> = { cover: 'cover', contain: 'contain', stretch: 'fill' };

/** F or a double-click toggles full screen, and the display stays awake. */
export function actAsScreen({ document: page, navigator }: Window): void {
  const toggle = (): void =>
    void (page.fullscreenElement ? page.exitFullscreen() : page.documentElement.requestFullscreen());
  page.addEventListener('keydown', ({ key }) => key.toLowerCase() === 'f' && toggle());
  page.addEventListener('dblclick', toggle);

  const stayAwake = (): void => void navigator.wakeLock?.request('screen').catch(() => {});
  page.addEventListener('visibilitychange', stayAwake);
  stayAwake();
}

/** Decodes one picture at a time. Of those that come meanwhile, only the newest waits. */
export function decodeNewest(show: (image: ImageBitmap) => void): (encoded: Blob) => void {
  let waiting: Blob | undefined;
  let decoding = false;

  async function drain(): Promise<void> {
    decoding = true;
    while (waiting) {
      const encoded = waiting;
      waiting = undefined;
      // A damaged frame leaves the one before it showing.
      await createImageBitmap(encoded).then(show, () => {});
    }
    decoding = false;
  }

  return (encoded) => {
    waiting = encoded;
    if (!decoding) void drain();
  };
}
