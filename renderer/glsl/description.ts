/**
 * What every dialect is turned into, and all that the engine's runner knows of a shader.
 * Here, as in OpenGL, y points up and a texture's first row is its bottom one.
 */
import type { Hands } from '../../app/model/hands';
import type { Size } from '../../app/model/math';
import type { Music } from '../../app/model/music';
import type { Params, ValuesOf } from '../../app/model/params';

/** A place in one of the user's own files. `part` names the pass, in a file that holds several. */
export interface Origin {
  readonly file: string;
  readonly line: number;
  readonly part?: string;
}

export interface Code {
  readonly text: string;
  /** One for each line of the text. Lines that we added have none. */
  readonly origins: readonly (Origin | undefined)[];
}

/** Changes a line that is no GLSL before anything else reads it. Every other line keeps its number. */
export interface LineRule {
  /** A regular expression, tried on each whole line. */
  readonly match: string;
  /** Given, the file is of this stage. The line is blanked either way. */
  readonly stage?: 'vertex' | 'fragment';
}

/** All that the toolchain can see of the machine. Paths are absolute, with slashes of either kind. */
export interface Workspace {
  /** Gives nothing for a file that is not there. Throws an `InputError` for one outside the user's folders. */
  read(path: string): Promise<string | undefined>;
  /** Where `#include` and glslify look, after the folder of the file itself. */
  readonly searchPaths: readonly string[];
  readonly rules: readonly LineRule[];
}

export type TextureShape = '2d' | 'cube' | '3d';

export type TextureContent =
  /** As the latest pass left it. A pass that reads its own target gets the frame before. */
  | { readonly from: 'buffer'; readonly name: string }
  /** 0 is what a filter works on. A transition goes from 0 to 1. On a deck, they are the other deck or a test picture. */
  | { readonly from: 'input'; readonly index: 0 | 1 }
  /** An image or a video. If it cannot be had, the runner says so in a note and gives a stand-in. */
  | { readonly from: 'file'; readonly path: string }
  /** Six images: +x, -x, +y, -y, +z, -z. */
  | { readonly from: 'faces'; readonly paths: readonly string[] }
  | { readonly from: 'camera' }
  | { readonly from: 'other-deck' }
  /**
   * Pixels that the dialect made: one channel, read as (r, r, r, 1), or four. For a cube, six faces one after
   * another; for a volume, `depth` slices. They are uploaded again whenever `pixels` is another array.
   */
  | {
      readonly from: 'data';
      readonly shape?: TextureShape;
      readonly width: number;
      readonly height: number;
      readonly depth?: number;
      readonly channels: 1 | 4;
      readonly pixels: Uint8Array | Float32Array;
    };

export type Texture = TextureContent & {
  /** Clamp, unless given. */
  readonly wrap?: 'clamp' | 'repeat' | 'mirror';
  /** Linear, unless given. */
  readonly filter?: 'nearest' | 'linear' | 'mipmap';
  /** Puts a picture's top row first, so that it is upside down. */
  readonly upsideDown?: boolean;
};

/** The runner fits it to the uniform's declared type. A list fills a vector, a matrix or an array. */
export type UniformValue = number | boolean | ArrayLike<number> | Texture;

/** One moment. Nothing else may be read, so that a render repeats. */
export interface Inputs {
  /** Seconds since it was loaded, at its own speed, and since the frame before. */
  readonly time: number;
  readonly delta: number;
  /** From 0, and from 0 again whenever its buffers are made anew. */
  readonly frame: number;
  /** The pixels of the finished picture. */
  readonly size: Size;
  readonly date: Date;
  readonly values: ValuesOf<Params>;
  /** The triggers that have fired since the frame before. */
  readonly fired: ReadonlySet<string>;
  readonly music: Music;
  readonly hands: Hands;
  /** The show's, by name. */
  global(name: string): number;
  /** A transition's place, from 0 to 1. */
  readonly progress: number;
  /** 1 by 1 until it has loaded. */
  sizeOf(texture: Texture): Size;
}

export interface Buffer {
  readonly format: 'byte' | 'half' | 'float';
  /** That of the picture, unless given. A new size empties it. */
  size?(inputs: Inputs): Size;
  /** Six faces, each drawn in turn. */
  readonly cube?: boolean;
}

export interface Geometry {
  readonly mode:
    'points' | 'lines' | 'line-strip' | 'line-loop' | 'triangles' | 'triangle-strip' | 'triangle-fan';
  readonly count: number;
  /** By the names in the vertex shader, which need not use them all. Uploaded once. */
  readonly attributes: Readonly<
    Record<string, { readonly size: 1 | 2 | 3 | 4; readonly data: Float32Array }>
  >;
}

export interface Pass {
  /** Finished GLSL ES 3.00. Passes with the same texts share one program. */
  readonly vertex: Code;
  readonly fragment: Code;
  /** A buffer's name. Without one, the pass draws the picture. */
  readonly target?: string;
  /** Without it, one triangle covers the target, and its corners are in the attribute at location 0, in clip space. */
  geometry?(inputs: Inputs): Geometry;
  /** It draws over what the pass before left in the same target. Otherwise the target starts transparent. */
  readonly over?: boolean;
  readonly depth?: boolean;
  readonly blend?: 'alpha' | 'add';
  /** By name, with `[1]` after one of an array of samplers. Any that it leaves out are zero, or black. */
  uniforms(
    inputs: Inputs,
    target: Size & { readonly face: number },
  ): Readonly<Record<string, UniformValue | undefined>>;
}

export interface ShaderDescription {
  /** As a person would name it, such as "Shadertoy". */
  readonly dialect: string;
  /** Its title and its author, to be shown. */
  readonly credit?: string;
  /** What was skipped or stood in for. */
  readonly notes: readonly string[];
  /** The runner adds `speed`, unless there is one. */
  readonly params: Params;
  readonly buffers: Readonly<Record<string, Buffer>>;
  readonly passes: readonly Pass[];
  /** The buffer that is the picture, where no pass draws the picture itself. */
  readonly output?: string;
  /** What the picture's fourth channel means. */
  readonly alpha: 'ignored' | 'straight' | 'premultiplied';
  /** It reads `hands`, so the host has to send them. */
  readonly listens?: boolean;
}
