/** Loads what a scene's layers show, all at once. If one fails, none is left behind. */
import { looseValue } from '../../../../app/model/declared';
import { InputError, messageOf } from '../../../../app/model/errors';
import { fileName } from '../../../../app/model/file-names';
import type { Param, Params, Value } from '../../../../app/model/params';
import { prefixed, within } from '../../../../app/model/scene/declare';
import { fault } from '../../../../app/model/scene/entry';
import { everyLayer, MAX_DEPTH, type SceneLayer } from '../../../../app/model/scene/scene';
import { isLive } from '../../../../app/model/source';
import { vocabulary } from '../../../../shaders/layers/vocabulary';
import { NOTHING } from '../../../../shaders/lib/blend';
import type { Loading } from '../source';
import { fillWithDrawing, fillWithSource, type Filling } from './content';
import { loadFont } from './files';

export interface SceneLoading extends Loading {
  /** The scenes that are being loaded, each as a layer of the one before. */
  readonly trail?: readonly string[];
  /** Shared by them all, since scenes in scenes multiply. */
  readonly budget?: { layers: number };
}

const MAX_LAYERS_IN_ALL = 1000;

const EMPTY: Filling = {
  advance: () => false,
  content: () => ({ picture: NOTHING }),
  restore() {},
  dispose() {},
};

/** A render and a check open no device. */
export const isLeftOut = ({ source }: SceneLayer, { live }: Loading): boolean => !live && isLive(source);

/** A program reads its values while it loads, before the layer can be declared. */
function valuesWhileLoading({ name, given }: SceneLayer, loading: Loading): Loading['valuesOf'] {
  return (params) => {
    const started = Object.entries(params).map(([key, param]) => {
      const initial = looseValue(key, param, given.get(`source/${key}`)?.value as Value | undefined);
      return [key, { ...param, initial } as Param];
    });
    const prefix = `${name}/source`;
    return within(prefix, loading.valuesOf(prefixed(prefix, Object.fromEntries(started) as Params)));
  };
}

async function open(layer: SceneLayer, loading: SceneLoading): Promise<Filling> {
  const { source, fontFile } = layer;
  const { trail = [] } = loading;
  if (source?.kind === 'scene' && trail.includes(source.path))
    throw new InputError(
      `These scenes hold each other in a circle: ${[...trail, source.path].map(fileName).join(' → ')}.`,
    );
  if (source?.kind === 'scene' && trail.length >= MAX_DEPTH)
    throw new InputError(`Scenes may be at most ${MAX_DEPTH} deep in each other.`);
  if (isLeftOut(layer, loading)) return { ...EMPTY, params: {} };
  if (source) return fillWithSource(source, { ...loading, valuesOf: valuesWhileLoading(layer, loading) });

  const font = fontFile === undefined ? undefined : await loadFont(fontFile, loading);
  const filling = fillWithDrawing(vocabulary.drawings.get(layer.type)!, loading, font?.family);
  return {
    ...filling,
    dispose() {
      filling.dispose();
      if (font) document.fonts.delete(font);
    },
  };
}

/** By the layer's name. Groups have none. */
export async function openFillings(
  layers: readonly SceneLayer[],
  loading: SceneLoading,
): Promise<Map<string, Filling>> {
  const leaves = everyLayer(layers).filter(({ type }) => type !== 'group');
  const { budget = { layers: MAX_LAYERS_IN_ALL } } = loading;
  if ((budget.layers -= leaves.length) < 0)
    throw new InputError(`With the scenes in it, a scene may have ${MAX_LAYERS_IN_ALL} layers.`);

  const results = await Promise.allSettled(leaves.map((layer) => open(layer, { ...loading, budget })));
  const fillings = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  const failed = results.findIndex(({ status }) => status === 'rejected');
  if (failed < 0) return new Map(leaves.map(({ name }, index) => [name, fillings[index]!]));
  for (const filling of fillings) filling.dispose();
  throw fault(leaves[failed]!.entry, messageOf((results[failed] as PromiseRejectedResult).reason));
}
