/** Sound and controllers, laid out as VEDA's shaders read them. */
import type { Hands } from '../../../../app/model/hands';
import type { Inputs, Texture } from '../../description';

function grey(pixels: Uint8Array | Float32Array, height = 1): Texture {
  return { from: 'data', width: pixels.length / height, height, channels: 1, pixels, filter: 'nearest' };
}

/** VEDA's runs up to 22 kHz, twice as far as the analysis does. */
function spectrum(bins: Uint8Array): Texture {
  const pixels = new Uint8Array(2 * bins.length);
  pixels.set(bins);
  return grey(pixels);
}

/** A column for each status byte and a row for each second byte. The values are not scaled. */
function midi({ midi: latest }: Hands): Texture {
  const pixels = new Uint8Array(latest.length);
  for (let at = 0x80 * 128; at < latest.length; at++) pixels[256 * (at & 127) + (at >> 7)] = latest[at]!;
  return grey(pixels, 128);
}

function gamepad({ gamepad: { buttons, axes } }: Hands): Texture {
  const levels = [...buttons.subarray(0, 128), ...axes.subarray(0, 128)];
  return grey(
    Uint8Array.from(levels, (level) => Math.round(255 * level)),
    2,
  );
}

const CONTROLLERS = new Map<string, (hands: Hands) => Texture>([
  ['midi', midi],
  ['gamepad', gamepad],
  ['note', ({ notes }) => grey(notes.map((velocity) => 2 * velocity))],
  ['key', ({ keys }) => grey(keys.down.map((down) => 255 * down))],
]);

const OTHERS = new Map<string, (inputs: Inputs) => Texture>([
  ['spectrum', ({ music }) => spectrum(music.heard.spectrum)],
  ['samples', ({ music }) => grey(music.heard.waveform.slice())],
  ['camera', () => ({ from: 'camera' })],
]);

export const isOsc = (name: string): boolean => name.startsWith('osc_');
export const isController = (name: string): boolean => CONTROLLERS.has(name) || isOsc(name);

/** /foo/bar fills `osc_foo_bar`, one pixel to a number. */
function osc(name: string, hands: Hands): Texture {
  const [, numbers] = [...hands.osc].find(([address]) => `osc${address.replaceAll('/', '_')}` === name) ?? [];
  return grey(Float32Array.from(numbers?.length ? numbers : [0]));
}

/** What fills the sampler of this name, if it is one of VEDA's own. */
export function liveTexture(name: string): ((inputs: Inputs) => Texture) | undefined {
  if (isOsc(name)) return ({ hands }) => osc(name, hands);
  const controller = CONTROLLERS.get(name);
  return controller ? ({ hands }) => controller(hands) : OTHERS.get(name);
}

/** The root mean square of the latest samples. */
export function volume({ music: { heard } }: Inputs): number {
  const squares = heard.waveform.reduce((sum, sample) => sum + (sample / 128 - 1) ** 2, 0);
  return Math.sqrt(squares / heard.waveform.length);
}
