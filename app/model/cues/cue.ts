/** A cue is a look for the mixer, the way that it arrives, and what ends it. */
import * as z from 'zod';
import { FEATURES } from '../audio/features';
import { addressSchema } from '../control/modulator';
import { CELLS_PER_PAGE, MAX_PAGES } from '../grid';
import { shapeOf, valueSchema } from '../param-schema';
import { choice, integer, range, toggle, trigger } from '../params';
import { presetNameSchema, presetSchema } from '../presets/preset';
import { shaderPathSchema } from '../source';

export const MAX_CUES = 500;
/** So many cues have an address even before they exist, so that a controller's map can be made first. */
export const FEWEST_CUE_ADDRESSES = 16;

export const CUES_PARAMS = {
  go: trigger({ help: 'Launches the next cue' }),
  back: trigger({ help: 'Launches the cue before this one' }),
  run: toggle(false, { played: true, help: 'Lets the list advance by itself' }),
};

export const CUE_PARAM = trigger({ help: 'Launches the cue at this place in the list' });

export const AUTOPILOT_PARAMS = {
  on: toggle(false, {
    played: true,
    label: 'Autopilot',
    help: 'Plays the page of the clip grid, until a control is touched',
  }),
  order: choice(['in-order', 'shuffled'], {
    initial: 'in-order',
    help: 'Shuffled plays each cell once a round',
  }),
  bars: integer(1, 128, { initial: 8, taper: 3, help: 'Bars from one cell to the next' }),
  fade: range(0, 32, { initial: 4, taper: 2, digits: 1, unit: 'beats', help: 'Length of each fade. 0 cuts' }),
};

export const ARRIVAL_FIELDS = {
  transition: choice(['cut', 'crossfade', 'flash', 'shader'], {
    initial: 'crossfade',
    label: 'Arrive by',
    help: "A shader is the cue's own transition, or else the one on the crossfader",
  }),
  length: range(0, 120, { initial: 4, taper: 3, digits: 1, help: 'How long the transition takes' }),
  unit: choice(['beats', 'seconds'], { initial: 'beats', label: 'Count in', help: 'What the length is in' }),
};

export const ADVANCE_FIELDS = {
  advance: choice(['hand', 'bars', 'sound'], {
    initial: 'hand',
    label: 'Go on by',
    help: 'What moves a running list on from this cue',
  }),
  bars: integer(0, 512, { initial: 8, taper: 3, help: 'Bars until the list goes on, or starts to listen' }),
  feature: choice(FEATURES, { initial: 'low', label: 'When', help: 'What is listened to' }),
  is: choice(['above', 'below'], { initial: 'above', help: 'Which side of the level it must be on' }),
  level: range(0, 1, { initial: 0.5, help: 'The level that it must pass' }),
  over: range(0, 30, { initial: 1, unit: 's', taper: 3, help: 'How long it is averaged over' }),
};

const names = z.array(presetNameSchema).max(16).default([]);

/** One column of the mixer, written as a preset is. With a source or a chain, it replaces all that was there. */
const columnSchema = presetSchema
  .pick({ source: true, chain: true, shaders: true, values: true, modulators: true })
  .extend({
    /** Counting from 1 through all the pages. */
    cell: z
      .int()
      .min(1)
      .max(CELLS_PER_PAGE * MAX_PAGES)
      .optional(),
    presets: names,
  })
  .strict();

/** "free" is whichever deck is off air. */
export const COLUMNS = ['a', 'b', 'free', 'master'] as const;

export const cueSchema = z.strictObject({
  name: presetNameSchema,
  a: columnSchema.optional(),
  b: columnSchema.optional(),
  free: columnSchema.optional(),
  master: columnSchema.omit({ source: true, cell: true }).optional(),
  /** Of the whole mixer. */
  presets: names,
  values: z.record(addressSchema, valueSchema).default({}),
  /** Without it, the crossfader goes to the free deck if the cue sets that, and otherwise stays. */
  crossfade: z.number().min(0).max(1).optional(),
  ...shapeOf(ARRIVAL_FIELDS),
  shader: shaderPathSchema.optional(),
  /** A mark on the timeline, in seconds into the audio file. */
  at: z.number().min(0).optional(),
  ...shapeOf(ADVANCE_FIELDS),
  /** The name of the cue that follows, where it is not the one below. */
  next: presetNameSchema.optional(),
});

export type Cue = z.output<typeof cueSchema>;
export type Column = z.output<typeof columnSchema>;

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** The place of the cue that follows, or of the first if none has played. */
export function following(cues: readonly Cue[], current: number | null): number | undefined {
  const name = current === null ? undefined : cues[current]?.next;
  const named = name === undefined ? -1 : cues.findIndex((cue) => sameName(cue.name, name));
  const next = named >= 0 ? named : (current ?? -1) + 1;
  return next < cues.length ? next : undefined;
}
