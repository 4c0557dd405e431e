import type { FactoryPreset } from './declared';
import type { Frame } from './effect';
import { range, type Params, type ValuesOf } from './params';
import type { Uniforms } from './picture';

/** A visual's pixels are those of a frame this high, so that a preset looks the same at any render size. */
export const STAGE_HEIGHT = 720;

/** One frame, as a visual lives it. */
export interface Tick {
  readonly frame: Frame;
  /** How fast the visual's time runs. */
  readonly pace: number;
  /** Seconds since the frame before, times the visual's speed. */
  readonly delta: number;
  /** Jumps with each bass hit and falls back to 0. The `music` parameter scales it. */
  readonly punch: number;
  /** Adds up `rate` a second and wraps at `period`, so a change of rate makes no jump. Once a frame for each name. */
  phase(name: string, rate: number, period?: number): number;
  /** The last `length` values under this name, newest first and a sixtieth of a second apart. */
  trail(name: string, value: number, length: number): readonly number[];
}

/** A disc or a triangle, whole or hollow, in stage pixels from the centre. It costs only the pixels it covers. */
export interface Mark {
  readonly shape: 'circle' | 'triangle';
  readonly x?: number;
  readonly y?: number;
  /** Clockwise from straight up, in radians: where a corner points, or an arc starts. */
  readonly angle?: number;
  /** From the centre to a corner, or to the rim. */
  readonly radius: number;
  /** Draws a circle out into a line with round ends, this long between their centres and along `angle`. */
  readonly length?: number;
  /** The radius of the hole. */
  readonly hole?: number;
  readonly color: readonly number[];
  readonly alpha?: number;
  /** How far a soft shadow reaches outwards. */
  readonly shadow?: number;
  /** How much of a circle is drawn, in radians. */
  readonly sweep?: number;
  readonly dash?: readonly [length: number, gap: number];
  readonly roundEnds?: boolean;
}

/** White type, drawn again only when one of these changes. `params.sheet` is its size in ems. */
export interface Lettering {
  readonly text: string;
  readonly font: string;
  /** The size that it will be shown at, in stage pixels. */
  readonly size: number;
  /** `glyphs` gives each character a square of one em, row after row, and counts them in `params.glyphs`. */
  readonly layout: 'lines' | 'glyphs';
  readonly outline?: boolean;
  readonly setting?: Typesetting;
}

/** How `lines` are set. Lengths are in ems. */
export interface Typesetting {
  readonly weight: number;
  readonly italic: boolean;
  readonly align: 'left' | 'centre' | 'right';
  /** The width at which lines break, or 0 for none. */
  readonly wrap: number;
  readonly spacing: number;
  readonly leading: number;
  /** The width of an outline, or else of a black rim round the white letters. */
  readonly stroke: number;
}

/** What a visual's shader is given for one frame. */
export interface Scene {
  readonly uniforms?: Uniforms;
  /** What `source(uv)` reads: marks from back to front, type, or the visual's own frame before. */
  readonly source?: readonly Mark[] | Lettering | 'previous';
}

/**
 * A generative source: one `sample` snippet. Beside its parameters it reads `params.time`, `params.punch`,
 * and `params.live`, which eases from 0 in silence to 1 while there is sound.
 */
export interface Visual<P extends Params = Params> {
  readonly name: string;
  readonly help: string;
  readonly stage: 'sample';
  readonly shader: string;
  readonly params: P;
  /** Each is the initial values with these changes. */
  readonly presets?: readonly FactoryPreset[];
  /** For what is better worked out once a frame than once a pixel. */
  animate?(values: ValuesOf<P>, tick: Tick): Scene;
}

const speed = range(0, 4, { initial: 1, unit: '×', taper: 2, help: 'How fast it moves' });
const music = range(0, 2, { initial: 1, unit: '×', steady: true, help: 'How strongly it follows the music' });

/** How fast a visual's time runs. One that declares a `speed` of its own gives it its own meaning. */
export function paceOf({ params }: Visual, values: ValuesOf<Params>): number {
  return params.speed === speed ? Number(values.speed) : 1;
}

interface Definition<P extends Params> extends Omit<Visual<P>, 'stage' | 'presets'> {
  readonly presets: Readonly<Record<string, Partial<ValuesOf<NoInfer<P>> & { speed: number }>>>;
}

export function defineVisual<P extends Params>({ params, presets, ...rest }: Definition<P>): Visual {
  return {
    ...rest,
    stage: 'sample',
    params: { speed, music, ...params },
    presets: Object.entries(presets).map(([name, values]) => ({ name, values })),
  } as Visual;
}
