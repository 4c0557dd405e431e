/** A modulator adds something that moves to a parameter's stored value, or fires a trigger. */
import * as z from 'zod';
import { FEATURES, HITS } from '../audio/features';
import { EASING_NAMES } from '../easing';
import { shapeOf } from '../param-schema';
import { choice, range, toggle, type Param } from '../params';

const GENERATORS = ['lfo', 'steps', 'walk', 'beat'] as const;
export const MAX_STEPS = 32;
export const MAX_MODULATORS = 256;

export const MODULATOR_FIELDS = {
  on: toggle(true, { help: 'Switches the modulator on' }),
  from: choice([...GENERATORS, ...FEATURES, 'global'], { initial: 'lfo', help: 'What moves it' }),
  beats: range(1 / 16, 256, { initial: 4, taper: 4, help: 'Beats in one cycle or step, or between firings' }),
  shape: choice(['sine', 'triangle', 'up', 'down', 'square'], { initial: 'sine', help: "The LFO's wave" }),
  phase: range(0, 1, { initial: 0, help: 'How far into its cycle it is on the beat' }),
  gain: range(0, 16, { initial: 1, unit: '×', taper: 3, help: 'Multiplies what comes in' }),
  deadZone: range(0, 1, { initial: 0, label: 'Dead zone', help: 'Anything below this counts as nothing' }),
  curve: choice(EASING_NAMES, { initial: 'linear', help: 'Bends the response' }),
  attack: range(0, 10, { initial: 0, unit: 's', taper: 4, help: 'How long it takes to rise' }),
  release: range(0, 10, { initial: 0, unit: 's', taper: 4, help: 'How long it takes to fall' }),
};

export const addressSchema = z.string().startsWith('/').max(200);

export const modulatorSchema = z.object({
  target: addressSchema,
  ...shapeOf(MODULATOR_FIELDS),
  /** What is added at rest and at the peak, in the parameter's own units. */
  min: z.number().default(0),
  max: z.number().default(1),
  steps: z.array(z.number().min(0).max(1)).min(1).max(MAX_STEPS).default([1, 0, 0.5, 0, 0.75, 0, 0.25, 0]),
  /** The name of the global that it reads. */
  global: z.string().max(100).default(''),
});

export type Modulator = z.output<typeof modulatorSchema>;

export const isHit = (from: string): boolean => (HITS as readonly string[]).includes(from);
export const hears = ({ from }: Modulator): boolean => (FEATURES as readonly string[]).includes(from);

/** Sizes and rates that would restart something, and what the modulators themselves run on, stay put. */
export const canModulate = (address: string, param: Param): boolean =>
  (param.type === 'range' || param.type === 'trigger') &&
  !/^\/(render|tempo|audio|global|autopilot)\/|^\/(record\/fps|grid\/page|presets\/morph)$/.test(address);

/** One that visibly moves the parameter, towards the end of its slider that has more room. */
export function newModulator(
  target: string,
  param: Param,
  from: Modulator['from'],
  stored: number,
): Modulator {
  const base = modulatorSchema.parse({ target, from });
  if (param.type !== 'range') return base;
  const [below, above] = [param.min - stored, param.max - stored];
  const max = Number(((above >= -below ? above : below) / 2).toPrecision(3));
  return {
    ...base,
    max,
    beats: from === 'steps' ? 0.5 : from === 'lfo' ? 4 : 1,
    release: hears(base) ? 0.12 : 0,
  };
}
