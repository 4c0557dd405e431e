/**
 * The same pictures in Canvas 2D: the plain way, as other mixers draw them, or `tuned` to be as fast as
 * we can make it with no GPU. Each frame ends by reading a pixel, as the engine's do.
 */
import { createRandom } from '../../app/model/random';

export const [WIDTH, HEIGHT] = [1280, 720];
export const TILES = { count: 32, side: 160 };
export const BANDS = { count: 3, height: 30 };
/** What fits in the engine's 256 MB. */
export const HISTORY_FRAMES = 72;

const newContext = (options = {}) => new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d', options)!;
const finish = (context: OffscreenCanvasRenderingContext2D) => void context.getImageData(0, 0, 1, 1);

export function copyBaseline(still: ImageBitmap) {
  const output = newContext();
  output.globalCompositeOperation = 'copy';
  return () => {
    output.drawImage(still, 0, 0);
    finish(output);
  };
}

/** Tuned, the canvas is drawn by the browser's own CPU code rather than through GL. */
export function mixBaseline(a: ImageBitmap, b: ImageBitmap, tuned = false) {
  const output = newContext(tuned ? { willReadFrequently: true } : {});
  return (frame: number) => {
    output.clearRect(0, 0, WIDTH, HEIGHT);
    output.filter = `brightness(1.2) contrast(1.3) hue-rotate(${1 + (frame % 300)}deg) saturate(1.5)`;
    output.globalCompositeOperation = 'source-over';
    output.drawImage(a, 0, 0);
    output.globalCompositeOperation = 'overlay';
    output.drawImage(b, 0, 0);
    finish(output);
  };
}

/**
 * As in huff, the history is a ring of `ImageData`, and a past frame is put on one scratch canvas to be
 * cropped from. Tuned, only the part that is needed is put there.
 */
export function glitchBaseline(still: ImageBitmap, tuned = false) {
  const [source, layer, past, spare, output] = [
    newContext(),
    newContext(),
    newContext(),
    newContext(),
    newContext(),
  ];
  const ring: ImageData[] = [];
  const random = createRandom(1);

  function paste(age: number, alpha: number, x: number, y: number, width: number, height: number, shift = 0) {
    const frame = ring[Math.floor(age * (ring.length - 1))];
    if (tuned) past.putImageData(frame, 0, 0, x, y, width, height);
    else past.putImageData(frame, 0, 0);
    layer.globalAlpha = alpha;
    layer.drawImage(past.canvas, x, y, width, height, x + shift, y, width, height);
  }

  return () => {
    source.drawImage(still, 0, 0);
    ring.unshift(source.getImageData(0, 0, WIDTH, HEIGHT));
    ring.length = Math.min(ring.length, HISTORY_FRAMES);

    Object.assign(layer, { globalCompositeOperation: 'destination-out', globalAlpha: 0.026 }).fillRect(
      0,
      0,
      WIDTH,
      HEIGHT,
    );
    layer.globalCompositeOperation = 'source-over';
    paste(0.25, 0.65, 0, 0, WIDTH, HEIGHT);
    paste(0.5, 0.325, 0, 0, WIDTH, HEIGHT);
    for (let band = 0; band < BANDS.count; band++) {
      paste(random(), 0.86, 0, Math.floor(random() * (HEIGHT - BANDS.height)), WIDTH, BANDS.height, 40);
    }
    for (let tile = 0; tile < TILES.count; tile++) {
      const [x, y] = [Math.floor(random() * 8) * TILES.side, Math.floor(random() * 4) * TILES.side];
      paste(random(), 1, x, y, TILES.side, TILES.side);
    }

    Object.assign(spare, { globalCompositeOperation: 'copy' }).drawImage(layer.canvas, 0, 0);
    layer.clearRect(0, 0, WIDTH, HEIGHT);
    layer.globalAlpha = 0.97;
    layer.setTransform(
      new DOMMatrix()
        .translate(WIDTH / 2, HEIGHT / 2)
        .rotate(0.2)
        .scale(1.01),
    );
    layer.drawImage(spare.canvas, -WIDTH / 2, -HEIGHT / 2);
    layer.resetTransform();

    output.drawImage(source.canvas, 0, 0);
    output.drawImage(layer.canvas, 0, 0);
    finish(output);
  };
}
