import type { FactoryPreset } from './declared';
import { range, type Params } from './params';

/** A generative source: one `sample` snippet with no input. It reads its clock as `params.time`. */
export interface Visual {
  readonly name: string;
  readonly help: string;
  readonly stage: 'sample';
  readonly shader: string;
  readonly params: Params;
  /** Each is the initial values with these changes. */
  readonly presets?: readonly FactoryPreset[];
}

const speed = range(0, 4, { initial: 1, unit: '×', taper: 2, help: 'How fast it moves' });

export function defineVisual(visual: Omit<Visual, 'stage'>): Visual {
  return { ...visual, stage: 'sample', params: { speed, ...visual.params } };
}
