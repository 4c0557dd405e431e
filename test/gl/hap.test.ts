import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { convertClip } from '../../app/host/convert';
import { NEEDS_CONVERSION } from '../../app/model/source';
import { openModule } from '../support/browser';
import { ffmpeg, newFolder, numberedClip, writeFile } from '../support/files';
import { colorAt, difference, near, numberOf, range } from '../support/pixels';
import { flatPng, swatchA, swatchB, useRig } from './rig';
import type { Rig, Take } from './rig-page';

declare const rig: Rig;

const { play, last, targetsLeft } = useRig();
const numbered = () => numberedClip('numbered hap.mov', 20, '-c:v hap -chunks 2');
const source = (values: object) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`/deck/a/source/${name}`, value]));
const numbers = async (take: Take) => (await play({ a: numbered(), fps: 30, ...take })).map(numberOf);
const hap = (options: string, picture = swatchA()) =>
  ffmpeg(`hap ${options}.mov`, ['-i', picture, ...`-c:v hap -format ${options}`.split(' ')]);

/** Against ffmpeg's own decoding. Graphics cards may round the colours within a block differently. */
async function expectAsFfmpeg(a: string, name: string, take: Take = {}) {
  const decoded = ffmpeg(`${name}.png`, ['-i', a, '-pix_fmt', 'rgba']);
  const shot = await last({ a, ...take });
  const { max, mean } = difference(shot, await last({ a: decoded, ...take }));
  expect(shot.problem).toBeUndefined();
  expect(max).toBeLessThanOrEqual(6);
  expect(mean).toBeLessThan(1);
}

/** A copy of a file, changed where the last box of this name begins. */
function patched(path: string, box: string, change: (bytes: Buffer, at: number) => unknown) {
  const bytes = readFileSync(path);
  change(bytes, bytes.lastIndexOf(box));
  return writeFile('patched.mov', bytes);
}

test.each(['hap', 'hap -compressor none', 'hap_alpha -chunks 3', 'hap_q', 'hap_q -chunks 4'])(
  '%s looks as ffmpeg decodes it',
  (options) => expectAsFfmpeg(hap(options), options),
);

test('alpha is premultiplied before the picture is scaled or mixed', () =>
  expectAsFfmpeg(hap('hap_alpha'), 'scaled', {
    b: swatchB(),
    size: [200, 50],
    set: { '/mixer/crossfade': 0.5 },
  }));

test('the spare pixels of a size that is no multiple of four are not shown', async () => {
  const a = patched(hap('hap_q'), 'HapY', (bytes, at) => bytes.writeUInt32BE((125 << 16) + 70, at + 28));
  await expectAsFfmpeg(a, 'odd', { size: [125, 70] });
});

test('HAP Q Alpha takes its alpha from a second texture', async () => {
  // ffmpeg cannot write it, so the frame is made here and put in the room of a raw one.
  const raw = '-f rawvideo -pix_fmt rgb24 -s 8x8 -i - -c:v rawvideo';
  const four = (block: number[]) => range(4).flatMap(() => block);
  const color = four([140, 140, 0, 0, 0, 0, 0, 0, 0, 0xa4, 0, 0xa4, 0, 0, 0, 0]);
  const alpha = four([255, 60, 0, 0, 0, 0x49, 0x92, 0x24]);
  const frame = Buffer.alloc(192);
  frame.set([104, 0, 0, 0x0d, 64, 0, 0, 0xaf, ...color, 32, 0, 0, 0xa1, ...alpha]);
  const a = patched(ffmpeg('room.mov', raw, frame), 'raw ', (bytes, at) => bytes.write('HapM', at));
  await expectAsFfmpeg(a, 'q alpha', { size: [64, 64] });
});

test('HAP R shows its BC7 blocks', async () => {
  // Mode 6, with both ends at one colour: seven bits for each of red, green, blue and alpha, twice.
  const ends = [24, 24, 64, 64, 96, 96, 127, 127].reduce(
    (bits, level, i) => bits | (BigInt(level) << BigInt(7 + 7 * i)),
    64n,
  );
  const frame = Buffer.alloc(48);
  frame.set([16, 0, 0, 0xac]);
  frame.writeBigUInt64LE(ends, 4);
  const room = ffmpeg('small room.mov', '-f rawvideo -pix_fmt rgb24 -s 4x4 -i - -c:v rawvideo', frame);
  const a = patched(room, 'raw ', (bytes, at) => bytes.write('Hap7', at));
  expect(colorAt(await last({ a }))).toEqual(near([48, 128, 192]));
});

test('a clip frees its texture and its worker, and asks to be converted where S3TC is missing', async () => {
  const { page, close } = await openModule('test/gl/rig-page.ts');
  onTestFinished(close);
  const leftBy = async (a: string) => {
    const gl = WebGL2RenderingContext.prototype;
    const upload = gl.compressedTexImage2D;
    const checks: (() => boolean)[] = [];
    gl.compressedTexImage2D = function (this: WebGL2RenderingContext, ...args: unknown[]) {
      const texture = this.getParameter(this.TEXTURE_BINDING_2D);
      checks.push(() => this.isTexture(texture));
      Reflect.apply(upload, this, args);
    };
    await rig.play({ a, frames: 6, fps: 30 });
    return checks.map((exists) => exists());
  };
  expect(await page.evaluate(leftBy, numbered())).toEqual([false]);
  await expect.poll(() => page.workers().length).toBe(0);

  await page.addInitScript(`{
    const gl = WebGL2RenderingContext.prototype, get = gl.getExtension;
    gl.getExtension = function (name) { return name.includes('s3tc') ? null : get.call(this, name); };
  }`);
  await page.reload();
  const [{ problem }] = await page.evaluate((a) => rig.play({ a }), numbered());
  expect(problem).toContain(`is HAP video, which cannot be decoded here. ${NEEDS_CONVERSION}`);
});

test('it loops, reverses, bounces and scrubs with no frame lost or doubled', async () => {
  expect(await numbers({ frames: 43 })).toEqual(range(43).map((index) => index % 20));
  expect(await numbers({ frames: 23, set: source({ reverse: true }) })).toEqual(
    range(23).map((index) => 19 - (index % 20)),
  );
  expect(await numbers({ frames: 9, set: source({ speed: 3 }) })).toEqual([0, 3, 6, 9, 12, 15, 18, 1, 4]);
  expect(await numbers({ frames: 9, set: source({ in: 0.25, out: 0.45, loop: 'bounce' }) })).toEqual([
    5, 6, 7, 8, 7, 6, 5, 6, 7,
  ]);
  const at = { 2: { set: source({ play: false }) }, 3: { set: source({ position: 0.7 }) } };
  expect(await numbers({ frames: 5, at })).toEqual([0, 1, 1, 14, 14]);
});

test('at a lowered quality it shows the same frames', async () => {
  expect(await numbers({ frames: 4, scale: 0.5 })).toEqual([0, 1, 2, 3]);
});

test('a paused frame comes back after a lost context, and nothing is kept afterwards', async () => {
  const before = await targetsLeft();
  const set = source({ play: false, position: 0.35 });
  expect(await numbers({ frames: 3, set, at: { 1: { loseContext: true } } })).toEqual([7, 7, 7]);
  expect(await targetsLeft()).toBeLessThanOrEqual(before);
});

test('the frames before a damaged one play, and the deck says where it is', async () => {
  const plain = numberedClip('plain hap.mov', 4, '-c:v hap -compressor none');
  const a = patched(plain, 'mdat', (bytes, at) => {
    const frameBytes = (bytes.readUInt32BE(at - 4) - 8) / 4;
    bytes[at + 4 + 3 * frameBytes + 3] = 0xbb;
  });
  const shots = await play({ a, fps: 30, frames: 4 });
  expect(shots.map(numberOf)).toEqual([0, 1, 2, 2]);
  expect(shots[3].problem).toMatch(/damaged frame at 0.10 s: its Snappy data is broken/);
});

test('a size that no graphics card takes is refused', async () => {
  const a = patched(hap('hap'), 'Hap1', (bytes, at) => bytes.writeUInt32BE(2 ** 32 - 1, at + 28));
  expect((await last({ a })).problem).toMatch(/is 65535×65535/);
});

test.each([
  ['ProRes.mov', '-c:v prores_ks', 255],
  ['ProRes 4444.mov', '-c:v prores_ks -pix_fmt yuva444p10le', 128],
  ['MPEG-2.ts', '-c:v mpeg2video -q:v 1 -frames:v 5', 255],
  ['Theora.ogv', '-c:v libtheora -q:v 10', 255],
  ['HAP Alpha.avi', '-c:v hap -format hap_alpha', 128],
])('%s asks to be converted, and its copy has its colour and alpha', async (name, options, alpha) => {
  const color = [0x30, 0x80, 0xc0];
  const a = ffmpeg(name, ['-loop', '1', '-t', '0.2', '-i', flatPng(...color, alpha), ...options.split(' ')]);
  expect((await last({ a })).problem?.slice(-NEEDS_CONVERSION.length)).toBe(NEEDS_CONVERSION);
  const copy = await convertClip(a, newFolder(), { onProgress() {}, signal: new AbortController().signal });
  const shown = color.map((level) => (level * alpha) / 255);
  expect(colorAt(await last({ a: copy }))).toEqual(near(shown, 4));
});
