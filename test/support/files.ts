import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';

const FOLDER = process.env.MOSHDECK_TEST_FOLDER!;

export const newFolder = () => mkdtempSync(join(FOLDER, 'case '));

export function writeFile(name: string, content: string | Uint8Array, folder = newFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const showText = (show: object) => JSON.stringify({ format: 'moshdeck-show', version: 1, ...show });

/** Makes a file with ffmpeg, once for the whole run. Two tests may use one name for different files. */
export function ffmpeg(name: string, args: string | string[], input?: Uint8Array) {
  const list = typeof args === 'string' ? args.split(' ') : args;
  const recipe = createHash('sha1')
    .update(list.join(' '))
    .update(input ?? '');
  const folder = join(FOLDER, recipe.digest('hex').slice(0, 12));
  const path = join(folder, name);
  mkdirSync(folder, { recursive: true });
  if (!existsSync(path)) execFileSync('ffmpeg', ['-v', 'error', ...list, path], { input });
  return path;
}

export const ENCODERS = {
  h264: '-c:v libx264 -pix_fmt yuv420p -g 12 -bf 2',
  vp8: '-c:v libvpx -pix_fmt yuv420p -g 12 -b:v 1M',
  vp9: '-c:v libvpx-vp9 -pix_fmt yuv420p -g 12',
  av1: '-c:v libaom-av1 -pix_fmt yuv420p -g 12 -cpu-used 8',
};

/** A clip whose frames carry their numbers as eight black or white stripes, lowest bit on the left. */
export function numberedClip(name: string, frames: number, encoder = ENCODERS.h264, rate = '30') {
  const [width, height] = [128, 72];
  const raw = Uint8Array.from({ length: frames * width * height }, (_, at) => {
    const frame = Math.floor(at / (width * height));
    return 255 * ((frame >> ((at % width) >> 4)) & 1);
  });
  return ffmpeg(name, `-f rawvideo -pix_fmt gray -s ${width}x${height} -r ${rate} -i - ${encoder}`, raw);
}

const TRUE_COLORS =
  '-vf scale=out_color_matrix=bt709 -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1';

export const solidClip = (color: string, extension = 'mp4') =>
  ffmpeg(
    `${color}.${extension}`,
    `-f lavfi -i color=${color}:s=160x90:r=30:d=1 ${TRUE_COLORS} ${extension === 'mp4' ? ENCODERS.h264 : ENCODERS.vp9}`,
  );

export function pngFile(
  name: string,
  width: number,
  height: number,
  color: (x: number, y: number) => number[],
) {
  const png = new PNG({ width, height });
  for (let at = 0; at < width * height; at++) {
    const [red, green, blue, alpha = 255] = color(at % width, Math.floor(at / width));
    png.data.set([red, green, blue, alpha], 4 * at);
  }
  return writeFile(name, PNG.sync.write(png));
}

export const [RED, GREEN, BLUE, WHITE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
  [0, 0, 0],
];

/** Red and green on top, blue and white below. */
export const quartersPng = (width = 64, height = 36) =>
  pngFile(
    'quarters.png',
    width,
    height,
    (x, y) => [RED, GREEN, BLUE, WHITE][+(x >= width / 2) + 2 * +(y >= height / 2)],
  );

export const solidJpeg = (color: string) =>
  ffmpeg(`${color}.jpg`, `-f lavfi -i color=${color}:s=160x90 -frames:v 1`);

/** A red picture with a tone of 1000 Hz. */
export const toneClip = () =>
  ffmpeg('tone.webm', `-f lavfi -i color=red:s=64x36:d=2 -f lavfi -i sine=f=1000:d=2 ${TRUE_COLORS}`);
