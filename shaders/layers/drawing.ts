import {
  color,
  range,
  type ColorParam,
  type Params,
  type RangeParam,
  type ValuesOf,
} from '../../app/model/params';
import type { Uniforms } from '../../app/model/picture';
import type { Drawing } from '../../app/model/scene/scene';
import type { Visual } from '../../app/model/visual';
import { withHelpers } from '../visuals/shared';

interface Definition<P extends Params> extends Omit<Visual<P>, 'stage'> {
  readonly still: boolean;
  box?(values: ValuesOf<P>, uniforms: Uniforms): readonly [number, number];
}

export function defineDrawing<P extends Params>({ still, box, ...visual }: Definition<P>): Drawing {
  return {
    still,
    box,
    visual: { ...visual, stage: 'sample', shader: withHelpers(visual.shader) },
  } as Drawing;
}

/** A drawing is given the values of its whole layer, and so can be as fine as the layer's scale needs. */
export const scaleOf = (values: ValuesOf<Params>): number => Math.max(Number(values.scale), 1e-4);

export const pixels = (max: number, initial: number, help: string): RangeParam =>
  range(0, max, { initial, unit: 'px', taper: 2, help });

export const twoColors = (first: string, second: string): Record<'color' | 'color2', ColorParam> => ({
  color: color('#18c8ff', { label: 'Colour', help: first }),
  color2: color('#ff2a8a', { label: 'Colour 2', help: second }),
});
