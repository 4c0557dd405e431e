/** Passes what the engine's offscreen window paints to the publisher. */
import type { BrowserWindow, NativeImage, OffscreenSharedTexture } from 'electron';
import type { Host } from '../host/host';
import type { Outlet } from '../host/sharing';
import { RENDER_PARAMS } from '../model/controls';
import { valuesAt } from '../model/show';

/** With sharing off, the window is too small to cost anything, and nothing on it changes. */
export const IDLE_SIZE = { width: 16, height: 16 };

/** On Linux, shared textures come out black or not at all on too many drivers. */
export const OFFSCREEN = { useSharedTexture: process.platform !== 'linux', deviceScaleFactor: 1 };

export function sharePaints({ store, sharing }: Host, engine: BrowserWindow): void {
  const { webContents } = engine;
  let applied = '';
  let capturing = false;

  function fitWindow(): void {
    const { width, height, fps } = valuesAt(store.state.show.values, '/render', RENDER_PARAMS);
    const size = sharing.mix ? { width, height } : IDLE_SIZE;
    const wanted = JSON.stringify([size, fps]);
    if (wanted === applied || engine.isDestroyed()) return;
    applied = wanted;
    engine.setContentSize(size.width, size.height);
    webContents.setFrameRate(Math.max(fps, 60));
  }
  fitWindow();
  store.subscribe(fitWindow);

  /** A window that is handed textures gets no bitmaps, so one has to be asked for. */
  function captureInstead(): void {
    if (capturing) return;
    capturing = true;
    webContents
      .capturePage()
      .then(
        (image) => sharing.mix && publishImage(sharing.mix, image),
        () => {},
      )
      .finally(() => (capturing = false));
  }

  webContents.on('paint', ({ texture }, _, image) => {
    const outlet = sharing.mix;
    if (outlet && texture && publishTexture(outlet, texture)) return;
    texture?.release();
    if (outlet && image.isEmpty()) captureInstead();
    else if (outlet) publishImage(outlet, image);
  });
}

/** True if the outlet has taken the texture, and will release it. */
function publishTexture(outlet: Outlet, texture: OffscreenSharedTexture): boolean {
  const { handle, pixelFormat, visibleRect } = texture.textureInfo;
  const native = handle.ntHandle ?? handle.ioSurface;
  if (!native || outlet.texturesFail || (pixelFormat !== 'bgra' && pixelFormat !== 'rgba')) return false;
  try {
    outlet.texture(native, visibleRect, pixelFormat, () => texture.release());
    return true;
  } catch {
    return false;
  }
}

function publishImage(outlet: Outlet, image: NativeImage): void {
  const pixels = image.toBitmap();
  if (pixels.length === 0) return;
  // A size is given in points, which on a scaled display are not pixels.
  const points = image.getSize();
  const width = Math.round(Math.sqrt(((pixels.length / 4) * points.width) / points.height));
  const height = pixels.length / 4 / width;
  if (Number.isInteger(height) && Math.max(width, height) <= RENDER_PARAMS.width.max)
    outlet.bitmap(pixels, { width, height }, 'bgra');
}
