import type { Binding } from '../../model/control/binding';
import { levelFor } from '../../model/control/response';
import type { Value } from '../../model/params';
import { storedValue } from '../../model/state';
import type { Store } from '../store';
import type { Desk } from './desk';

/** Calls `send` with where a binding's control should stand, whenever that changes. Returns a way to send all again. */
export function watchFeedback(
  store: Store,
  desk: Desk,
  send: (binding: Binding, level: number) => void,
): () => void {
  let told = new Map<Binding, Value | undefined>();

  function update(): void {
    const before = told;
    told = new Map();
    for (const binding of store.state.show.bindings) {
      if (!binding.feedback) continue;
      const param = desk.paramOf(binding);
      const value = param && (storedValue(store.state, binding.target) ?? param.initial);
      told.set(binding, value);
      const known = before.has(binding);
      if (known && (before.get(binding) === value || (value !== undefined && desk.holds(binding, value))))
        continue;
      const level = param && value !== undefined ? levelFor(binding, param, value) : 0;
      send(
        binding,
        ['toggle', 'hold', 'trigger'].includes(binding.mode) ? Number(lit(binding, value, level)) : level,
      );
    }
  }

  /** A button that jumps to a value is lit while the parameter has it. */
  function lit(binding: Binding, value: Value | undefined, level: number): boolean {
    const jumpsTo = binding.mode === 'trigger' && typeof value === 'number' ? binding.max : undefined;
    return jumpsTo === undefined ? level >= 0.5 : value === jumpsTo;
  }

  store.subscribe(({ state, before }) => {
    if (state.show !== before.show || state.settings !== before.settings) update();
  });
  return () => {
    told.clear();
    update();
  };
}
