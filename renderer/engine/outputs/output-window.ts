/** The projector's window. It is a child of this page, so a frame reaches it with no copy. */
import { OUTPUT_NAME } from '../../../app/model/protocol';

export interface OutputWindow {
  /** False if the browser blocked the pop-up. */
  open(): boolean;
  close(): void;
  /** Undefined while it is closed. */
  readonly window: Window | undefined;
  /** Hands over the canvas's picture, and leaves the canvas empty. */
  show(canvas: OffscreenCanvas): void;
}

export function createOutputWindow(inBrowser: boolean): OutputWindow {
  let child: { window: Window; context: ImageBitmapRenderingContext } | undefined;
  const alive = (): typeof child => (child?.window.closed ? (child = undefined) : child);
  addEventListener('pagehide', () => alive()?.window.close());

  return {
    open() {
      if (alive()) return true;
      const opened = window.open('about:blank', OUTPUT_NAME, 'popup,width=640,height=360');
      if (!opened) return false;
      child = {
        window: opened,
        context: furnish(opened.document).getContext('bitmaprenderer', { alpha: false })!,
      };
      if (inBrowser) standInForDesktop(opened);
      return true;
    },
    close: () => alive()?.window.close(),
    get window() {
      return alive()?.window;
    },
    show: (canvas) => alive()?.context.transferFromImageBitmap(canvas.transferToImageBitmap()),
  };
}

function furnish(page: Document): HTMLCanvasElement {
  page.title = 'Moshdeck output';
  Object.assign(page.documentElement.style, { background: '#000', cursor: 'none', overflow: 'hidden' });
  const canvas = page.createElement('canvas');
  Object.assign(canvas.style, {
    position: 'fixed',
    inset: '0',
    width: '100%',
    height: '100%',
    objectFit: 'contain',
  });
  page.body.replaceChildren(canvas);
  for (const type of ['contextmenu', 'dragover', 'drop']) {
    page.addEventListener(type, (event) => event.preventDefault());
  }
  return canvas;
}

/** Full screen and keeping the display awake, which in the desktop app the main process does. */
function standInForDesktop({ document: page, navigator }: Window): void {
  const toggle = (): void =>
    void (page.fullscreenElement ? page.exitFullscreen() : page.documentElement.requestFullscreen());
  page.addEventListener('keydown', ({ key }) => key.toLowerCase() === 'f' && toggle());
  page.addEventListener('dblclick', toggle);

  const stayAwake = (): void => void navigator.wakeLock?.request('screen').catch(() => {});
  page.addEventListener('visibilitychange', stayAwake);
  stayAwake();
}
