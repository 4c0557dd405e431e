/** The one life cycle of every source: load in the background, advance, give a picture, restore, dispose. */
import type { Declaration } from '../../../app/model/declared';
import type { Size } from '../../../app/model/math';
import type { Music } from '../../../app/model/music';
import type { Params, ValuesOf } from '../../../app/model/params';
import type { Picture } from '../../../app/model/picture';
import type { SourceReport } from '../../../app/model/protocol';
import type { Catalog, DeckId } from '../../../app/model/show';
import type { SourceKind, SourceOf } from '../../../app/model/source';
import type { Gpu } from '../gl/gpu';
import type { Painter } from '../gl/painter';

export interface Moment {
  readonly music: Music;
  /** How loud the deck is in the mix. */
  readonly level: number;
  /** The analysis wants the deck's sound, even if the speakers do not. */
  readonly listenedTo: boolean;
  /** The deck's React switch. */
  readonly react: boolean;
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
  picture(values: ValuesOf<P>, painter: Painter): Picture;
  fire?(name: string, values: ValuesOf<P>): void;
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
  mediaUrl(path: string): string;
}

export interface Loading<P extends Params = Params> extends Surroundings {
  readonly deck: DeckId;
  readonly values: ValuesOf<P>;
  readonly size: Size;
  readonly seed: number;
  /** For a program, whose parameters were not known when `values` was read. */
  valuesOf(params: Params): ValuesOf<Params>;
}

/** Resolves once the source has a first frame. Rejects with an `InputError` that says why it has none. */
export type Loader<Kind extends SourceKind, P extends Params = Params> = (
  source: SourceOf<Kind>,
  loading: Loading<P>,
) => Promise<Source<P>>;
