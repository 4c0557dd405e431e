/** What a sampler shows when the shader's host would have been told on its command line. */
import { BINS } from '../../../../app/model/audio/features';
import { choice } from '../../../../app/model/params';
import { hash } from '../../../../app/model/random';
import { paramName } from '../../controls';
import type { Inputs, Texture } from '../../description';
import { folderOf, resolvePath } from '../../paths';
import type { Feed } from './feeds';
import type { Variable } from './stages';

const NOISE_SIDE = 256;
let noisePixels: Uint8Array | undefined;

function noise(): Texture {
  noisePixels ??= Uint8Array.from({ length: 4 * NOISE_SIDE ** 2 }, (_, at) => hash(1, at));
  return { from: 'data', width: NOISE_SIDE, height: NOISE_SIDE, channels: 4, pixels: noisePixels };
}

/** One row: the spectrum in red, the waveform in green, and its distance from silence in blue. */
function sound({ music: { heard } }: Inputs): Texture {
  const pixels = new Uint8Array(4 * BINS);
  heard.waveform.forEach((sample, at) => {
    pixels.set([heard.spectrum[at]!, sample, 127 + Math.abs(sample - 128), 255], 4 * at);
  });
  return { from: 'data', width: BINS, height: 1, channels: 4, pixels };
}

const PICTURES = {
  'other-deck': (): Texture => ({ from: 'input', index: 0 }),
  camera: (): Texture => ({ from: 'camera' }),
  noise,
  sound,
};

export const isRemote = (path: string): boolean => /^[a-z]{2,}:\/\//i.test(path);

type Picture = keyof typeof PICTURES;

function chosenPicture(uniform: string, wrap?: Texture['wrap']): Feed {
  const param = paramName(uniform);
  const initial = /noise|rand/i.test(uniform)
    ? 'noise'
    : /audio|sound|fft|spectrum/i.test(uniform)
      ? 'sound'
      : 'other-deck';
  const help = `What ${param} shows. With nothing on the other deck, that is a test picture`;
  return {
    params: { [param]: choice(Object.keys(PICTURES) as Picture[], { initial, help }) },
    value(inputs) {
      const picture = inputs.values[param] as Picture;
      return { ...PICTURES[picture](inputs), wrap: picture === 'noise' ? 'repeat' : wrap };
    },
  };
}

/** A file by its absolute path. An address on the web is never fetched. */
export function namedPicture(uniform: string, path: string, wrap?: Texture['wrap']): Feed {
  if (!isRemote(path)) return { value: () => ({ from: 'file', path, wrap }) };
  const note = `${uniform} is at ${path}, and nothing is fetched, so it has a stand-in. Save the file and give its path.`;
  return { ...chosenPicture(uniform, wrap), note };
}

const PICTURE_FILE = /^["']?([^"']+?\.(?:png|jpe?g|gif|webp|avif|bmp|svg|mp4|m4v|mov|webm|mkv|ogv))["']?$/i;

/** The file that a sampler's comment names, or else a choice. */
export function pictureFeed(
  { name, type, length, written }: Variable,
  wrap?: Texture['wrap'],
): Feed | undefined {
  if (type !== 'sampler2D' || length !== undefined) return undefined;
  const path = PICTURE_FILE.exec(written?.remark?.trim() ?? '')?.[1];
  const file = written?.origin?.file;
  if (path === undefined || file === undefined) return chosenPicture(name, wrap);
  return namedPicture(name, isRemote(path) ? path : resolvePath(folderOf(file), path), wrap);
}
