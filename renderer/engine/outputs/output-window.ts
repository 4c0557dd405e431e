/** One window on a projector. It is a child of this page, so a frame reaches it with no copy. */
import { squareTo } from '../../../app/model/homography';
import { sameSize } from '../../../app/model/math';
import type { ValuesOf } from '../../../app/model/params';
import { OUTPUT_NAME } from '../../../app/model/protocol';
import { CORNERS, type OUTPUT_PARAMS } from '../../../app/model/rig';
import { actAsScreen, OBJECT_FITS } from '../../screen';

export type OutputValues = ValuesOf<typeof OUTPUT_PARAMS>;

export interface OutputWindow {
  readonly window: Window;
  show(image: ImageBitmap, values: OutputValues): void;
  hide(hidden: boolean): void;
}

/** Gives nothing if the browser blocked the pop-up. */
export function openOutputWindow(id: number, inBrowser: boolean): OutputWindow | undefined {
  // The window of an engine that crashed may still be there, and must not be taken for this one.
  const name = `${OUTPUT_NAME}${id}-${performance.timeOrigin}`;
  const child = window.open('about:blank', name, 'popup,width=640,height=360');
  if (!child) return undefined;
  if (inBrowser) actAsScreen(child);
  const canvas = furnish(child.document, id);
  const context = canvas.getContext('bitmaprenderer', { alpha: false })!;

  return {
    window: child,
    hide: (hidden) => void (canvas.style.visibility = hidden ? 'hidden' : ''),
    show(image, values) {
      // A canvas is laid out by its own size, not by that of its bitmap.
      if (!sameSize(canvas, image)) Object.assign(canvas, { width: image.width, height: image.height });
      context.transferFromImageBitmap(image);
      // The compositor fits and pins the picture as it puts it on the screen, so neither costs a pass.
      canvas.style.objectFit = OBJECT_FITS[values.fit];
      canvas.style.transform = pinOf(values, child) ?? canvas.style.transform;
    },
  };
}

function furnish(page: Document, id: number): HTMLCanvasElement {
  page.title = id === 1 ? 'Moshdeck output' : `Moshdeck output ${id}`;
  Object.assign(page.documentElement.style, { background: '#000', cursor: 'none', overflow: 'hidden' });
  const canvas = page.createElement('canvas');
  Object.assign(canvas.style, {
    position: 'fixed',
    inset: '0',
    width: '100%',
    height: '100%',
    transformOrigin: '0 0',
  });
  page.body.replaceChildren(canvas);
  for (const type of ['contextmenu', 'dragover', 'drop'])
    page.addEventListener(type, (event) => event.preventDefault());
  return canvas;
}

/** Gives nothing while the corners cross, so the last good shape stays. */
function pinOf(values: OutputValues, { innerWidth: width, innerHeight: height }: Window): string | undefined {
  if (CORNERS.every(([name, x, y]) => values[`${name}-x`] === x && values[`${name}-y`] === y)) return 'none';
  const matrix = squareTo(
    CORNERS.map(([name]) => [values[`${name}-x`] * width, values[`${name}-y`] * height]),
  );
  if (!matrix) return undefined;
  const [a, b, c, d, e, f, g, h] = matrix;
  return `matrix3d(${[a, d, 0, g, b, e, 0, h, 0, 0, 1, 0, c, f, 0, 1].join()}) scale(${1 / width}, ${1 / height})`;
}
