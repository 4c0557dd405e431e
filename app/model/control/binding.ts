/** A binding ties one knob, pad, key or OSC address to one parameter. */
import * as z from 'zod';
import { EASING_NAMES } from '../easing';
import { shapeOf } from '../param-schema';
import { choice, range, toggle } from '../params';
import { addressSchema } from './modulator';

export const MAX_BINDINGS = 2048;
/** In another program's map, where many may be headings or be left out. */
export const MAX_FOREIGN_ENTRIES = 10_000;
const MIDI_KINDS = ['cc', 'cc14', 'note', 'bend', 'program'] as const;

export const inputSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.enum(MIDI_KINDS),
    /** Of a 14-bit pair, the lower. */
    number: z.int().min(0).max(127).default(0),
    /** 0 takes any. */
    channel: z.int().min(0).max(16).default(0),
    /** Part of a port's name, in any case. Empty takes any. */
    port: z.string().max(200).default(''),
  }),
  z.object({
    kind: z.literal('osc'),
    address: addressSchema,
    /** Which of the message's numbers, such as 1 for the y of an XY pad. */
    argument: z.int().min(0).max(63).default(0),
    /** What the sender sends at the two ends. */
    low: z.number().default(0),
    high: z.number().default(1),
    /** Integers are divided by this first. */
    divisor: z.number().positive().default(1),
  }),
  /** As `KeyboardEvent.key` names it, in lower case, after any of "mod+" and "shift+". */
  z.object({ kind: z.literal('key'), key: z.string().min(1).max(40) }),
  z.object({ kind: z.enum(['button', 'axis']), number: z.int().min(0).max(255) }),
]);

export const BINDING_FIELDS = {
  mode: choice(
    ['absolute', 'toggle', 'hold', 'trigger', 'step', 'relative', 'relative-64', 'relative-sign'],
    {
      initial: 'absolute',
      help: 'Absolute follows a fader. Toggle, hold, trigger and step are for buttons. Relative is for encoders',
    },
  ),
  curve: choice(['slider', ...EASING_NAMES], { initial: 'slider', help: 'Bends the response' }),
  step: range(0, 1, { initial: 0.01, taper: 3, help: 'Share of the range that one press or click moves' }),
  invert: toggle(false, { help: 'Swaps the ends' }),
  takeover: toggle(false, { label: 'Soft takeover', help: 'Does nothing until the fader meets the value' }),
  feedback: toggle(false, { help: "Sends the value back, for the controller's lights and motors" }),
};

export const bindingSchema = z.object({
  target: addressSchema,
  input: inputSchema,
  ...shapeOf(BINDING_FIELDS),
  /** The ends, in the parameter's own units, or places in its list of options. Left out, they are its own. */
  min: z.number().optional(),
  max: z.number().optional(),
  /** Given, the binding acts only while this visual is on the target's deck. */
  visual: z.string().max(500).optional(),
});

export type Input = z.output<typeof inputSchema>;
export type MidiInput = Extract<Input, { channel: number }>;
export type Binding = z.output<typeof bindingSchema>;
export type BindingDraft = z.input<typeof bindingSchema>;

export const isMidi = (input: Input): input is MidiInput => 'channel' in input;

export const onPort = ({ port }: MidiInput, name: string): boolean =>
  name.toLowerCase().includes(port.toLowerCase());

/** Inputs can only overlap if this is the same for both. */
export const controlOf = (input: Input): string =>
  isMidi(input) ? `${input.kind.replace('14', '')} ${input.number}` : describeInput(input);

/** Whether one physical control would move both. */
export function overlap(a: Input, b: Input): boolean {
  if (controlOf(a) !== controlOf(b)) return false;
  if (!isMidi(a) || !isMidi(b)) return true;
  return (a.channel === b.channel || a.channel * b.channel === 0) && (onPort(a, b.port) || onPort(b, a.port));
}

const MIDI_NAMES = { cc: 'CC', cc14: '14-bit CC', note: 'Note', bend: 'Pitch bend', program: 'Program' };

export function describeInput(input: Input): string {
  if (isMidi(input)) {
    const number = input.kind === 'bend' ? '' : ` ${input.number}`;
    return `${MIDI_NAMES[input.kind]}${number}${input.channel ? `, ch ${input.channel}` : ''}`;
  }
  if (input.kind === 'osc') return `OSC ${input.address}${input.argument ? ` [${input.argument + 1}]` : ''}`;
  if (input.kind === 'key') return `Key ${input.key === ' ' ? 'space' : input.key}`;
  return `Gamepad ${input.kind} ${input.number}`;
}
