import { clamp, smoothstep } from './math';

/** The canvas composite operations. */
export const OPERATIONS = [
  'screen',
  'lighter',
  'lighten',
  'color-dodge',
  'multiply',
  'darken',
  'color-burn',
  'overlay',
  'soft-light',
  'hard-light',
  'difference',
  'exclusion',
  'hue',
  'saturation',
  'color',
  'luminosity',
  'source-over',
  'source-in',
  'source-out',
  'source-atop',
  'destination-over',
  'destination-in',
  'destination-out',
  'destination-atop',
  'xor',
  'copy',
] as const;

export const BLENDS = ['dissolve', ...OPERATIONS] as const;
export type Operation = (typeof OPERATIONS)[number];
export type Blend = (typeof BLENDS)[number];

export const CURVES = ['linear', 'smooth', 'sharp', 'plateau', 'cut'] as const;
export type Curve = (typeof CURVES)[number];

/** Every curve keeps 0, 0.5 and 1 where they are, so the ends stay exactly A and B. */
export function applyCurve(curve: Curve, position: number): number {
  const offset = position - 0.5;
  switch (curve) {
    case 'linear':
      return position;
    case 'smooth':
      return smoothstep(position);
    case 'sharp':
      return clamp(0.5 + offset * 4, 0, 1);
    case 'plateau':
      return 0.5 + 4 * offset ** 3;
    case 'cut':
      return 0.5 + Math.sign(offset) / 2;
  }
}

/** How loud each deck is at a crossfade: both in full at the centre, as on a DJ mixer. */
export function soundLevels(fade: number): { a: number; b: number } {
  return { a: Math.min(1, 2 - 2 * fade), b: Math.min(1, 2 * fade) };
}
