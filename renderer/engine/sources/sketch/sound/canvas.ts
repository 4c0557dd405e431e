/** liv3c0der's `LC`: small helpers for `draw`. */
import { clamp, type Size } from '../../../../../app/model/math';

/** Sketches read the size from the context itself. */
export type Paper = OffscreenCanvasRenderingContext2D & { width: number; height: number };

export function createPaper({ width, height }: Size): Paper {
  const context = new OffscreenCanvas(width, height).getContext('2d')!;
  return Object.assign(context, { width, height, font: "bold 200px 'Courier New', monospace" });
}

export const CANVAS_HELPERS = {
  clamp,
  hsla: (hue: number, saturation: number, lightness: number, alpha = 1): string =>
    `hsla(${hue % 360},${saturation}%,${lightness}%,${alpha})`,
  cls: (paper: Paper): void => paper.clearRect(0, 0, paper.width, paper.height),
  centerText(paper: Paper, text: string): void {
    const { textAlign } = paper;
    Object.assign(paper, { textAlign: 'center', textBaseline: 'middle' });
    paper.fillText(text, paper.width / 2, paper.height / 2, paper.width);
    paper.textAlign = textAlign;
  },
};
