/** Generated pictures that stand in for Shadertoy's stock textures, which may not be passed on. */
import { clamp, lerp, smoothstep, wrap } from '../../../app/model/math';
import { createRandom } from '../../../app/model/random';
import type { TextureContent, TextureShape } from '../description';
import { FONT_SIZE, fontPixels } from './font';

type Data = Extract<TextureContent, { from: 'data' }>;
type Rgb = readonly [number, number, number];

function randomBytes(count: number, seed: number): Uint8Array {
  const random = createRandom(seed);
  return new Uint8Array(count).map(() => 256 * random());
}

const square = (size: number, channels: 1 | 4, pixels: Uint8Array): Data => ({
  from: 'data',
  width: size,
  height: size,
  channels,
  pixels,
});

/** Green and alpha repeat red and blue at (37, 17), so one look-up gives two layers of 3D noise. */
function colorNoise(size: number): Data {
  const pixels = randomBytes(4 * size * size, size);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const [to, from] = [4 * (y * size + x), 4 * (wrap(y - 17, size) * size + wrap(x - 37, size))];
      pixels[to + 1] = pixels[from]!;
      pixels[to + 3] = pixels[from + 2]!;
    }
  }
  return square(size, 4, pixels);
}

/** A low-discrepancy sequence is even in level and has little low frequency, which is what dithering needs. */
function blueNoise(): Data {
  const jitter = randomBytes(4 * 1024 * 1024, 5);
  const pixels = jitter.map((byte, index) => {
    const [channel, x, y] = [index & 3, (index >> 2) & 1023, index >> 12];
    const [u, v] = channel & 1 ? [y, x] : [x, y];
    return 256 * (0.7548776662 * (channel & 2 ? 1024 - u : u) + 0.569840291 * v) + byte / 8;
  });
  return square(1024, 4, pixels);
}

function bayer(): Data {
  const pixels = new Uint8Array(64).map((_, index) => {
    const [x, y] = [index & 7, index >> 3];
    return 4 * [0, 1, 2].reduce((rank, bit) => 4 * rank + 2 * (((x ^ y) >> bit) & 1) + ((y >> bit) & 1), 0);
  });
  return square(8, 1, pixels);
}

/** Fractal noise from 0 to 1 that repeats at whole numbers. */
function createClouds(seed: number): (x: number, y: number) => number {
  const lattice = randomBytes(128 * 128, seed);
  return (x, y) => {
    let sum = 0;
    for (let cells = 4, weight = 0.37; cells <= 128; cells *= 2, weight *= 0.66) {
      const [u, v, mask] = [x * cells, y * cells, cells - 1];
      const [left, top] = [Math.floor(u), Math.floor(v)];
      const [s, upper, lower] = [smoothstep(u - left), (top & mask) << 7, ((top + 1) & mask) << 7];
      const above = lerp(lattice[upper + (left & mask)]!, lattice[upper + ((left + 1) & mask)]!, s);
      const below = lerp(lattice[lower + (left & mask)]!, lattice[lower + ((left + 1) & mask)]!, s);
      sum += weight * lerp(above, below, smoothstep(v - top));
    }
    return clamp((sum / 255 - 0.5) * 2 + 0.5, 0, 1);
  };
}

const blend = (a: Rgb, b: Rgb, t: number): Rgb => [
  lerp(a[0], b[0], t),
  lerp(a[1], b[1], t),
  lerp(a[2], b[2], t),
];

function paint(size: number, layers: number, colorAt: (x: number, y: number, layer: number) => Rgb): Data {
  const pixels = new Uint8Array(4 * size * size * layers).fill(255);
  for (let index = 0; index < size * size * layers; index++) {
    const row = Math.floor(index / size);
    const rgb = colorAt(((index % size) + 0.5) / size, ((row % size) + 0.5) / size, Math.floor(row / size));
    for (let channel = 0; channel < 3; channel++) pixels[4 * index + channel] = rgb[channel]!;
  }
  return square(size, 4, pixels);
}

function surface(seed: number, dark: Rgb, light: Rgb, grain = 0): Data {
  const clouds = createClouds(seed);
  return paint(512, 1, (x, y) => {
    const level = clouds(x, y);
    return blend(dark, light, grain ? 0.5 * level + 0.5 * wrap(grain * y + 2 * level, 1) : level);
  });
}

/** Sky, sun and hills. Height runs from -1 to 1, and the picture repeats at whole turns. */
function createLandscape(): (turn: number, height: number) => Rgb {
  const clouds = createClouds(11);
  return (turn, height) => {
    const level = clouds(turn, height);
    if (height < 0.35 * (clouds(turn, 0.3) - 0.6)) return blend([20, 35, 25], [150, 135, 70], level);
    if (Math.hypot(3 * (turn - 0.65), height - 0.45) < 0.12) return [255, 245, 215];
    const sky = blend([250, 175, 115], [40, 100, 200], Math.sqrt(clamp(height, 0, 1)));
    return blend(sky, [245, 240, 240], clamp(2.5 * (level - 0.55), 0, 1));
  };
}

function photo(): Data {
  const landscape = createLandscape();
  return paint(512, 1, (x, y) => landscape(0.25 + 0.6 * x, 1 - 1.7 * y));
}

function cube(): Data {
  const landscape = createLandscape();
  const faces = paint(128, 6, (u, v, face) => {
    const [s, t] = [2 * u - 1, 2 * v - 1];
    // prettier-ignore
    const [x, y, z] = ([[1, -t, -s], [-1, -t, s], [s, 1, t], [s, -1, -t], [s, -t, 1], [-s, -t, -1]] as const)[face]!;
    return landscape(Math.atan2(z, x) / (2 * Math.PI) + 0.5, y / Math.hypot(x, y, z));
  });
  return { ...faces, shape: 'cube' };
}

const volume = (channels: 1 | 4): Data => ({
  ...square(32, channels, randomBytes(channels * 32 ** 3, 7)),
  shape: '3d',
  depth: 32,
});

/** Like a picture file, each has its top row first. */
const MAKERS = {
  picture: photo,
  noise: () => colorNoise(256),
  'small noise': () => colorNoise(64),
  'grey noise': () => square(256, 1, randomBytes(256 * 256, 1)),
  'small grey noise': () => square(64, 1, randomBytes(64 * 64, 2)),
  'blue noise': blueNoise,
  bayer,
  font: () => square(FONT_SIZE, 4, fontPixels()),
  stone: () => surface(3, [45, 42, 40], [200, 195, 180]),
  rust: () => surface(4, [55, 30, 20], [210, 145, 90]),
  moss: () => surface(5, [25, 35, 20], [160, 170, 110]),
  wood: () => surface(6, [70, 35, 15], [205, 145, 80], 9),
  sky: cube,
  volume: () => volume(4),
  'grey volume': () => volume(1),
};

export type StandIn = keyof typeof MAKERS;

const shapeOf = (name: StandIn): TextureShape =>
  name === 'sky' ? 'cube' : name.endsWith('volume') ? '3d' : '2d';

export const standInsOf = (shape: TextureShape): StandIn[] =>
  (Object.keys(MAKERS) as StandIn[]).filter((name) => shapeOf(name) === shape);

function flipped(data: Data): Data {
  const stride = data.width * data.channels;
  const pixels = new Uint8Array(data.pixels.length);
  for (let row = 0; row < data.height; row++) {
    pixels.set(data.pixels.subarray(row * stride, (row + 1) * stride), (data.height - 1 - row) * stride);
  }
  return { ...data, pixels };
}

const made = new Map<string, Data>();

/** Made on first use, and then the same array each time, so that it is uploaded once. */
export function standIn(name: StandIn, upsideDown = false): Data {
  const flips = !upsideDown && shapeOf(name) === '2d';
  const key = `${name} ${flips}`;
  if (!made.has(key)) made.set(key, flips ? flipped(standIn(name, true)) : MAKERS[name]());
  return made.get(key)!;
}

/** The site has named each by a number, a code, a file's hash and, long ago, a short file name. */
const STOCK: readonly (readonly [StandIn, string])[] = [
  ['noise', '30 Xsf3zn f735bee5 tex16'],
  ['small noise', '16 XdXGzn 3083c722 tex11'],
  ['grey noise', '17 4sf3Rr 0c7bf5fe tex12'],
  ['small grey noise', '15 4dXGzn 0a405623 tex10'],
  ['blue noise', '14854 XsBSR3 cb49c003'],
  ['bayer', '28 Xdf3zn 85a6d686 tex15'],
  ['font', '49 4dXGzr 08b42b43'],
  ['stone', '1 10eb4fe0 tex00 8 52d2a8f5 tex07 47 ad56fba9 46 79520a3d 45 3871e838'],
  ['rust', '2 cd4c518b tex01 3 95b90082 tex02 9 bd646477 tex08 10 92d7758c tex09'],
  ['moss', '4 e6e5631c tex03 48 8979352a'],
  ['wood', '6 1f7dca9c tex05 7 fb918796 tex06'],
  ['picture', '5 8de3a392 tex04 14 cbcbb5a6 tex14'],
  ['grey volume', '39 27012b4e'],
  ['volume', '40 aea6b99d'],
];

/** The file's name counts before the id. */
export function stockStandIn(fileName: string, id = ''): StandIn | undefined {
  const known = (key = '') => STOCK.find(([, keys]) => keys.split(' ').includes(key))?.[0];
  return known(/^(tex\d\d|[\da-f]{8}(?=[\da-f]{56}))/.exec(fileName)?.[0]) ?? known(id);
}
