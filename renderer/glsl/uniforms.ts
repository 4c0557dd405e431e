/** A plain uniform becomes a parameter. Its comment gives the range, and its initialiser the default. */
import { InputError } from '../../app/model/errors';
import { toRgb } from '../../app/model/params';
import { evaluate } from './arithmetic';
import {
  colorControl,
  gatherControls,
  numberControl,
  paramName,
  toggleControl,
  vectorControl,
  type Control,
  type Controls,
} from './controls';
import type { GlobalVariable } from './outline';
import { splitList, type Token } from './tokens';

const NUMBER = String.raw`[-+]?(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[-+]?\d+)?`;
const RANGES = [
  String.raw`(?<!\d(?=\d))(${NUMBER})\s*(?:\.{2,3}|…|\bto\b|–|~)\s*(${NUMBER})`,
  String.raw`(?:\[|range\s*\()\s*(${NUMBER})\s*[,:;\s]\s*(${NUMBER})`,
  String.raw`^\s*\(?(${NUMBER})\s*[-,]\s*(${NUMBER})`,
].map((source) => new RegExp(source, 'i'));

/** The numbers after a word, as in `min 0`, `max=10` or `default: vec2(1, 2)`. */
function numbersAfter(word: string, remark: string): number[] | undefined {
  const list = String.raw`(?:vec\d)?[[(]\s*(${NUMBER}(?:\s*,\s*${NUMBER})*)`;
  const match = new RegExp(String.raw`\b(?:${word})\b["\s:=]*(?:${list}|(${NUMBER}))`, 'i').exec(remark);
  return (match?.[1] ?? match?.[2])?.split(',').map(Number);
}

/** The numbers of a constant such as `-0.5`, `true` or `vec3(1, 0, 0)`. */
function constantOf(tokens: readonly Token[] | undefined): number[] | undefined {
  if (!tokens) return undefined;
  const items = /^[iub]?vec\d$/.test(tokens[0]?.text ?? '') ? splitList(tokens.slice(2, -1)) : [tokens];
  const truth = (name: string) => (name === 'true' ? 1 : name === 'false' ? 0 : undefined);
  try {
    return items.map((item) => evaluate(item, truth));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function pick(list: readonly number[] | undefined, index: number): number | undefined {
  const value = list?.[index] ?? list?.at(-1);
  return Number.isFinite(value) ? value : undefined;
}

/** Gives nothing for a sampler, a matrix, a struct or an array. */
export function controlOf(uniform: GlobalVariable): Control | undefined {
  const { type, remark = '' } = uniform;
  const shape = /^(?:float|u?int|bool|[iub]?vec([234]))$/.exec(type);
  if (!shape || uniform.length) return undefined;
  const name = paramName(uniform.name);
  const wording = { help: remark.trim().slice(0, 500) || `The uniform ${name}` };
  const initial = constantOf(uniform.initialiser) ?? numbersAfter('default|initial|init|value', remark);
  if (type === 'bool') {
    return toggleControl(name, initial ? initial[0] !== 0 : /\bdefault\W*(true|on)\b/i.test(remark), wording);
  }

  const ends = RANGES.map((pattern) => pattern.exec(remark)).find(Boolean);
  const min = numbersAfter('min|minimum', remark) ?? (ends ? [Number(ends[1])] : undefined);
  const max = numbersAfter('max|maximum', remark) ?? (ends ? [Number(ends[2])] : undefined);
  const size = Number(shape[1] ?? 1);
  const hex = /#[\da-f]{6}\b/i.exec(remark)?.[0];
  const named = /colou?r|tint|rgb/i.test(name) && !max;
  if (/^vec[34]$/.test(type) && (hex || named || /\bcolou?r\b/i.test(remark))) {
    const channels = initial ?? (hex ? [...toRgb(hex.toLowerCase()), 1] : [1]);
    return colorControl(
      name,
      Array.from({ length: size }, (_, index) => pick(channels, index) ?? 1),
      wording,
    );
  }

  const whole = type !== 'float' && !type.startsWith('vec');
  const spans = Array.from({ length: size }, (_, index) => {
    const span = { min: pick(min, index), max: pick(max, index) };
    // Zero hides or divides more often than the middle does.
    const middle = ((span.min ?? 0) + (span.max ?? 1)) / 2;
    return { ...span, initial: pick(initial, index) ?? (whole ? Math.round(middle) : middle) };
  });
  return size === 1
    ? numberControl(name, spans[0]!, whole, wording)
    : vectorControl(name, spans, whole, wording);
}

/** Pass the uniforms that the dialect does not feed itself. */
export function uniformControls(uniforms: readonly GlobalVariable[]): Controls {
  const controls = new Map<string, Control>();
  for (const uniform of uniforms) {
    const control = controls.get(uniform.name) ?? controlOf(uniform);
    if (control) controls.set(uniform.name, control);
  }
  return gatherControls(controls);
}
