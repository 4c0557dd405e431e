/** Works out a plan's numbers for one frame. */
import type { Plan, Scalar } from './compile';
import { valueAt } from './sequence';

/** What an argument function is handed. As a number it is the time, which is all that early sketches got. */
export interface Props {
  readonly time: number;
  readonly bpm: number;
  readonly mouse: object;
  readonly resolution: readonly number[];
  valueOf(): number;
}

const lastGood = new WeakMap<Scalar, number>();

function numberOf(given: unknown, props: Props): number {
  if (Array.isArray(given))
    return valueAt(given, (props.time * props.bpm) / 60, (element) => numberOf(element, props));
  if (typeof given !== 'function') return Number(given ?? NaN);
  const result: unknown = (given as (props: Props) => unknown)(props);
  return typeof result === 'number' ? result : NaN;
}

/** An argument that throws keeps the value that it had. One that gives no number takes its default. */
export function numbersOf(plan: Plan, props: Props, onThrow: (thrown: unknown) => void): Float32Array {
  function read(scalar: Scalar): number {
    if (typeof scalar.given === 'number' && !Number.isNaN(scalar.given)) return scalar.given;
    try {
      const value = numberOf(scalar.given, props);
      lastGood.set(scalar, Number.isNaN(value) ? scalar.fallback : value);
    } catch (error) {
      onThrow(error);
    }
    return lastGood.get(scalar) ?? scalar.fallback;
  }

  const numbers = new Float32Array(plan.count);
  for (const { at, scalars, shortcut } of plan.bindings) {
    const values = scalars.map(read);
    numbers.set(shortcut?.numbers(values, props.time) ?? values, at);
  }
  return numbers;
}
