/** What a binding does to its parameter when its control moves. */
import { EASINGS } from '../easing';
import { clamp, lerp, wrap } from '../math';
import { fromTravel, toTravel, type Param, type Value } from '../params';
import type { Binding, Input } from './binding';
import { fromNumber, scaleOf, toNumber } from './scale';

/** One move of one control. */
export interface Gesture {
  readonly input: Input;
  /** From 0 to 1, except that OSC's is the number as it was sent. */
  readonly level: number;
  /** It was sent as an integer. */
  readonly whole?: boolean;
  /** It has no release, so each one is a new press. */
  readonly momentary?: boolean;
}

/** What a binding remembers between gestures. */
export interface Memory {
  level?: number;
  /** What it last set. While the parameter still has this value, the fader has it in hand. */
  set?: Value;
  /** The part of an encoder's turn that was too small to move a whole number. */
  carry?: number;
}

const TAKEOVER_REACH = 0.025;

/** The three ways in which encoders put a signed count into seven bits. */
const CLICKS: Partial<Record<Binding['mode'], (raw: number) => number>> = {
  relative: (raw) => (raw < 64 ? raw : raw - 128),
  'relative-64': (raw) => raw - 64,
  'relative-sign': (raw) => (raw < 64 ? raw : 64 - raw),
};

/** The value with the control at `level`. */
export function valueAt(binding: Binding, param: Param, level: number): Value {
  const scale = scaleOf(param);
  const { min = scale.min, max = scale.max, curve } = binding;
  const share = binding.invert ? 1 - level : level;
  if (curve !== 'slider') return fromNumber(param, lerp(min, max, EASINGS[curve](share)));
  if (share === 0 || share === 1) return fromNumber(param, share ? max : min);
  return fromNumber(param, fromTravel(scale, lerp(toTravel(scale, min), toTravel(scale, max), share)));
}

/** Where the control would have to be to give this value. */
export function levelFor(binding: Binding, param: Param, value: Value): number {
  const at = (level: number): number => toNumber(param, valueAt(binding, param, level));
  const [wanted, direction] = [toNumber(param, value), Math.sign(at(1) - at(0))];
  if (direction * (wanted - at(0)) <= 0) return 0;
  if (direction * (wanted - at(1)) >= 0) return 1;
  // Every curve rises, so halving finds it. A whole number has a stretch of levels: take its middle.
  const edge = (passed: (difference: number) => boolean): number => {
    let [low, high] = [0, 1];
    while (high - low > 2 ** -18) {
      const middle = (low + high) / 2;
      if (passed(direction * (at(middle) - wanted))) high = middle;
      else low = middle;
    }
    return high;
  };
  return (edge((difference) => difference >= 0) + edge((difference) => difference > 0)) / 2;
}

/** The parameter's new value, or nothing if it stays as it is. */
export function respond(
  binding: Binding,
  param: Param,
  current: Value,
  gesture: Gesture,
  memory: Memory,
): Value | undefined {
  const value = valueFor(binding, param, current, gesture, memory);
  memory.level = gesture.level;
  if (value !== undefined) memory.set = value;
  return value;
}

function valueFor(
  binding: Binding,
  param: Param,
  current: Value,
  gesture: Gesture,
  memory: Memory,
): Value | undefined {
  const { input, level } = gesture;
  const at = (share: number): Value => valueAt(binding, param, share);
  const isDown = (share = 0): boolean => (input.kind === 'note' ? share > 0 : share > 0.5);
  // Some buttons send nothing on release, so the same full level again is a new press.
  const pressed = isDown(level) && (gesture.momentary || !isDown(memory.level) || level === memory.level);

  const clicks =
    CLICKS[binding.mode]?.(Math.round(127 * level)) ??
    (binding.mode === 'step' ? Number(pressed) : undefined);
  if (param.type === 'trigger') {
    const turned = clicks === undefined ? pressed : clicks > 0;
    return turned || undefined;
  }
  if (clicks !== undefined)
    return clicks === 0 ? undefined : stepped(binding, param, current, clicks, memory);

  switch (binding.mode) {
    case 'hold':
      return at(Number(isDown(level)));
    case 'trigger':
      return pressed ? at(1) : undefined;
    case 'toggle':
      if (!pressed) return undefined;
      if (param.type === 'choice' && binding.min === undefined && binding.max === undefined)
        return stepped(binding, param, current, 1, memory);
      return at(Number(levelFor(binding, param, current) < 0.5));
    default: {
      if (!binding.takeover || memory.set === current || param.type === 'toggle') return at(level);
      const wanted = levelFor(binding, param, current);
      const crossed = (level - wanted) * ((memory.level ?? level) - wanted) <= 0;
      return crossed || at(level) === current || Math.abs(level - wanted) < TAKEOVER_REACH
        ? at(level)
        : undefined;
    }
  }
}

function stepped(binding: Binding, param: Param, current: Value, clicks: number, memory: Memory): Value {
  if (param.type === 'choice') {
    const next = toNumber(param, current) + (binding.invert ? -clicks : clicks);
    return fromNumber(param, wrap(next, param.options.length));
  }
  if (param.type === 'toggle') return valueAt(binding, param, Number(clicks > 0));
  const from =
    memory.set === current && memory.carry !== undefined
      ? memory.carry
      : levelFor({ ...binding, invert: false }, param, current);
  memory.carry = clamp(from + (binding.invert ? -clicks : clicks) * binding.step, 0, 1);
  return valueAt({ ...binding, invert: false }, param, memory.carry);
}
