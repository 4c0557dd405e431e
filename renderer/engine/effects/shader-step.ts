import type { EffectValues, Frame, ShaderEffect } from '../../../app/model/effect';
import { wrap } from '../../../app/model/math';
import type { Params } from '../../../app/model/params';
import { CLOCK_PERIOD, step, toUniforms, type Picture } from '../../../app/model/picture';

/** What an effect remembers while it is on. */
export interface Clocked {
  clock: number;
}

export function shaderStep(
  effect: ShaderEffect,
  values: EffectValues<Params>,
  state: Clocked,
  input: Picture,
  frame: Frame,
): Picture {
  state.clock = wrap(state.clock + (effect.clock?.(values) ?? 0) * frame.delta, CLOCK_PERIOD);
  const uniforms = {
    ...toUniforms(effect.params, values),
    ...effect.uniforms?.(values, frame),
    time: state.clock,
  };
  return step(effect, [input], uniforms, values.mix);
}
