/** The effects of one deck, or of the master. */
import { LAYER_PARAMS, RENDER_PARAMS } from '../../../app/model/controls';
import { COMMON_PARAMS, type Effect, type EffectValues, type Passes } from '../../../app/model/effect';
import type { Params } from '../../../app/model/params';
import type { Picture } from '../../../app/model/picture';
import {
  effectPath,
  layerPath,
  valuesAt,
  type Catalog,
  type ChainId,
  type Show,
} from '../../../app/model/show';
import type { Gpu } from '../gl/gpu';
import type { Painter } from '../gl/painter';
import type { Holder } from '../gl/targets';
import { createDatamosh } from './datamosh';
import type { Member } from './layer';
import { shaderStep, type Clocked } from './shader-step';

export interface Chain {
  /** `custom` gives the effect at a path where the user has put a shader. */
  apply(input: Picture, show: Show, painter: Painter, custom: (path: string) => Effect): Picture;
  /** What it last gave would differ on another frame, even from the same input and values. */
  readonly moving: boolean;
  /** Empties the layer and the history. */
  clear(): void;
  /** Forgets everything that it holds on the GPU. */
  reset(): void;
}

interface Active {
  readonly effect: Exclude<Effect, { stage: 'layer' }>;
  readonly values: EffectValues<Params>;
  readonly state: EffectState;
}

interface EffectState extends Clocked {
  readonly kept: Holder;
}

export function createChain(gpu: Gpu, catalog: Catalog, id: ChainId): Chain {
  const datamosh = createDatamosh(gpu);
  const states = new Map<string, EffectState>();
  let moving = false;

  function forget(name: string): void {
    states.get(name)?.kept.hold();
    states.delete(name);
  }

  /** The effects that are on, in order, with neighbours on the kept layer gathered into runs. */
  function stagesOf(show: Show, custom: (path: string) => Effect): (Active | Member[])[] {
    const stages: (Active | Member[])[] = [];
    for (const name of show.chains[id]) {
      const path = effectPath(id, name);
      const { on, mix } = valuesAt(show.values, path, COMMON_PARAMS);
      if (!on) {
        forget(name);
        continue;
      }
      if (!states.has(name)) states.set(name, { clock: 0, kept: gpu.pool.holder() });
      const effect = catalog.effects.get(name) ?? custom(path);
      const rest = {
        state: states.get(name)!,
        values: { ...valuesAt(show.values, path, effect.params), mix },
      };
      const last = stages.at(-1);
      const run = Array.isArray(last) ? last : undefined;
      if (effect.stage === 'layer')
        (run ?? (stages[stages.push([]) - 1] as Member[])).push({ effect, ...rest });
      else if (run && effect.stage !== 'passes' && effect.joinsLayer) run.push({ effect, ...rest });
      else stages.push({ effect, ...rest });
    }
    return stages;
  }

  return {
    apply(input, show, painter, custom) {
      const stages = stagesOf(show, custom);
      const settings = valuesAt(show.values, layerPath(id), LAYER_PARAMS);
      const { memory } = valuesAt(show.values, '/render', RENDER_PARAMS);
      datamosh.begin(stages.filter(Array.isArray), settings, memory, painter);
      const result = stages.reduce<Picture>(
        (picture, stage) =>
          Array.isArray(stage) ? datamosh.apply(stage, picture) : applyOne(stage, picture, painter),
        input,
      );
      moving = stages.some((stage) => Array.isArray(stage) || movesByItself(stage));
      return result;
    },
    get moving() {
      return moving;
    },
    clear: datamosh.clear,
    reset() {
      for (const name of [...states.keys()]) forget(name);
      datamosh.free();
    },
  };
}

const movesByItself = ({ effect, values, state }: Active): boolean =>
  effect.stage === 'passes' ? state.kept.target !== undefined : Boolean(effect.clock?.(values));

function applyOne({ effect, values, state }: Active, input: Picture, painter: Painter): Picture {
  if (effect.stage !== 'passes') return shaderStep(effect, values, state, input, painter.frame);
  const passes: Passes = {
    frame: painter.frame,
    draw: (picture, size) => painter.draw(picture, size),
    kept: state.kept.target,
    keep(picture) {
      state.kept.hold(painter.draw(picture));
      return state.kept.target!;
    },
  };
  return effect.render(input, values, passes);
}
