/** What a layer shows before it is placed: one of the drawings, or any other source. */
import { scaleSize, type Size } from '../../../../app/model/math';
import type { Params } from '../../../../app/model/params';
import type { Step } from '../../../../app/model/picture';
import { within } from '../../../../app/model/scene/declare';
import type { Look } from '../../../../app/model/scene/layer-params';
import type { Drawing } from '../../../../app/model/scene/scene';
import { valuesAt, type Values } from '../../../../app/model/show';
import type { SourceRef } from '../../../../app/model/source';
import { sourceParams } from '../../../../app/model/table';
import { STAGE_HEIGHT } from '../../../../app/model/visual';
import { fitted, type Content } from '../../../../shaders/layers/place';
import { createPainter, type Painter } from '../../gl/painter';
import { loadSource } from '../load';
import type { Feed, Loading, Moment, Source } from '../source';
import { playVisual } from '../visual';

/** Each method takes the values of the whole layer. */
export interface Filling {
  /** What the layer has under `source/`. */
  readonly params?: Params;
  readonly source?: Source;
  /** True if it may look different now, even with the same values. */
  advance(delta: number, values: Values, moment: Moment): boolean;
  content(values: Values, painter: Painter, feed: Feed): Content;
  fire?(name: string, values: Values): void;
  restore(): void;
  dispose(): void;
}

export function fillWithDrawing(drawing: Drawing, { gpu }: Loading, font?: string): Filling {
  const source = playVisual({ ...drawing.visual, name: `layer ${drawing.visual.name}` }, gpu);
  return {
    advance(delta, values, moment) {
      if (!drawing.still) source.advance(delta, { ...values, music: 1 }, moment);
      return !drawing.still;
    },
    content(values, painter, feed) {
      const picture = source.picture(font ? { ...values, font } : values, painter, feed);
      // Worked out where it lands, a drawing is sharp at any scale.
      return {
        picture: picture.kind === 'step' ? { ...picture, costly: false } : picture,
        box: drawing.box?.(values, (picture as Step).uniforms),
      };
    },
    restore: () => source.restore?.(),
    dispose: () => source.dispose(),
  };
}

/** Halved until a smooth read skips no texel at the height that it is shown at. */
function neededSize(own: Size, shownHeight: number): Size {
  return scaleSize(own, 2 ** -Math.max(0, Math.floor(Math.log2(own.height / Math.max(shownHeight, 1)))));
}

export async function fillWithSource(ref: SourceRef, loading: Loading): Promise<Filling> {
  const { gpu, catalog, live } = loading;
  const fixed = sourceParams(catalog, ref);
  const values = { ...valuesAt({}, '', fixed), ...loading.valuesOf(fixed) };
  const source = await loadSource(ref, { ...loading, values, previous: undefined });
  const fits = 'fit' in fixed;
  const others = Object.fromEntries(Object.entries(fixed).filter(([name]) => name !== 'fit'));
  const valuesOf = (layer: Values, fit = 'stretch'): Values => ({
    ...within('source', layer),
    ...(fits && { fit }),
  });

  return {
    source,
    get params() {
      return source.declaration?.params ?? others;
    },
    advance(delta, layer, moment) {
      source.advance(delta, valuesOf(layer), moment);
      return !source.still;
    },
    content(layer, painter, feed) {
      const { fit, scale, sampling } = layer as Look;
      const [{ frame }, own] = [painter, source.size];
      if (!own)
        return { picture: source.picture(valuesOf(layer, fit === 'none' ? 'contain' : fit), painter, feed) };
      // In a frame of its own shape, nothing is cropped or resampled before the layer places it.
      const extent = fitted(own, fit, frame.size);
      const shown = (extent[1] * scale * frame.drawSize.height) / STAGE_HEIGHT;
      const drawSize = sampling === 'nearest' ? own : neededSize(own, shown);
      const inner = createPainter(gpu.programs, gpu.pool, { ...frame, size: own, drawSize }, !live);
      return { picture: inner.draw(source.picture(valuesOf(layer), inner, feed)), extent };
    },
    fire: (name, layer) => source.fire?.(name, valuesOf(layer)),
    restore: () => source.restore?.(),
    dispose: () => source.dispose(),
  };
}
