/** A layer's parameters, which start at what its file says, and the modulators that its mappings mean. */
import type { Modulator } from '../control/modulator';
import { LAYER_PARAMS } from '../controls';
import { COMMON_PARAMS } from '../effect';
import { fitValue, type Param, type Params, type Value } from '../params';
import { fault, unknown, type Entry } from './entry';
import { paramsOfType } from './layers';
import { colorOf, type Palettes } from './looks';
import { checkedValue } from './mapping';
import type { SceneLayer, Vocabulary } from './scene';

export interface DeclaredLayer {
  /** By their names within the layer: `scale`, `source/speed`, `fx/blur/radius`. */
  readonly params: Params;
  readonly modulators: readonly Modulator[];
}

/** The colours that a palette fills in, in its order. */
const FROM_PALETTE = ['color', 'color2'];

export const prefixed = <T>(prefix: string, record: Readonly<Record<string, T>>): Record<string, T> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [`${prefix}/${name}`, value]));

/** The reverse of `prefixed`. */
export const within = <T>(prefix: string, record: Readonly<Record<string, T>>): Record<string, T> =>
  Object.fromEntries(
    Object.entries(record)
      .filter(([name]) => name.startsWith(`${prefix}/`))
      .map(([name, value]) => [name.slice(prefix.length + 1), value]),
  );

function paramsOf(layer: SceneLayer, vocabulary: Vocabulary, ofSource: Params): Map<string, Param> {
  const effects = layer.effects.map((name) => vocabulary.effects.get(name)!);
  const common = { ...COMMON_PARAMS, on: { ...COMMON_PARAMS.on, initial: true } };
  const tables: Params[] = [
    paramsOfType(vocabulary, layer.type),
    prefixed('source', ofSource),
    ...effects.map(({ name, params }) => prefixed<Param>(`fx/${name}`, { ...common, ...params })),
    effects.some(({ stage }) => stage === 'layer') ? prefixed<Param>('layer', LAYER_PARAMS) : {},
  ];
  return new Map(tables.flatMap((table) => Object.entries(table)));
}

export function declareLayer(
  layer: SceneLayer,
  palettes: Palettes,
  vocabulary: Vocabulary,
  ofSource: Params = {},
): DeclaredLayer {
  const params = paramsOf(layer, vocabulary, ofSource);
  const start = (name: string, initial: Value): void =>
    void params.set(name, { ...params.get(name), initial } as Param);

  function paramAt(name: string, entry: Entry): Param {
    const param = params.get(name);
    if (!param) throw unknown(entry, `parameter of "${layer.name}"`, name, params.keys());
    return param;
  }

  for (const [index, name] of FROM_PALETTE.entries())
    if (params.has(name) && layer.palette.length > 0)
      start(name, layer.palette[index % layer.palette.length]!);

  const ranged = new Set<string>();
  const modulators = layer.mappings.map(({ modulator, range, entry }) => {
    const { target } = modulator;
    const param = paramAt(target, entry);
    if (param.type === 'trigger') return modulator;
    if (param.type !== 'range') throw fault(entry, `A mapping moves a number, and "${target}" is not one.`);
    const [rest, peak] = range ?? [param.min, param.max];
    if (!ranged.has(target)) start(target, fitValue(param, rest));
    ranged.add(target);
    return { ...modulator, min: 0, max: peak - rest };
  });

  for (const [name, entry] of layer.given) {
    const param = paramAt(name, entry);
    if (param.type === 'color') start(name, colorOf(entry, layer.palette, palettes));
    else if (param.type !== 'trigger') start(name, checkedValue(entry, name, param));
  }
  return { params: Object.fromEntries(params), modulators };
}
