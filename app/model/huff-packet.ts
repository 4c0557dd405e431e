/** The binary messages of huff's relay. */
import { InputError } from './errors';
import type { Size } from './math';

export interface RawFrame extends Size {
  /** RGBA, top row first. */
  readonly pixels: Uint8Array;
}

const MARKERS = ['HUFFSYPH', 'HUFFSPOUT'];
const MAX_SIDE = 8192;

/** Cinema 4K, and a header. */
export const MAX_PACKET_BYTES = 4096 * 2160 * 4 + 32;

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, length);

/** The frame in a Syphon or Spout packet, or nothing if the message is not one. */
export function readPacket(bytes: Uint8Array): RawFrame | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 9));
  const marker = MARKERS.find((candidate) => head.startsWith(candidate));
  if (!marker) return undefined;
  const start = marker.length + 8;
  if (bytes.length < start)
    throw new InputError(`A ${marker} packet is too short: its header alone takes ${start} bytes.`);
  const [width, height] = [0, 4].map((at) => viewOf(bytes).getUint32(marker.length + at, true));
  return rawFrame({ width: width!, height: height! }, bytes.subarray(start));
}

export function rawFrame({ width, height }: Size, pixels: Uint8Array): RawFrame {
  checkSides(width, height);
  const needed = 4 * width * height;
  if (pixels.length !== needed) {
    throw new InputError(
      `A ${width}x${height} frame needs ${needed} bytes of RGBA, but has ${pixels.length}.`,
    );
  }
  return { width, height, pixels };
}

function checkSides(width: number, height: number): void {
  if ([width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= MAX_SIDE)) return;
  throw new InputError(`A frame's sides must be from 1 to ${MAX_SIDE}, not ${width}x${height}.`);
}

/** A few bytes can claim to be a JPEG of gigabytes, so its size is read before anything decodes it. */
export function checkJpeg(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  const isJpeg = bytes[0] === 0xff && bytes[1] === 0xd8;
  for (let at = 2; isJpeg && at + 9 <= bytes.length && bytes[at] === 0xff; at += 2 + view.getUint16(at + 2)) {
    const startsFrame = bytes[at + 1]! >= 0xc0 && bytes[at + 1]! <= 0xc2;
    if (startsFrame) return checkSides(view.getUint16(at + 7), view.getUint16(at + 5));
  }
  throw new InputError('A frame for a deck must be a JPEG.');
}
