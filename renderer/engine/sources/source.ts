/** The one life cycle of every source: load in the background, advance, give a picture, restore, dispose. */
import type { Declaration } from '../../../app/model/declared';
import type { Hands } from '../../../app/model/hands';
import type { Size } from '../../../app/model/math';
import type { Music } from '../../../app/model/music';
import type { Params, ValuesOf } from '../../../app/model/params';
import type { Picture } from '../../../app/model/picture';
import type { SourceReport } from '../../../app/model/protocol';
import type { ShaderSettings } from '../../../app/model/settings';
import type { Catalog, DeckId } from '../../../app/model/show';
import type { SourceKind, SourceOf } from '../../../app/model/source';
import type { Gpu } from '../gl/gpu';
import type { Painter } from '../gl/painter';
import type { Streams } from '../streams/streams';

export interface Moment {
  readonly music: Music;
  /** How loud the deck is in the mix. */
  readonly level: number;
  /** The analysis wants the deck's sound, even if the speakers do not. */
  readonly listenedTo: boolean;
  /** The deck's React switch. */
  readonly react: boolean;
  /** One of the show's globals. */
  global(name: string): number;
}

/** The pictures that a source may work on: a filter's input, a transition's two, or the other deck. */
export interface Feed {
  has(which: 0 | 1 | 'other'): boolean;
  picture(which: 0 | 1 | 'other'): Picture;
  /** Of a transition. */
  readonly progress?: number;
}

export interface Source<P extends Params = Params> {
  /** From a program, which knows its parameters only once it has loaded. A new object announces a change. */
  readonly declaration?: Declaration;
  /** Other files that it was made from. When one changes, it is loaded again. */
  readonly files?: readonly string[];
  /** Moves on by `delta` seconds. */
  advance(delta: number, values: ValuesOf<P>, moment: Moment): void;
  /** Resolves when the picture is the exact one for now. Live, nobody waits for it. */
  settled?(): Promise<void>;
  picture(values: ValuesOf<P>, painter: Painter, feed: Feed): Picture;
  /** The pixels that it has, for a source that has a size of its own. */
  readonly size?: Size;
  /** The last `advance` left its picture as it was, given the same values. */
  readonly still?: boolean;
  /** Its own time in seconds, from which the next version of a program carries on. */
  readonly clock?: number;
  fire?(name: string, values: ValuesOf<P>): void;
  /** Runs a part of a live-coded program, which starts at this line of its file. */
  evaluate?(text: string, line: number): void;
  report(): SourceReport;
  /** Parameters that move by themselves, such as a playhead. */
  moving?(): Readonly<Record<string, number>>;
  /** The WebGL context was lost, and every texture is empty. */
  restore?(): void;
  dispose(): void;
}

export interface Surroundings {
  readonly gpu: Gpu;
  readonly catalog: Catalog;
  /** Playing to an audience, rather than rendering to a file. */
  readonly live: boolean;
  /** Fires a `message` with each JPEG that a sender puts on the frame relay. */
  readonly relayed?: EventTarget;
  readonly streams?: Streams;
  readonly hands: Hands;
  shaderSettings?(): ShaderSettings;
  mediaUrl(path: string): string;
  /** Where the host fetches a URL on the web, if the user allows it. A render has no such place. */
  remoteUrl?(url: string): string;
}

export interface Loading<P extends Params = Params> extends Surroundings {
  readonly deck: DeckId;
  readonly values: ValuesOf<P>;
  readonly size: Size;
  readonly seed: number;
  readonly feed: Feed;
  /** The version that is playing, when a program is loaded again. */
  readonly previous?: Source;
  /** For a program, whose parameters were not known when `values` was read. */
  valuesOf(params: Params): ValuesOf<Params>;
}

/** Resolves once the source has a first frame. Rejects with an `InputError` that says why it has none. */
export type Loader<Kind extends SourceKind, P extends Params = Params> = (
  source: SourceOf<Kind>,
  loading: Loading<P>,
) => Promise<Source<P>>;
