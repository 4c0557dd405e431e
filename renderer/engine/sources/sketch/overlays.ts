/** Canvases over a sketch's picture: its own code, and whatever an extension draws. */
import type { Size } from '../../../../app/model/math';
import { step, type Picture, type Snippet } from '../../../../app/model/picture';
import type { Gpu } from '../../gl/gpu';
import type { Painter } from '../../gl/painter';
import { createSurface, type Surface } from '../surface';

type Canvas = HTMLCanvasElement | OffscreenCanvas;

export interface Overlays {
  over(picture: Picture, canvases: readonly Canvas[], code: string | undefined, painter: Painter): Picture;
  restore(): void;
  dispose(): void;
}

const OVER: Snippet = {
  name: 'sketch overlay',
  stage: 'combine',
  shader: 'vec4 effect(vec4 below, vec4 above) { return above + below * (1.0 - above.a); }',
};

const [FEWEST_ROWS, MOST_ROWS] = [26, 60];

function letter(code: string, { width, height }: Size): ImageBitmap {
  const context = new OffscreenCanvas(width, height).getContext('2d')!;
  const lines = code.replaceAll('\t', '  ').trimEnd().split(/\r?\n/).slice(0, MOST_ROWS);
  const row = height / (Math.max(FEWEST_ROWS, lines.length) + 2);
  Object.assign(context, { font: `${0.75 * row}px monospace`, textBaseline: 'middle' });
  lines.forEach((whole, index) => {
    const [line, top] = [whole.slice(0, 300), row * (index + 1)];
    if (!line.trim()) return;
    context.fillStyle = '#000b';
    context.fillRect(0.8 * row, top, context.measureText(line).width + 0.4 * row, row);
    context.fillStyle = '#fff';
    context.fillText(line, row, top + row / 2);
  });
  return context.canvas.transferToImageBitmap();
}

export function createOverlays(gpu: Gpu): Overlays {
  const text = createSurface(gpu);
  const layers: Surface[] = [];
  let lettered: string | undefined;

  return {
    over(picture, canvases, code, painter) {
      const shown = canvases
        .filter(({ width, height }) => width * height > 0)
        .map((canvas, index) => {
          const layer = (layers[index] ??= createSurface(gpu));
          // A frame shares the pixels of the canvas, where a bitmap would have to be waited for.
          layer.show(new VideoFrame(canvas, { timestamp: 0 }));
          return layer;
        });
      if (code !== undefined) {
        if (code !== lettered) text.show(letter((lettered = code), painter.frame.size));
        shown.push(text);
      }
      return shown.reduce((below, layer) => step(OVER, [below, layer.picture('stretch', painter)]), picture);
    },
    restore: () => [text, ...layers].forEach((layer) => layer.restore()),
    dispose: () => [text, ...layers].forEach((layer) => layer.dispose()),
  };
}
