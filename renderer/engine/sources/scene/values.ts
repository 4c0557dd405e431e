/** Each layer's values for one frame: its share of the scene's, plus what its mappings add. */
import { createModulation } from '../../../../app/model/control/modulation';
import type { Params, Value } from '../../../../app/model/params';
import { prefixed, type DeclaredLayer } from '../../../../app/model/scene/declare';
import type { Values } from '../../../../app/model/show';
import type { Moment } from '../source';

export interface SceneValues {
  readonly params: Params;
  /** Gives the triggers that mappings fired. */
  advance(delta: number, values: Values, moment: Moment): readonly string[];
  /** The same object for as long as nothing has been set or mapped. */
  readonly of: (layer: string) => Values;
}

/** The layer, and the name within it. */
export function splitName(name: string): [layer: string, rest: string] {
  const slash = name.indexOf('/');
  return [name.slice(0, slash), name.slice(slash + 1)];
}

export function createSceneValues(layers: ReadonlyMap<string, DeclaredLayer>, seed: number): SceneValues {
  const params = Object.assign(
    {},
    ...[...layers].map(([name, layer]) => prefixed(name, layer.params)),
  ) as Params;
  const table = new Map(Object.entries(params));
  const names = [...layers].map(([layer, own]) => ({
    layer,
    keys: Object.keys(own.params).map((key) => [key, `${layer}/${key}`] as const),
  }));
  const modulators = [...layers].flatMap(([name, layer]) =>
    layer.modulators.map((modulator) => ({ ...modulator, target: `${name}/${modulator.target}` })),
  );
  const modulation = createModulation();
  const [stored, mapped] = [new Map<string, Values>(), new Map<string, Record<string, Value>>()];
  let told: Values | undefined;

  function share(values: Values): void {
    for (const { layer, keys } of names) {
      const before = stored.get(layer);
      const valueOf = (name: string): Value => values[name] ?? params[name]!.initial;
      if (before && keys.every(([key, name]) => before[key] === valueOf(name))) continue;
      stored.set(layer, Object.fromEntries(keys.map(([key, name]) => [key, valueOf(name)])));
    }
  }

  return {
    params,
    advance(delta, values, { music, global }) {
      if (values !== told) share((told = values));
      const read: Record<string, Value> = { '/master/seed': seed };
      for (const modulator of modulators) {
        read[modulator.target] = values[modulator.target] ?? params[modulator.target]!.initial;
        if (modulator.from === 'global') read[`/global/${modulator.global}`] = global(modulator.global);
      }
      const moved = modulation.advance(modulators, table, read, delta, music);
      mapped.clear();
      for (const [name, value] of Object.entries(moved.values)) {
        const [layer, key] = splitName(name);
        if (!mapped.has(layer)) mapped.set(layer, { ...stored.get(layer) });
        mapped.get(layer)![key] = value;
      }
      return moved.fired;
    },
    of: (layer) => mapped.get(layer) ?? stored.get(layer)!,
  };
}
