/** Records the mix as it plays. When the encoder falls behind, the recording loses frames and the show does not. */
import { messageOf } from '../../../app/model/errors';
import type { Size } from '../../../app/model/math';
import type { ValuesOf } from '../../../app/model/params';
import type { RECORD_PARAMS } from '../../../app/model/rig';
import { openTap, type Tap } from '../audio/tap';
import { openMovie, type Movie } from './movie';

export interface Recorder {
  /** Call once a frame. `draw` is called only if the recording needs this frame. */
  offer(draw: (size: Size) => OffscreenCanvas): void;
  stop(): void;
}

export interface RecorderOptions extends ValuesOf<typeof RECORD_PARAMS> {
  readonly size: Size;
  /** The label of the sound input. */
  readonly input: string;
  write(data: Uint8Array, position: number): void;
  /** The file is complete, or has gone as far as it will. */
  onEnd(error?: string): void;
}

export function startRecorder({
  format,
  sound,
  input,
  fps,
  size: wanted,
  write,
  onEnd,
}: RecorderOptions): Recorder {
  // Video codecs want even sides.
  const size = { width: wanted.width & ~1, height: wanted.height & ~1 };
  let running: { movie: Movie; tap?: Tap } | undefined;
  let startedAt: number | undefined;
  let lastSlot = -1;
  let addingFrame: Promise<void> | undefined;
  let addingSound = Promise.resolve();
  let ended = false;

  async function open(): Promise<void> {
    const tap = sound === 'none' ? undefined : await openTap(sound === 'input' ? input : undefined);
    const options = { container: format, size, fps, live: true, withSound: tap !== undefined };
    try {
      running = { tap, movie: await openMovie({ ...options, write: async (data, at) => write(data, at) }) };
    } catch (error) {
      tap?.close();
      throw error;
    }
  }

  async function end(error?: unknown): Promise<void> {
    if (ended) return;
    ended = true;
    let failure = error;
    try {
      await opening;
      running?.tap?.close();
      await Promise.all([addingFrame, addingSound]);
      if (startedAt !== undefined) await running?.movie.finish();
    } catch (later) {
      failure ??= later;
    }
    onEnd(failure === undefined ? undefined : messageOf(failure));
  }

  const fail = (error: unknown): void => void end(error);
  const opening = open().catch(fail);

  return {
    offer(draw) {
      if (!running || ended) return;
      const { movie, tap } = running;
      const seconds = (performance.now() - (startedAt ??= performance.now())) / 1000;
      const samples = tap?.take(seconds) ?? [];
      for (const sample of samples) addingSound = addingSound.then(() => movie.addSound(sample)).catch(fail);

      // Frames sit on an even grid of time, which editors need, with gaps where one was lost.
      const slot = Math.floor(seconds * fps + 0.25);
      if (slot <= lastSlot || addingFrame) return;
      lastSlot = slot;
      addingFrame = movie
        .addFrame(draw(size), slot / fps)
        .catch(fail)
        .finally(() => (addingFrame = undefined));
    },
    stop: () => void end(),
  };
}
