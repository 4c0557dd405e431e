/** Works out a binding from the first gestures of a control. */
import type { Param } from '../params';
import { bindingSchema, isMidi, type Binding, type Input } from './binding';
import type { Gesture } from './response';

/** These hand back whatever they are sent, so a light's feedback would come in as another press. */
export const isLoopback = (port: string): boolean => /through|iac |loop|virtual|moshdeck/i.test(port);

const isButton = ({ input, momentary }: Gesture): boolean =>
  momentary === true || input.kind === 'note' || input.kind === 'key' || input.kind === 'button';

export function learnBinding(target: string, param: Param, gesture: Gesture): Binding {
  const { input } = gesture;
  // A controller's button is often a CC that jumps straight to the top.
  const button = isButton(gesture) || (input.kind === 'cc' && gesture.level === 1 && param.type !== 'range');
  const forButton =
    param.type === 'trigger' ? 'trigger' : param.type === 'range' && !gesture.momentary ? 'hold' : 'toggle';
  return bindingSchema.parse({
    target,
    input,
    mode: button ? forButton : 'absolute',
    feedback: input.kind === 'osc' || (isMidi(input) && !isLoopback(input.port)),
  });
}

/**
 * One message cannot tell a fader from an encoder or from half of a 14-bit pair, but the next few can.
 * `seen` has all of the control's gestures so far. Gives nothing while they fit the binding as it is.
 */
export function refineBinding(binding: Binding, seen: readonly Gesture[]): Binding | undefined {
  const latest = seen.at(-1)!;
  if (binding.input.kind === 'osc') return widened(binding, binding.input, latest);
  if (binding.input.kind !== 'cc' || binding.mode !== 'absolute') return undefined;
  if (latest.input.kind === 'cc14') return { ...binding, input: { ...binding.input, kind: 'cc14' } };

  // A fader never says the same thing twice in a row, and an encoder nearly always does.
  const raw = seen.map(({ level }) => Math.round(127 * level));
  if (raw.length < 2 || raw.at(-1) !== raw.at(-2)) return undefined;
  const within = (...spans: [number, number][]): boolean =>
    raw.every((value) => spans.some(([from, to]) => value >= from && value <= to));
  if (within([1, 12], [116, 127])) return { ...binding, mode: 'relative' };
  if (within([52, 63], [65, 76])) return { ...binding, mode: 'relative-64' };
  return within([1, 12], [65, 76]) ? { ...binding, mode: 'relative-sign' } : undefined;
}

/** An OSC gesture's level is the number as it was sent, which may be on any scale. */
function widened(
  binding: Binding,
  input: Extract<Input, { kind: 'osc' }>,
  { level }: Gesture,
): Binding | undefined {
  if (level >= input.low && level <= input.high) return undefined;
  const high = Math.max(
    input.high,
    [1, 127, 255, 1023, 16_383].find((top) => top >= Math.abs(level)) ?? Math.abs(level),
  );
  return { ...binding, input: { ...input, high, low: level < 0 || input.low < 0 ? -high : 0 } };
}
