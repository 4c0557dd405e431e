/** A sheet of 16 by 16 letters in ASCII order: coverage in red, its gradient in green and blue, distance in alpha. */
import { clamp } from '../../../app/model/math';

/** Strokes, each a run of x and y digits on a grid 5 wide and 9 high, whose baseline is at 2. */
// prettier-ignore
const STROKES: Readonly<Record<string, string>> = {
  '!': '2824 2222', '"': '1816 3836', '#': '1218 3238 0444 0646', $: '47170615354433 3303 2821', '%': '0248 0707 4343',
  '&': '421617283704031222 2244', "'": '2826', '(': '38161432', ')': '18363412', '*': '2723 0644 0446', '+': '2723 0545',
  ',': '2211', '-': '0545', '.': '2222', '/': '0248', 0: '183847433212030718 1337', 1: '172822 1232',
  2: '07183847460242', 3: '07183847463525 354443321203', 4: '32380444', 5: '480805354443321203', 6: '38180703123243443505',
  7: '084812', 8: '15060718384746351504031232434435', 9: '12324347381807061545', ':': '2626 2323', ';': '2626 2312',
  '<': '470543', '=': '0646 0444', '>': '074503', '?': '07183847462524 2222', '@': '3436161444473818070312 1242',
  A: '022842 1434', B: '02083847463505 3544433202', C: '4738180703123243', D: '02083847433202', E: '48080242 0535',
  F: '480802 0535', G: '47381807031232434525', H: '0802 4842 0545', I: '1838 2822 1232', J: '4843321203',
  K: '0802 4804 1542', L: '080242', M: '0208254842', N: '02084248', O: '183847433212030718', P: '02083847463505',
  Q: '183847433212030718 2441', R: '02083847463505 2542', S: '473818070615354443321203', T: '0848 2822',
  U: '080312324348', V: '082248', W: '0812253248', X: '0842 4802', Y: '082548 2522', Z: '08480242', '[': '38181232',
  '\\': '0842', ']': '18383212', '^': '062846', _: '0141', '`': '1827', '{': '38272615242332', '|': '2821',
  '}': '18272635242312', '~': '05163445',
};

export const FONT_SIZE = 1024;
const CELL = FONT_SIZE / 16;
const HALF_WEIGHT = 0.035;

type Point = readonly [number, number];

/** In cells, with y down. Small letters are capitals at two thirds of the height. */
function segmentsOf(letter: string): (readonly [Point, Point])[] {
  const height = /[a-z]/.test(letter) ? 0.06 : 0.09;
  return (STROKES[letter.toUpperCase()]?.split(' ') ?? []).flatMap((stroke) => {
    const points = stroke
      .match(/../g)!
      .map(([x, y]): Point => [0.5 + (Number(x) - 2) * 0.08, 0.76 - (Number(y) - 2) * height]);
    return points.slice(1).map((point, index) => [points[index]!, point] as const);
  });
}

function drawLetter(pixels: Uint8Array, code: number): void {
  const segments = code < 128 ? segmentsOf(String.fromCharCode(code)) : [];
  for (let row = 0; row < CELL; row++) {
    for (let column = 0; column < CELL; column++) {
      const [x, y] = [(column + 0.5) / CELL, (row + 0.5) / CELL];
      let [nearest, awayX, awayY] = [0.5, 0, 0];
      for (const [[ax, ay], [bx, by]] of segments) {
        const [dx, dy] = [bx - ax, by - ay];
        const along = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0, 1);
        const [ox, oy] = [x - ax - along * dx, y - ay - along * dy];
        const distance = Math.sqrt(ox * ox + oy * oy) || 1e-6;
        if (distance < nearest) [nearest, awayX, awayY] = [distance, ox / distance, oy / distance];
      }
      const outside = nearest - HALF_WEIGHT;
      const at = 4 * (((code >> 4) * CELL + row) * FONT_SIZE + (code & 15) * CELL + column);
      pixels[at] = 255 * clamp(0.5 - outside * CELL, 0, 1);
      pixels[at + 1] = 127.5 * (1 + awayX);
      pixels[at + 2] = 127.5 * (1 + awayY);
      pixels[at + 3] = 255 * (0.5 + outside);
    }
  }
}

/** Top row first. */
export function fontPixels(): Uint8Array {
  const pixels = new Uint8Array(4 * FONT_SIZE * FONT_SIZE);
  for (let code = 0; code < 256; code++) drawLetter(pixels, code);
  return pixels;
}
