/** The kinds of HAP, and the compressed textures that their frames hold. */
import type { Size } from '../../../../../app/model/math';

const S3TC = 'WEBGL_compressed_texture_s3tc';

/** `code` is the low half of a section's type, and `bytes` the size of a block of 4×4 pixels. */
export const FORMATS = {
  rgb: { code: 0xb, bytes: 8, extension: S3TC, glFormat: 0x83f0 },
  rgba: { code: 0xe, bytes: 16, extension: S3TC, glFormat: 0x83f3 },
  ycocg: { code: 0xf, bytes: 16, extension: S3TC, glFormat: 0x83f3 },
  bc7: { code: 0xc, bytes: 16, extension: 'EXT_texture_compression_bptc', glFormat: 0x8e8c },
  alpha: { code: 0x1, bytes: 8, extension: 'EXT_texture_compression_rgtc', glFormat: 0x8dbb },
} as const;

export type Format = keyof typeof FORMATS;

export interface Variant {
  readonly name: string;
  /** The textures of each frame, colour first. */
  readonly formats: readonly Format[];
}

/** By the four letters that name the codec in a file. */
export const VARIANTS: ReadonlyMap<unknown, Variant> = new Map([
  ['Hap1', { name: 'HAP', formats: ['rgb'] }],
  ['Hap5', { name: 'HAP Alpha', formats: ['rgba'] }],
  ['HapY', { name: 'HAP Q', formats: ['ycocg'] }],
  ['HapM', { name: 'HAP Q Alpha', formats: ['ycocg', 'alpha'] }],
  ['Hap7', { name: 'HAP R', formats: ['bc7'] }],
]);

/** What every frame of a clip has in common. */
export interface Layout extends Size {
  readonly formats: readonly Format[];
}

/** A picture is stored in whole blocks, with spare pixels to its right and below it. */
export const padded = ({ width, height }: Size): Size => ({
  width: 4 * Math.ceil(width / 4),
  height: 4 * Math.ceil(height / 4),
});

export function textureBytes(format: Format, size: Size): number {
  const { width, height } = padded(size);
  return (FORMATS[format].bytes * width * height) / 16;
}
