/** An ISF input, as a uniform and the parameters that play it. */
import { clamp } from '../../../../app/model/math';
import { choice, trigger } from '../../../../app/model/params';
import {
  colorControl,
  numberControl,
  paramName,
  toggleControl,
  vectorControl,
  type Control,
  type Span,
  type Wording,
} from '../../controls';
import { listOf, numberFrom, textOf, type Fields } from '../../json';
import { channelControl, type Feed } from '../../textures/channel';
import { resampled, rowsTexture } from '../../textures/live';
import type { Token } from '../../tokens';

export interface Input extends Control {
  readonly type: string;
}

export interface Context {
  /** From `dividedBySize`. */
  readonly inPixels: ReadonlySet<string>;
  /** What an image shows until the user chooses. */
  readonly feed: Feed;
}

type Maker = (name: string, input: Fields, wording: Wording, context: Context) => Control;

function spanOf({ MIN, MAX, DEFAULT }: Fields, index?: number): Span {
  const read = (value: unknown) => numberFrom(Array.isArray(value) ? value[index ?? 0] : value);
  return { min: read(MIN), max: read(MAX), initial: read(DEFAULT) };
}

const event: Maker = (name, _, wording) => ({
  params: { [name]: trigger(wording) },
  value: ({ fired }) => fired.has(name),
});

const bool: Maker = (name, input, wording) =>
  toggleControl(name, Boolean(numberFrom(input.DEFAULT)), wording);

const float: Maker = (name, input, wording) => numberControl(name, spanOf(input), false, wording);

const long: Maker = (name, input, wording) => {
  const numbers = listOf(input.VALUES)
    .slice(0, 5000)
    .map((value, index) => numberFrom(value) ?? index);
  if (numbers.length === 0) return numberControl(name, spanOf(input), true, wording);
  const labels = numbers.map(
    (number, index) =>
      textOf(listOf(input.LABELS ?? input.VALUES)[index])
        .trim()
        .slice(0, 200) || String(number),
  );
  const seen = new Set<string>();
  const options = labels.map((label, index) => {
    const option = seen.has(label) ? `${label} (${index + 1})` : label;
    seen.add(label);
    return option;
  });
  const start = numberFrom(input.DEFAULT ?? 0);
  const initial =
    options[start === undefined ? labels.indexOf(textOf(input.DEFAULT)) : numbers.indexOf(start)] ??
    options[0]!;
  return {
    params: { [name]: choice(options, { ...wording, initial }) },
    value: ({ values }) => numbers[options.indexOf(String(values[name]))] ?? numbers[0]!,
  };
};

const color: Maker = (name, input, wording) => {
  const fallback = Array.isArray(input.DEFAULT) ? [0, 0, 0, 1] : [1, 1, 1, 1];
  return colorControl(
    name,
    fallback.map((channel, index) => numberFrom(listOf(input.DEFAULT)[index]) ?? channel),
    wording,
  );
};

/** The names that stand as in `centre / RENDERSIZE` or `centre.x / RENDERSIZE.x`. */
export function dividedBySize(tokens: readonly Token[]): Set<string> {
  const divided = tokens.filter((_, index) => {
    const slash = index + (tokens[index + 1]?.text === '.' ? 3 : 1);
    return tokens[slash]?.text === '/' && tokens[slash + 1]?.text === 'RENDERSIZE';
  });
  return new Set(divided.map(({ text }) => text));
}

/** A point without a range is a place in the picture, in pixels. Its parameters run from 0 to 1 at any size. */
const point: Maker = (name, input, wording, { inPixels }) => {
  const spans = [spanOf(input, 0), spanOf(input, 1)];
  const control = vectorControl(name, spans, false, wording);
  const starts = spans.map(({ initial = 0 }) => initial);
  const ranged = spans.some(({ max }) => max !== undefined) || starts.some((start) => start < 0 || start > 1);
  if (ranged || (starts.some(Boolean) && !inPixels.has(name))) return control;
  return {
    params: control.params,
    value: ({ values, size }) => [
      Number(values[`${name}-x`]) * size.width,
      Number(values[`${name}-y`]) * size.height,
    ],
  };
};

const image: Maker = (name, _, { label }, { feed }) =>
  channelControl(name, { shape: '2d', sampling: {}, feed }, label);

const cube: Maker = (name, _, { label }) =>
  channelControl(name, { shape: 'cube', sampling: {}, feed: 'sky' }, label);

/** One row for each of two channels, and at most `MAX` columns. */
const sound =
  (kind: 'waveform' | 'spectrum'): Maker =>
  (_, input) => ({
    params: {},
    value({ music }) {
      const samples = music.heard[kind];
      const row = resampled(samples, clamp(Math.round(numberFrom(input.MAX) || Infinity), 1, samples.length));
      return rowsTexture([row, row]);
    },
  });

const KINDS = new Map<string, readonly [type: string, Maker]>([
  ['event', ['bool', event]],
  ['bool', ['bool', bool]],
  ['long', ['int', long]],
  ['int', ['int', long]],
  ['float', ['float', float]],
  ['point2d', ['vec2', point]],
  ['color', ['vec4', color]],
  ['image', ['sampler2D', image]],
  ['cube', ['samplerCube', cube]],
  ['audio', ['sampler2D', sound('waveform')]],
  ['audiofft', ['sampler2D', sound('spectrum')]],
]);

/** Gives nothing for a type that ISF does not have. */
export function inputOf(input: Fields, context: Context): Input | undefined {
  const kind = KINDS.get(textOf(input.TYPE).toLowerCase());
  if (!kind) return undefined;
  const name = paramName(textOf(input.NAME));
  const label = textOf(input.LABEL).slice(0, 200) || undefined;
  const help = textOf(input.DESCRIPTION).slice(0, 1000) || `The shader's input ${name}`;
  return { type: kind[0], ...kind[1](name, input, { ...(label && { label }), help }, context) };
}
