/** Nobody points at a projector, so the mouse is a place that parameters set, and about which it wanders. */
import { range } from '../../../../app/model/params';
import type { Control } from './controls';

export interface Mouse {
  readonly controls: readonly Control[];
  /** From 0 to 1 across the frame and down it. */
  at(seconds: number): { x: number; y: number };
}

const shared = { group: 'Mouse', steady: true };
const PARAMS = {
  x: range(0, 1, { ...shared, initial: 0.5, label: 'X', help: 'Where the mouse is, from the left' }),
  y: range(0, 1, { ...shared, initial: 0.5, label: 'Y', help: 'Where the mouse is, from the top' }),
  wander: range(0, 1, {
    ...shared,
    initial: 0.8,
    label: 'Wander',
    help: 'How far it roams from there by itself',
  }),
};

export function createMouse(): Mouse {
  const values = { x: PARAMS.x.initial, y: PARAMS.y.initial, wander: PARAMS.wander.initial };
  function roam(home: number, slow: number, fast: number): number {
    const swing = 0.7 * Math.sin(slow) + 0.3 * Math.sin(fast);
    return home + values.wander * Math.min(home, 1 - home) * swing;
  }
  return {
    controls: Object.entries(PARAMS).map(([field, param]) => ({
      name: `mouse-${field}`,
      param,
      set: (value) => Object.assign(values, { [field]: value }),
    })),
    at: (t) => ({ x: roam(values.x, 0.9 * t, 2.3 * t), y: roam(values.y, 1.4 * t, -3.1 * t) }),
  };
}
