/** Starts and stops the recorder as the host asks, takes snapshots, and sends the bytes of both. */
import { RENDER_PARAMS } from '../../../app/model/controls';
import { messageOf } from '../../../app/model/errors';
import type { Size } from '../../../app/model/math';
import { BINARY, CAPTURE_HEADER_BYTES, type Report, type Signal } from '../../../app/model/protocol';
import { RECORD_PARAMS } from '../../../app/model/rig';
import { valuesAt } from '../../../app/model/show';
import type { State } from '../../../app/model/state';
import type { Link } from '../../link';
import { startRecorder, type Recorder } from './recorder';

export interface Captures {
  follow(state: State, signals: readonly Signal[]): void;
  /** Some capture may want the next frame. */
  readonly active: boolean;
  offer(renderSize: Size, draw: (size: Size) => OffscreenCanvas): void;
}

const PIECE_BYTES = 2 ** 20;

export function createCaptures(link: Link<Report>): Captures {
  const snapshots: number[] = [];
  let recording: { id: number; recorder: Recorder } | undefined;

  function write(id: number, data: Uint8Array, position: number): void {
    for (let at = 0; at < data.length; at += PIECE_BYTES) {
      const piece = data.subarray(at, at + PIECE_BYTES);
      const message = new Uint8Array(CAPTURE_HEADER_BYTES + piece.length);
      const header = new DataView(message.buffer);
      header.setUint8(0, BINARY.capture);
      header.setUint32(1, id);
      header.setFloat64(5, position + at);
      message.set(piece, CAPTURE_HEADER_BYTES);
      link.sendBytes(message);
    }
  }

  const end = (id: number, error?: string): void => link.send({ type: 'captured', id, error });

  async function snapshot(id: number, canvas: OffscreenCanvas): Promise<void> {
    write(id, new Uint8Array(await (await canvas.convertToBlob({ type: 'image/png' })).arrayBuffer()), 0);
  }

  return {
    follow({ show, settings, status }, signals) {
      for (const signal of signals) if (signal.type === 'snapshot') snapshots.push(signal.id);
      const id = status.recording?.id;
      if (id === recording?.id) return;
      recording?.recorder.stop();
      recording = undefined;
      if (id === undefined) return;
      const recorder = startRecorder({
        ...valuesAt(settings.values, '/record', RECORD_PARAMS),
        size: valuesAt(show.values, '/render', RENDER_PARAMS),
        input: settings.audioInput,
        write: (data, position) => write(id, data, position),
        onEnd: (error) => end(id, error),
      });
      recording = { id, recorder };
    },
    get active() {
      return recording !== undefined || snapshots.length > 0;
    },
    offer(renderSize, draw) {
      recording?.recorder.offer(draw);
      for (const id of snapshots.splice(0)) {
        snapshot(id, draw(renderSize)).then(
          () => end(id),
          (error: unknown) => end(id, `The snapshot failed: ${messageOf(error)}`),
        );
      }
    },
  };
}
