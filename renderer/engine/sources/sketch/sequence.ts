/** Arrays as arguments: they step through their values in time. */
import type { Globals } from '../plugin/clock';

type Curve = (t: number) => number;

interface Playing {
  speed?: number;
  smooth?: number;
  offset?: number;
  curve?: Curve;
}

const CURVES: Record<string, Curve> = { linear: (t) => t, sin: (t) => 0.5 - 0.5 * Math.cos(Math.PI * t) };
['Quad', 'Cubic', 'Quart', 'Quint'].forEach((name, index) => {
  const rise: Curve = (t) => t ** (index + 2);
  CURVES[`easeIn${name}`] = rise;
  CURVES[`easeOut${name}`] = (t) => 1 - rise(1 - t);
  CURVES[`easeInOut${name}`] = (t) => (t < 0.5 ? rise(2 * t) / 2 : 1 - rise(2 - 2 * t) / 2);
});

/** Extensions read and write these on the array itself. */
const FIELDS = { speed: '_speed', smooth: '_smooth', offset: '_offset', curve: '_ease' } as const;

const read = <Key extends keyof Playing>(list: unknown[], key: Key): Playing[Key] =>
  Reflect.get(list, FIELDS[key]) as Playing[Key];

function withPlaying(list: unknown[], playing: Playing): unknown[] {
  for (const [key, value] of Object.entries(playing)) Reflect.set(list, FIELDS[key as keyof Playing], value);
  return list;
}

const METHODS: Record<string, (this: unknown[], ...args: never[]) => unknown[]> = {
  fast(speed: number = 1) {
    return withPlaying(this, { speed });
  },
  smooth(smooth: number = 1) {
    return withPlaying(this, { smooth });
  },
  offset(offset: number = 0.5) {
    return withPlaying(this, { offset: offset % 1 });
  },
  ease(given: string | Curve = 'linear') {
    const curve = typeof given === 'function' ? given : CURVES[given];
    return curve ? withPlaying(this, { smooth: 1, curve }) : this;
  },
  fit(low: number = 0, high: number = 1) {
    const [least, most] = [Math.min(...this.map(Number)), Math.max(...this.map(Number))];
    const fitted = this.map((value) => low + ((Number(value) - least) / (most - least)) * (high - low));
    const [speed, smooth, curve] = [read(this, 'speed'), read(this, 'smooth'), read(this, 'curve')];
    return withPlaying(fitted, { speed, smooth, curve });
  },
};

export function extendArrays({ Array: { prototype } }: Globals): void {
  for (const [name, value] of Object.entries(METHODS))
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

/** The value after this many of the sketch's beats. `resolve` makes a number of an element. */
export function valueAt(list: unknown[], beats: number, resolve: (element: unknown) => number): number {
  const position = beats * (read(list, 'speed') || 1) + (read(list, 'offset') || 0);
  const at = (place: number): number => resolve(list.at(Math.floor(place) % list.length));
  const smooth = read(list, 'smooth');
  if (!smooth) return at(position);
  const early = position - smooth / 2;
  const progress = Math.min(1, (early - Math.floor(early)) / smooth);
  const from = at(early);
  return from + (at(early + 1) - from) * (read(list, 'curve') ?? CURVES.linear!)(progress);
}
