/** Unpacks frames off the engine's thread, and answers in the order asked. */
import { messageOf } from '../../../../../app/model/errors';
import type { Layout } from './formats';
import { unpackFrame } from './frame';

export interface Task {
  readonly frame: Uint8Array;
  readonly layout: Layout;
}

/** The textures, or what is wrong with the frame. */
export type Answer = Uint8Array[] | string;

onmessage = ({ data: { frame, layout } }: MessageEvent<Task>) => {
  try {
    const textures = unpackFrame(frame, layout);
    postMessage(textures satisfies Answer, { transfer: textures.map(({ buffer }) => buffer) });
  } catch (error) {
    postMessage(messageOf(error) satisfies Answer);
  }
};
