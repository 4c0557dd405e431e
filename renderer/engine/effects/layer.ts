/** The kept layer: the picture that neighbouring datamosh effects go on changing, frame after frame. */
import type { LAYER_PARAMS } from '../../../app/model/controls';
import {
  TICK,
  type EffectValues,
  type Layer,
  type LayerEffect,
  type ShaderEffect,
} from '../../../app/model/effect';
import type { Params, ValuesOf } from '../../../app/model/params';
import { step, type Picture, type Snippet } from '../../../app/model/picture';
import { fade, NOTHING, over } from '../../../shaders/lib/blend';
import type { Gpu } from '../gl/gpu';
import type { History } from '../gl/history';
import type { Painter } from '../gl/painter';
import type { Target } from '../gl/targets';
import { shaderStep, type Clocked } from './shader-step';

export type LayerSettings = ValuesOf<typeof LAYER_PARAMS>;

export interface Member {
  readonly effect: LayerEffect | ShaderEffect;
  readonly values: EffectValues<Params>;
  readonly state: Clocked;
}

/** Where a chain's layers are in time. */
export interface Beat {
  readonly ticks: number;
  readonly time: number;
  readonly clock: number;
  /** How far `clock` has just moved. */
  readonly clockStep: number;
}

export interface KeptLayer {
  move(
    input: Picture,
    members: readonly Member[],
    settings: LayerSettings,
    beat: Beat,
    painter: Painter,
  ): void;
  /** The layer over its base video and background. */
  show(input: Picture, members: readonly Member[], settings: LayerSettings): Picture;
  readonly empty: boolean;
  clear(): void;
}

const DECAY: Snippet = {
  name: 'decay',
  stage: 'combine',
  // Rounding down lets eight bits fade all the way to nothing.
  shader: `vec4 effect(vec4 color) {
  return color * (floor(255.0 * color.a * params.kept + 0.01) / max(255.0 * color.a, 1e-3));
}`,
};

const SHOW: Snippet = {
  name: 'show layer',
  stage: 'combine',
  shader: `vec4 effect(vec4 base, vec4 layer) {
  return over(layer, over(base * params.level, params.background));
}`,
};

const BACKGROUNDS: Record<LayerSettings['background'], number[]> = {
  none: [0, 0, 0, 0],
  black: [0, 0, 0, 1],
  green: [0, 1, 0, 1],
  blue: [0, 0, 1, 1],
  white: [1, 1, 1, 1],
};

/** The share of the layer left after one tick: 20 levels of 255 go at 0, one level just below 1. */
const keptPerTick = (persistence: number): number =>
  persistence >= 1 ? 1 : 1 - (1 + 19 * (1 - persistence)) / 255;

/** The layer is shown as much as its strongest effect, so that mixing them all out leaves the live picture. */
const mixOf = (members: readonly Member[]): number => Math.max(...members.map(({ values }) => values.mix));

export function createKeptLayer({ pool, stamper }: Gpu, history: History): KeptLayer {
  const kept = pool.holder();
  let owedFade = 1;

  function start(
    input: Picture,
    members: readonly Member[],
    settings: LayerSettings,
    ticks: number,
  ): Picture {
    const faded = keptPerTick(settings.persistence) ** ticks * owedFade;
    const picture = step(DECAY, [kept.target ?? (settings.prime ? input : NOTHING)], { kept: faded });
    owedFade = 1;
    if (members.some(({ effect }) => effect.stage === 'layer' && effect.paints)) return picture;
    return over(fade(input, 1 - (1 - settings.feed) ** ticks), picture);
  }

  return {
    move(input, members, settings, beat, painter) {
      let current: Member;
      let stamped: Target | undefined;
      const layer: Layer = {
        ...beat,
        frame: painter.frame,
        reach: Math.min(history.reach, settings.history),
        picture: start(input, members, settings, beat.ticks),
        clockAt: (rate) => (current.state.clock += rate * beat.clockStep),
        slot: (age) => history.slot(age),
        stamp(stamps) {
          // Any other picture is a step of our own, so its pixels are ours to paint on too.
          if (layer.picture !== stamped) layer.picture = stamped = painter.draw(layer.picture);
          stamper.paste(stamps, history, stamped, painter.frame.size);
        },
        fadeLater: (factor) => void (owedFade *= factor),
        draw: (picture, size) => painter.draw(picture, size),
      };

      history.bind();
      const shown = mixOf(members);
      const frame = { ...painter.frame, delta: beat.ticks * TICK };
      for (current of members) {
        const { effect, state } = current;
        const values = { ...current.values, mix: shown > 0 ? current.values.mix / shown : 1 };
        if (effect.stage === 'layer') effect.render(layer, values);
        else layer.picture = shaderStep(effect, values, state, layer.picture, frame);
      }
      kept.hold(painter.draw(layer.picture));
    },
    show: (input, members, { base, level, background }) =>
      step(
        SHOW,
        [input, kept.target ?? NOTHING],
        {
          level: base ? level : 0,
          background: BACKGROUNDS[background],
        },
        mixOf(members),
      ),
    get empty() {
      return !kept.target;
    },
    clear: () => kept.hold(),
  };
}
