/** Any parameter as a range of numbers, so that a fader can play a list of options or a colour too. */
import { wrap } from '../math';
import { fitValue, integer, range, toRgb, type Param, type RangeParam, type Value } from '../params';

export function scaleOf(param: Param): RangeParam {
  const rest = { initial: 0, help: param.help };
  if (param.type === 'range') return param;
  if (param.type === 'color') return range(0, 360, { ...rest, unit: '°' });
  return integer(0, param.type === 'choice' ? param.options.length - 1 : 1, rest);
}

export function toNumber(param: Param, value: Value): number {
  if (param.type === 'choice') return param.options.indexOf(String(value));
  return param.type === 'color' ? hueOf(String(value)) : Number(value);
}

export function fromNumber(param: Param, number: number): Value {
  const fitted = fitValue(scaleOf(param), number) as number;
  if (param.type === 'range') return fitted;
  if (param.type === 'text') return String(number);
  if (param.type === 'choice') return param.options[fitted]!;
  return param.type === 'color' ? colorOfHue(fitted) : fitted === 1;
}

function hueOf(hex: string): number {
  const channels = toRgb(hex);
  const [most, least] = [Math.max(...channels), Math.min(...channels)];
  const lead = channels.indexOf(most);
  const lean = (channels[(lead + 1) % 3]! - channels[(lead + 2) % 3]!) / (most - least || 1);
  return wrap(60 * (2 * lead + lean), 360);
}

export function colorOfHue(hue: number): string {
  const level = (centre: number): number => 2 - Math.abs(wrap(hue - centre + 180, 360) - 180) / 60;
  return toHex([0, 120, 240].map(level));
}

/** From red, green and blue between 0 and 1. */
export function toHex(channels: readonly number[]): string {
  const byte = (level: number): number => Math.round(255 * Math.min(1, Math.max(0, level)));
  return `#${channels.map((level) => byte(level).toString(16).padStart(2, '0')).join('')}`;
}
