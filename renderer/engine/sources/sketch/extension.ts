/** The seam for parts of the language that need more than pixels. */
import type { Globals } from '../plugin/clock';
import type { Realm } from '../plugin/realm';
import type { Loading, Moment } from '../source';

export type Stream = HTMLVideoElement | MediaStream;

/** It lives as long as the sketch's realm does, which is through every edit of the file. */
export interface SketchExtension {
  /** Put into the realm before any code runs, getters included. A sketch may assign over them. */
  readonly globals: object;
  /** Before the whole file runs, with its text. A promise is waited for. */
  beforeRun?(code: string): void | Promise<void>;
  /** After each run that worked, of the file or of a part. What the code declared at its top level is a global too. */
  afterRun?(globals: Globals): void;
  /** What it throws is reported at its line in the sketch, which plays on. */
  advance?(delta: number, moment: Moment): void;
  /** Drawn over the sketch's picture, which is transparent until the sketch calls `out`. */
  overlay?(): HTMLCanvasElement | OffscreenCanvas | undefined;
  /** For `initStream`. It is asked on every frame while the stream is in use, so the answer may come late or change. */
  stream?(name: string): Stream | undefined;
  /** A render waits for this before each frame. */
  settled?(): Promise<void>;
  /** When one of these changes, the sketch runs again. */
  readonly files?: readonly string[];
  readonly notes?: readonly string[];
  dispose(): void;
}

export type ExtensionFactory = (loading: Loading, path: string, realm: Realm) => SketchExtension;
