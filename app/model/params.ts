import { InputError, suggestion } from './errors';
import { clamp } from './math';

export type Value = number | boolean | string;

interface Described {
  /** Shown beside the control. Without it, the name is. */
  readonly label?: string;
  readonly help: string;
  /** Part of playing rather than editing, so undo leaves it alone. */
  readonly played?: boolean;
  /** Randomising leaves it alone. */
  readonly steady?: boolean;
  /** The heading that it stands under, in a source with many. */
  readonly group?: string;
  /** With Shift, this key fires or flips it on the chosen deck. */
  readonly key?: string;
}

export interface RangeParam extends Described {
  readonly type: 'range';
  readonly min: number;
  readonly max: number;
  readonly initial: number;
  readonly unit?: string;
  readonly integer?: boolean;
  /** Decimal places to show, where the range would suggest too few. */
  readonly digits?: number;
  /** Above 1, a slider gives more of its travel to the low end. */
  readonly taper?: number;
  /** Setting it is an event too, even to the value it has: a playhead jumps back there. */
  readonly fires?: boolean;
}

export interface ToggleParam extends Described {
  readonly type: 'toggle';
  readonly initial: boolean;
}

export interface ChoiceParam<Option extends string = string> extends Described {
  readonly type: 'choice';
  readonly options: readonly Option[];
  readonly initial: Option;
}

export interface ColorParam extends Described {
  readonly type: 'color';
  readonly initial: string;
}

export interface TextParam extends Described {
  readonly type: 'text';
  readonly initial: string;
}

export interface TriggerParam extends Described {
  readonly type: 'trigger';
  readonly initial: false;
}

export type Param = RangeParam | ToggleParam | ChoiceParam | ColorParam | TextParam | TriggerParam;
export type Params = Readonly<Record<string, Param>>;
export type ValuesOf<P extends Params> = { readonly [Name in keyof P]: P[Name]['initial'] };

type RangeOptions = Omit<RangeParam, 'type' | 'min' | 'max'>;

export function range(min: number, max: number, options: RangeOptions): RangeParam {
  return { type: 'range', min, max, ...options };
}

export function integer(min: number, max: number, options: RangeOptions): RangeParam {
  return range(min, max, { integer: true, ...options });
}

export function toggle(initial: boolean, options: Described): ToggleParam {
  return { type: 'toggle', initial, ...options };
}

export function choice<const Option extends string>(
  options: readonly Option[],
  rest: Described & { initial: NoInfer<Option> },
): ChoiceParam<Option> {
  return { type: 'choice', options, ...rest };
}

export function color(initial: string, options: Described): ColorParam {
  return { type: 'color', initial, ...options };
}

export const MAX_TEXT = 2000;

export function text(initial: string, options: Described): TextParam {
  return { type: 'text', initial, ...options };
}

export function trigger(options: Described): TriggerParam {
  return { type: 'trigger', initial: false, ...options };
}

export function labelOf(name: string, { label }: { readonly label?: string }): string {
  // Shaders name their inputs as code does: scanLineWidth, or scan_line_width.
  const words = name.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (initial) => ` ${initial.toLowerCase()}`);
  return label ?? words.charAt(0).toUpperCase() + words.slice(1).replace(/[-_]/g, ' ');
}

/** What a parameter takes, to follow "must be". */
export function describeValues(param: Param): string {
  switch (param.type) {
    case 'range':
      return `a ${param.integer ? 'whole ' : ''}number from ${param.min} to ${param.max}`;
    case 'toggle':
      return 'on or off';
    case 'choice':
      return `one of ${param.options.join(', ')}`;
    case 'color':
      return 'a colour such as #ff8800';
    case 'text':
      return `text of up to ${MAX_TEXT} characters`;
    case 'trigger':
      return '1, which fires it';
  }
}

const SWITCH_WORDS = new Map([
  ...['1', 'true', 'on', 'yes'].map((word) => [word, true] as const),
  ...['0', 'false', 'off', 'no'].map((word) => [word, false] as const),
]);

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;

/**
 * Reads a value as people and programs write it ("0.5", "On", "#F80") into the parameter's own type.
 * A number may still be out of range: see `fitValue`.
 */
export function readValue(address: string, param: Param, raw: Value): Value {
  if (param.type === 'text' && String(raw).length <= MAX_TEXT) return String(raw);
  if (param.type === 'choice' && param.options.includes(raw as string)) return raw;
  const word = String(raw).trim().toLowerCase();
  const value = readWord(param, word);
  if (value !== undefined) return value;
  const hint = param.type === 'choice' ? suggestion(word, param.options) : '';
  throw new InputError(`${address} must be ${describeValues(param)}, not "${word.slice(0, 60)}".${hint}`);
}

function readWord(param: Param, word: string): Value | undefined {
  switch (param.type) {
    case 'range':
      return DECIMAL.test(word) && Number.isFinite(Number(word)) ? Number(word) : undefined;
    case 'toggle':
    case 'trigger':
      return SWITCH_WORDS.get(word);
    case 'choice':
      return param.options.find((option) => option.toLowerCase() === word);
    case 'text':
      return undefined;
    case 'color': {
      const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(word)?.[1];
      return digits && `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
    }
  }
}

/** The nearest value that the parameter allows. */
export function fitValue(param: Param, value: Value): Value {
  if (param.type !== 'range' || typeof value !== 'number') return value;
  // Adding zero turns -0, which JSON cannot hold, into 0.
  return clamp(param.integer ? Math.round(value) : value, param.min, param.max) + 0;
}

/** Where a value lies along its slider, from 0 to 1. */
export function toTravel(param: RangeParam, value: number): number {
  return clamp((value - param.min) / (param.max - param.min), 0, 1) ** (1 / (param.taper ?? 1));
}

export function fromTravel(param: RangeParam, travel: number): number {
  const value = param.min + (param.max - param.min) * clamp(travel, 0, 1) ** (param.taper ?? 1);
  return param.integer ? Math.round(value) : value;
}

export function toRgb(hex: string): [number, number, number] {
  const bits = parseInt(hex.slice(1), 16);
  return [(bits >> 16) / 255, ((bits >> 8) & 255) / 255, (bits & 255) / 255];
}
