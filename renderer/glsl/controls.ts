/** Makes parameters for a uniform, and turns their values back into the uniform's. */
import { toHex } from '../../app/model/control/scale';
import { clamp } from '../../app/model/math';
import { color, range, toggle, toRgb, type Param, type Params } from '../../app/model/params';
import type { Inputs, UniformValue } from './description';
import { glslName } from './names';

/** The parameters behind one uniform. */
export interface Control {
  readonly params: Params;
  value(inputs: Inputs): UniformValue;
}

export interface Wording {
  readonly label?: string;
  readonly help: string;
}

export interface Span {
  readonly min?: number;
  readonly max?: number;
  readonly initial?: number;
}

/** The name itself, wherever it may be part of an address. */
export const paramName = (name: string): string => name.replace(/[\s#*,/?[\]{}]/g, '_').slice(0, 90) || '_';

/** A uniform holds no more, and twice this is still a number. */
const LARGEST = 3.4e38;

const inFloat = (value: number): number => clamp(value, -LARGEST, LARGEST);

/** Missing ends are guessed from the default. A default outside the ends widens them, so it looks as it was made. */
function spanParam({ min, max, initial }: Span, whole: boolean, wording: Wording): Param {
  const start = inFloat(initial ?? clamp(0, min ?? -Infinity, max ?? Infinity));
  const reach = Math.max(whole ? 10 : 1, Math.abs(start) > 1 ? 2 * Math.abs(start) : 0);
  const ends = [min ?? (start < 0 ? -reach : 0), max ?? reach, start].map(inFloat);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  return range(low, high > low ? high : low + 1, {
    ...wording,
    initial: start,
    ...(whole && { integer: true }),
  });
}

export function numberControl(name: string, span: Span, whole: boolean, wording: Wording): Control {
  return { params: { [name]: spanParam(span, whole, wording) }, value: ({ values }) => Number(values[name]) };
}

export function toggleControl(name: string, initial: boolean, wording: Wording): Control {
  return { params: { [name]: toggle(initial, wording) }, value: ({ values }) => Boolean(values[name]) };
}

/** `name-x`, `name-y` and so on. No GLSL name has a hyphen, so these cannot clash with one. */
export function vectorControl(
  name: string,
  spans: readonly Span[],
  whole: boolean,
  wording: Wording,
): Control {
  const parts = spans.map((span, index) => {
    const axis = 'xyzw'[index]!;
    const label = `${wording.label ?? name} ${axis}`;
    return [`${name}-${axis}`, spanParam(span, whole, { ...wording, label })] as const;
  });
  return {
    params: Object.fromEntries(parts),
    value: ({ values }) => parts.map(([key]) => Number(values[key])),
  };
}

/** With four channels, the last is `name-alpha`. */
export function colorControl(name: string, initial: readonly number[], wording: Wording): Control {
  const [rgb, alpha] = [initial.slice(0, 3), initial[3]];
  const hex = toHex(rgb.map((channel) => clamp(channel, 0, 1)));
  const params: Record<string, Param> = { [name]: color(hex, wording) };
  if (alpha !== undefined) {
    const label = `${wording.label ?? name} alpha`;
    params[`${name}-alpha`] = range(0, 1, { ...wording, label, initial: clamp(alpha, 0, 1) });
  }
  return {
    params,
    value: ({ values }) => [
      // Left alone, it is exactly what the author wrote, which a byte a channel may not hold.
      ...(values[name] === hex ? rgb : toRgb(String(values[name]))),
      ...(alpha === undefined ? [] : [Number(values[`${name}-alpha`])]),
    ],
  };
}

export interface Controls {
  readonly params: Params;
  /** By `glslName`. */
  uniforms(inputs: Inputs): Record<string, UniformValue>;
}

/** Takes controls by the names of their uniforms. */
export function gatherControls(controls: ReadonlyMap<string, Control>): Controls {
  const named = [...controls].map(([name, control]) => [glslName(name), control] as const);
  return {
    params: Object.fromEntries(named.flatMap(([, { params }]) => Object.entries(params))),
    uniforms: (inputs) => Object.fromEntries(named.map(([name, control]) => [name, control.value(inputs)])),
  };
}
