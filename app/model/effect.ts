import type { Size } from './math';
import type { Music } from './music';
import { range, toggle, type Params, type ValuesOf } from './params';
import type { Drawn, Picture, Uniforms } from './picture';

/** One moment of the show. Nothing that draws may read a clock or a random number from elsewhere. */
export interface Frame {
  /** Seconds since the engine started. */
  readonly time: number;
  /** Seconds since the frame before. */
  readonly delta: number;
  readonly seed: number;
  readonly music: Music;
  /** The render size. Parameters in pixels mean these, so a look survives automatic quality. */
  readonly size: Size;
  /** The pixels really drawn. */
  readonly drawSize: Size;
}

/** What an effect with passes of its own can do. */
export interface Passes {
  readonly frame: Frame;
  /** Draws a picture now, by default at the frame's size. The pixels last until the frame ends. */
  draw(picture: Picture, size?: Size): Drawn;
  /** What this effect kept on the frame before. */
  readonly kept: Drawn | undefined;
  keep(picture: Picture): Drawn;
}

/** A rectangle of an earlier frame, to be pasted at x, y. In render pixels. */
export interface Stamp {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly fromX: number;
  readonly fromY: number;
  /** Seconds. */
  readonly age: number;
  readonly alpha: number;
}

/** The layer moves in ticks of this length. Effects scale their work by the ticks that have passed. */
export const TICK = 1 / 60;

/** The kept layer that neighbouring datamosh effects work on in turn, frame after frame. */
export interface Layer {
  readonly frame: Frame;
  /** Ticks since the layer last moved. About 1 at 60 frames a second, 2 at 30. */
  readonly ticks: number;
  /** Seconds since the layer was cleared. */
  readonly time: number;
  /** A clock to read noise by, which runs at the layer's speed. */
  readonly clock: number;
  /** The effect's own clock: `clock` at a rate that can change without a jump. Call it once a frame. */
  clockAt(rate: number): number;
  /** The age of the oldest frame in the history, in seconds. */
  readonly reach: number;
  /** The layer so far. Replace it to change the layer. */
  picture: Picture;
  /** The slot holding the frame of this age, for `past(uv, slot)` in a shader. */
  slot(age: number): number;
  stamp(stamps: readonly Stamp[]): void;
  /** Dims the layer before the next frame is painted on it. */
  fadeLater(factor: number): void;
  draw(picture: Picture, size: Size): Drawn;
}

export const COMMON_PARAMS = {
  on: toggle(false, { help: 'Switches the effect on' }),
  mix: range(0, 1, { initial: 1, help: 'How much of the effect is shown' }),
};

export type EffectValues<P extends Params> = ValuesOf<P> & { readonly mix: number };

interface Declared<P extends Params> {
  readonly name: string;
  readonly label?: string;
  readonly help: string;
  readonly params: P;
}

/** One snippet, fused with its neighbours. */
export interface ShaderEffect<P extends Params = Params> extends Declared<P> {
  readonly stage: 'color' | 'coord' | 'sample';
  readonly shader: string;
  /** Straight after a layer effect, it works on the kept layer, and so compounds. */
  readonly joinsLayer?: boolean;
  /** Gives the shader `params.time`, running at this rate. Changing the rate never makes it jump. */
  clock?(values: ValuesOf<P>): number;
  /** Further uniforms, for what is better worked out once a frame than once a pixel. */
  uniforms?(values: ValuesOf<P>, frame: Frame): Uniforms;
}

export interface PassesEffect<P extends Params = Params> extends Declared<P> {
  readonly stage: 'passes';
  render(input: Picture, values: EffectValues<P>, passes: Passes): Picture;
}

export interface LayerEffect<P extends Params = Params> extends Declared<P> {
  readonly stage: 'layer';
  /** It puts new pictures on the layer, rather than moving what is there. */
  readonly paints: boolean;
  needsHistory?(values: ValuesOf<P>): boolean;
  render(layer: Layer, values: EffectValues<P>): void;
}

export type Effect<P extends Params = Params> = ShaderEffect<P> | PassesEffect<P> | LayerEffect<P>;

export function defineEffect<P extends Params>(effect: Effect<P>): Effect {
  return effect as Effect;
}

/** The effects that get a key and a pad each, and that randomising may switch on. */
export const GLITCHES = [
  'trails',
  'scanlines',
  'tiles',
  'feedback',
  'flow',
  'symmetry',
  'solarize',
  'kaleidoscope',
];
