/** A scene is a source made of layers. This is one as it has been read, with its styles and palettes applied. */
import type { Modulator } from '../control/modulator';
import type { Format } from '../format';
import type { Params, ValuesOf } from '../params';
import type { Uniforms } from '../picture';
import type { Catalog } from '../show';
import type { SourceRef } from '../source';
import type { Visual } from '../visual';
import type { Entry, Route } from './entry';

export const SCENE_FORMAT: Format = { format: 'moshdeck-scene', version: 1 };

export const MAX_LAYERS = 200;
/** Of groups in groups, of scenes in scenes, and of `extends`. */
export const MAX_DEPTH = 8;

/** Of styles, and of themes. */
export const MAX_LOOKS = 1000;
/** Of any list but `layers`, and of the mappings that reach one layer. */
export const MAX_ITEMS = 256;

export const LAYER_NAME = /^[\p{L}\p{N}_-]{1,40}$/u;

/** What a layer can draw by itself. Each is a visual, centred in the frame. */
export interface Drawing {
  readonly visual: Visual;
  /** Its picture depends on its values alone. */
  readonly still: boolean;
  /** Its size in stage pixels. One without a size fills the frame, and ends there. */
  box?(values: ValuesOf<Params>, uniforms: Uniforms): readonly [width: number, height: number];
}

/** All that a scene file may name. */
export interface Vocabulary extends Pick<Catalog, 'effects' | 'visuals'> {
  readonly drawings: ReadonlyMap<string, Drawing>;
}

export interface Mapping {
  /** Its target is a name within the layer, such as `scale` or `fx/blur/radius`. */
  readonly modulator: Modulator;
  /** The value at rest and at the peak. */
  readonly range?: readonly [number, number];
  readonly entry: Entry;
}

export interface SceneLayer {
  /** No other layer of the scene has it, in whatever group. */
  readonly name: string;
  readonly type: string;
  readonly entry: Entry;
  /** Where the scene's own file has it. A layer that is only inherited is nowhere. */
  readonly route?: Route;
  readonly inherited: boolean;
  readonly source?: SourceRef;
  readonly fontFile?: string;
  /** What the file says, by the name of the parameter. It is checked once a source has declared its own. */
  readonly given: ReadonlyMap<string, Entry>;
  readonly palette: readonly string[];
  readonly effects: readonly string[];
  readonly mappings: readonly Mapping[];
  /** Those of a group, from back to front. */
  readonly layers: readonly SceneLayer[];
}

export interface SceneFile {
  readonly layers: readonly SceneLayer[];
  readonly palettes: ReadonlyMap<string, readonly string[]>;
  /** The scenes that it extends. */
  readonly bases: readonly string[];
}

export const everyLayer = (layers: readonly SceneLayer[]): SceneLayer[] =>
  layers.flatMap((layer) => [layer, ...everyLayer(layer.layers)]);

/** `wanted`, or the first of wanted-2, wanted-3 and so on that is free. It is then taken. */
export function takeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted.replace(/-\d+$/, '').slice(0, 35)}-${copy}`;
  taken.add(name);
  return name;
}
