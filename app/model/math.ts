export interface Size {
  readonly width: number;
  readonly height: number;
}

export const TAU = 2 * Math.PI;

export const clamp = (x: number, min: number, max: number): number => Math.min(max, Math.max(min, x));

export const lerp = (from: number, to: number, t: number): number => from + (to - from) * t;

/** The remainder that is never negative. */
export const wrap = (x: number, period: number): number => ((x % period) + period) % period;

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export const smoothstep = (t: number): number => t * t * (3 - 2 * t);

export const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

export function scaleSize({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}
