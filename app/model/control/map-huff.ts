/** huff's MIDI and OSC maps, in its first format and in that of its native line. */
import * as z from 'zod';
import { HUFF_CONTROLS } from '../huff-controls';
import { validate } from '../text';
import { MAX_FOREIGN_ENTRIES, type BindingDraft } from './binding';
import type { MapDraft } from './map-file';

/** People who edit these by hand quote numbers, and huff takes them. */
const number = z.union([z.number(), z.string().trim().min(1).transform(Number).pipe(z.number())]);

const entrySchema = z.object({
  enabled: z.boolean().default(true),
  param: z.string().optional(),
  type: z.string().default('range'),
  cc: number.optional(),
  addr: z.string().optional(),
  inputMin: number.default(0),
  inputMax: number.default(1),
  // The native line's.
  target: z.string().optional(),
  sourceKind: z.string().optional(),
  channel: number.nullish(),
  number: number.optional(),
  address: z.string().optional(),
  behavior: z.string().optional(),
  invert: z.boolean().default(false),
  min: number.default(0),
  max: number.default(1),
  curve: z.string().default('linear'),
  smoothing: number.default(0),
});

type Entry = z.output<typeof entrySchema>;
type Action = Omit<BindingDraft, 'input'>;

const mapSchema = z.object({
  name: z.string().optional(),
  channel: number.nullish(),
  mappings: z.array(z.unknown()).max(MAX_FOREIGN_ENTRIES),
});

const press = (target: string, max?: number): Action => ({ target, mode: 'trigger', max });

const BUTTONS = new Map<string, Action[]>([
  ['refreshBtn', [press('/master/layer/clear')]],
  ['resetMotionBtn', ['x', 'y', 'zoom', 'spin'].map((name) => press(`/master/fx/feedback/${name}`, 0))],
  ['playBtn', [press('/deck/a/source/play')]],
  ['pauseBtn', [press('/deck/a/source/play', 0)]],
  ['volumeSlider', [{ target: '/deck/a/source/volume' }]],
]);

const NATIVE_KINDS = new Map<string, 'cc' | 'note' | 'bend'>([
  ['cc', 'cc'],
  ['note', 'note'],
  ['note_on', 'note'],
  ['pitch_bend', 'bend'],
]);

const NATIVE_TARGETS = new Map([
  ['feedback.amount', 'feedback'],
  ['feedback.persistence', 'persistence'],
  ['flow.strength', 'flowStrength'],
  ['flow_pulse', 'flowPulse'],
  ['clear_buffers', 'refreshBtn'],
]);

export function readHuffMap(data: unknown): MapDraft {
  const { name, channel, mappings } = validate(mapSchema, data);
  const notes: string[] = [];
  if (channel === 0) notes.push('Channel 0 never responded in huff. It is taken as MIDI channel 1.');

  const bindings = mappings.flatMap((raw, index): BindingDraft[] => {
    const skip = (reason: string): [] => (notes.push(`Mapping ${index + 1} was left out: ${reason}.`), []);
    const { data: entry, error } = entrySchema.safeParse(raw);
    if (!entry) return skip(`${error.issues[0]!.path.join('.') || 'it'} cannot be read`);
    const id = entry.param ?? NATIVE_TARGETS.get(entry.target ?? '') ?? entry.target;
    if (id === undefined) return '_section' in (raw as object) ? [] : skip('it names no parameter');
    if (!entry.enabled) return skip(`${id} is switched off in the file`);
    const [input, actions] = [inputOf(entry, channel), actionsOf(id, entry)];
    if (!actions) return skip(`Moshdeck has nothing like ${id}`);
    if (!input) return skip(`${id} has no control that can be read`);
    if (entry.smoothing > 0 || entry.curve !== 'linear')
      notes.push(`${id} has lost its smoothing and its curve.`);
    return actions.map((action) => ({ ...action, input }));
  });
  return { name, bindings, notes };
}

function inputOf(entry: Entry, channel: number | null | undefined): BindingDraft['input'] | undefined {
  const address = entry.addr ?? entry.address;
  if (address !== undefined)
    return { kind: 'osc', address, low: entry.inputMin, high: entry.inputMax, divisor: 127 };
  if (entry.cc !== undefined)
    return { kind: 'cc', number: entry.cc, channel: (channel ?? -1) < 0 ? 0 : channel || 1 };
  const kind = NATIVE_KINDS.get(entry.sourceKind ?? '');
  return (
    kind && { kind, number: kind === 'bend' ? 0 : entry.number, channel: Math.max(entry.channel ?? 0, 0) }
  );
}

function actionsOf(id: string, { type, behavior, invert, min, max }: Entry): Action[] | undefined {
  const control = HUFF_CONTROLS.get(id);
  if (!control) return BUTTONS.get(id);
  const { slider, convert = (value) => value } = control;
  const end = (share: number): number | undefined =>
    slider && Number(convert(slider[0] + share * (slider[1] - slider[0])).toPrecision(6));
  // huff's "toggle" follows its control. It does not flip.
  const following =
    (type === 'toggle' && slider) || behavior === 'gate' || behavior === 'trigger' ? 'hold' : 'absolute';
  const mode = behavior === 'toggle' ? 'toggle' : type === 'trigger' ? 'trigger' : following;
  return control.targets.map((target) => ({
    target: `/master/${target}`,
    mode,
    invert,
    curve: 'linear',
    min: end(min),
    max: end(max),
  }));
}
