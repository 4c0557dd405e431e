/** `hydra.helpers`. Channels run from 0 to 255, hues to 360, and saturation and lightness to 100. */
import { clamp, TAU, wrap } from '../../../../app/model/math';

interface Rgb {
  r: number;
  g: number;
  b: number;
}

export function hexToRgb(hex: string): Rgb | null {
  if (!/^#?[\da-f]{6}$/i.test(hex)) return null;
  const bits = parseInt(hex.slice(-6), 16);
  return { r: bits >> 16, g: (bits >> 8) & 255, b: bits & 255 };
}

function rgbToHsl(r: number, g: number, b: number): [number, number, number] {
  const [most, least] = [Math.max(r, g, b), Math.min(r, g, b)];
  const chroma = most - least;
  const lightness = (most + least) / 510;
  if (chroma === 0) return [0, 0, 100 * lightness];
  const sixths = most === r ? (g - b) / chroma : most === g ? 2 + (b - r) / chroma : 4 + (r - g) / chroma;
  return [wrap(60 * sixths, 360), chroma / 2.55 / (1 - Math.abs(2 * lightness - 1)), 100 * lightness];
}

function hslToRgb(hue: number, saturation: number, lightness: number): Rgb {
  const chroma = (saturation / 100) * (100 - Math.abs(2 * lightness - 100));
  function channel(peak: number): number {
    const away = Math.abs(wrap(hue - peak + 180, 360) - 180);
    return 2.55 * (lightness + chroma * (clamp(2 - away / 60, 0, 1) - 0.5));
  }
  return { r: channel(0), g: channel(120), b: channel(240) };
}

function nudge(input: HTMLInputElement, direction: number): void {
  input.value = String(Number(input.value) + direction * (Number(input.step) || 1));
  input.dispatchEvent(new Event('input', { bubbles: true }));
}

export const HELPERS = {
  hexToRgb,
  rgbToHsl,
  hslToRgb,
  hueShift(r: number, g: number, b: number, degrees: number): Rgb {
    const [hue, saturation, lightness] = rgbToHsl(r, g, b);
    return hslToRgb(hue + degrees, saturation, lightness);
  },
  /** A wave whose height and period are both `size`. */
  sine: (count: number, size: number): number => (size / 2) * (1 + Math.cos((TAU * count) / size)),
  formatValue: (value: number, digits: number): string => Number(value).toFixed(digits),
  incrementRangeInput: (input: HTMLInputElement): void => nudge(input, 1),
  decrementRangeInput: (input: HTMLInputElement): void => nudge(input, -1),
};
