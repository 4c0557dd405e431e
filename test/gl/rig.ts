import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { openModule } from '../support/browser';
import { pngFile } from '../support/files';
import type { Drawing, Rig, Take } from './rig-page';

declare const rig: Rig;

const decode = <Shot extends { data: string }>(shot: Shot) => ({
  ...shot,
  data: new Uint8Array(Buffer.from(shot.data, 'base64')),
});

/** The engine in Chromium, for the tests of one file. Any GL error or leaked frame fails the test. */
export function useRig() {
  let opened: Awaited<ReturnType<typeof openModule>>;
  beforeAll(async () => void (opened = await openModule('test/gl/rig-page.ts')));
  afterEach(() => expect(opened.complaints.splice(0)).toEqual([]));
  afterAll(() => opened.close());

  const play = async (take: Take) => (await opened.page.evaluate((it) => rig.play(it), take)).map(decode);
  return {
    play,
    last: async (take: Take) => (await play(take)).at(-1)!,
    canvas2d: async (...drawings: Drawing[]) =>
      decode(await opened.page.evaluate((it) => rig.canvas2d(it), drawings)),
    targetsLeft: () => opened.page.evaluate(() => rig.targetsLeft()),
  };
}

/** The values that switch an effect on. */
export const fx = (name: string, values: Record<string, string | number | boolean> = {}, chain = '/deck/a') =>
  Object.fromEntries(
    Object.entries({ on: true, ...values }).map(([key, value]) => [`${chain}/fx/${name}/${key}`, value]),
  );

/** Two pictures that between them pair many colours, with an opaque, a thin and an empty part each. */
export const swatchA = () =>
  pngFile('a.png', 128, 72, (x, y) => [
    2 * x,
    3.5 * y,
    255 - ((5 * x + 3 * y) % 256),
    x < 80 ? 255 : x < 112 ? 170 : 0,
  ]);
export const swatchB = () =>
  pngFile('b.png', 128, 72, (x, y) => [
    (7 * y + 3 * x) % 256,
    255 - 2 * x,
    (11 * y) % 256,
    y < 44 ? 255 : y < 62 ? 119 : 0,
  ]);

/** Red gives the column and green the row, so a pixel tells where it came from. */
export const mapPng = () => pngFile('map.png', 128, 72, (x, y) => [2 * x, 3 * y, 0]);
export const flatPng = (...color: number[]) => pngFile('flat.png', 128, 72, () => color);
/** A white square of 16 pixels in the middle. */
export const dotPng = (around = [0, 0, 0, 255]) =>
  pngFile('dot.png', 128, 72, (x, y) =>
    Math.abs(x - 63.5) < 8 && Math.abs(y - 35.5) < 8 ? [255, 255, 255] : around,
  );
