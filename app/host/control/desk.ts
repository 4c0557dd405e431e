/** Where every controller's gestures arrive: they are learned, or played through the show's bindings. */
import {
  describeInput,
  isMidi,
  MAX_BINDINGS,
  onPort,
  overlap,
  type Binding,
  type Input,
} from '../../model/control/binding';
import { learnBinding, refineBinding } from '../../model/control/learn';
import { respond, type Gesture, type Memory } from '../../model/control/response';
import { clamp } from '../../model/math';
import type { Param, Value } from '../../model/params';
import { DECKS, sourcePath } from '../../model/show';
import type { Editor } from '../editor';
import type { Store } from '../store';
import type { Monitor } from './monitor';
import type { Pending } from './pending';

export interface Desk {
  /** `gestures` are the readings of one message. */
  play(from: string, gestures: readonly Gesture[]): void;
  isBound(input: Input): boolean;
  /** The parameter that a binding acts on right now, if there is one. */
  paramOf(binding: Binding): Param | undefined;
  /** Whether this binding's own fader put the value there, so that its motor need not be told. */
  holds(binding: Binding, value: Value): boolean;
}

/** How long after learning a control its further messages may still show what kind it is. */
const REFINE_MS = 4000;

const keyOf = (input: Input): string =>
  isMidi(input) ? `${input.kind} ${input.number}` : describeInput(input);

export const brief = (value: Value): string =>
  typeof value === 'number' ? String(Number(value.toPrecision(4))) : String(value);

export function createDesk(store: Store, editor: Editor, pending: Pending, monitor: Monitor): Desk {
  const memories = new WeakMap<Binding, Memory>();
  let index: { of: readonly Binding[]; byKey: Map<string, Binding[]> } | undefined;
  let fresh: { binding: Binding; seen: Gesture[]; until: number } | undefined;

  function boundTo(input: Input): Binding[] {
    const { bindings } = store.state.show;
    if (index?.of !== bindings) {
      index = { of: bindings, byKey: new Map() };
      for (const binding of bindings) {
        const key = keyOf(binding.input);
        index.byKey.set(key, [...(index.byKey.get(key) ?? []), binding]);
      }
    }
    return (index.byKey.get(keyOf(input)) ?? []).filter(
      ({ input: own }) =>
        !isMidi(own) ||
        !isMidi(input) ||
        ([0, input.channel].includes(own.channel) && onPort(own, input.port)),
    );
  }

  function paramOf({ target, visual }: Binding): Param | undefined {
    const deck = visual === undefined ? undefined : DECKS.find((id) => target.startsWith(sourcePath(id)));
    const source = deck && store.state.show.sources[deck];
    if (deck && !(source?.kind === 'visual' && source.name === visual)) return undefined;
    return editor.table.get(target);
  }

  /** The control does this from now on, and no longer what it did. */
  function bind(binding: Binding, seen: Gesture[]): void {
    const { show } = store.state;
    const others = show.bindings
      .filter(({ input }) => !overlap(input, binding.input))
      .slice(0, MAX_BINDINGS - 1);
    editor.edit(
      { ...show, bindings: [...others, binding] },
      { subject: 'learn', status: { learning: null } },
    );
    fresh = { binding, seen, until: performance.now() + REFINE_MS };
  }

  function learn(target: string, gestures: readonly Gesture[]): boolean {
    const param = editor.table.get(target);
    const gesture = gestures.findLast(({ input }) => input.kind === 'cc14') ?? gestures[0]!;
    const released = gesture.level === 0 && ['note', 'key', 'button'].includes(gesture.input.kind);
    if (!param || released) return false;
    const binding = learnBinding(target, param, gesture);
    bind(refineBinding(binding, [gesture]) ?? binding, [gesture]);
    return true;
  }

  function refine(gesture: Gesture): void {
    if (!fresh || !overlap(fresh.binding.input, gesture.input)) return;
    if (performance.now() > fresh.until || !store.state.show.bindings.includes(fresh.binding))
      return void (fresh = undefined);
    const seen = [...fresh.seen.slice(-8), gesture];
    const better = refineBinding(fresh.binding, seen);
    if (better) bind(better, seen);
    else fresh.seen = seen;
  }

  /** Says what came of it. */
  function act(binding: Binding, gesture: Gesture): { result: string; fault?: boolean } {
    const { target, input } = binding;
    const param = paramOf(binding);
    if (!param) return { result: `${target} is not on the deck` };
    const sent =
      input.kind === 'osc' && !gesture.momentary
        ? (gesture.level / (gesture.whole ? input.divisor : 1) - input.low) / (input.high - input.low || 1)
        : gesture.level;
    const level = clamp(sent, 0, 1);
    if (!memories.has(binding)) memories.set(binding, {});
    const value = respond(
      binding,
      param,
      pending.get(target) ?? param.initial,
      { ...gesture, level },
      memories.get(binding)!,
    );
    if (value === undefined) {
      const waits = binding.takeover && binding.mode === 'absolute' && param.type !== 'trigger';
      return { result: waits ? `${target} waits for the fader to meet it` : target };
    }
    pending.set(target, value);
    return {
      result: `${level === sent ? '' : 'Clamped: '}${target} = ${brief(value)}`,
      fault: level !== sent,
    };
  }

  return {
    play(from, gestures) {
      if (gestures.length === 0) return;
      const { input, level } = gestures[0]!;
      const line = {
        from,
        what: describeInput(input),
        value: brief(isMidi(input) ? Math.round(127 * level) : level),
      };
      const { learning } = store.state.status;
      if (learning && learn(learning, gestures))
        return monitor.log({ ...line, result: `Learned for ${learning}` });
      gestures.forEach(refine);
      const outcomes = gestures.flatMap((gesture) =>
        boundTo(gesture.input).map((binding) => act(binding, gesture)),
      );
      const result = outcomes.map((outcome) => outcome.result).join(', ') || 'Not bound';
      monitor.log(
        { ...line, result },
        outcomes.some(({ fault }) => fault),
      );
    },
    isBound: (input) => boundTo(input).length > 0,
    paramOf,
    holds: (binding, value) =>
      binding.mode === 'absolute' &&
      editor.table.get(binding.target)?.type !== 'toggle' &&
      memories.get(binding)?.set === value,
  };
}
