import { smoothstep } from './math';

/** Each takes 0 to 0 and 1 to 1. */
export const EASINGS = {
  linear: (t: number): number => t,
  'ease-in': (t: number): number => t * t,
  'ease-out': (t: number): number => t * (2 - t),
  'ease-in-out': smoothstep,
  sqrt: Math.sqrt,
  step: (t: number): number => Number(t >= 0.5),
};

export type Easing = keyof typeof EASINGS;
export const EASING_NAMES = Object.keys(EASINGS) as Easing[];
