/** A HAP clip's frames. Each stands alone, so backwards costs no more than forwards. */
import { EncodedPacketSink, type EncodedPacket, type InputVideoTrack } from 'mediabunny';
import { InputError } from '../../../../../app/model/errors';
import type { Gpu } from '../../../gl/gpu';
import type { ClipFrame } from '../reader';
import { frameLength, NUDGE, type Direction, type ReadFrames } from '../tour';
import { Blocks } from './blocks';
import { FORMATS, textureBytes, type Layout, type Variant } from './formats';
import { createUnpacker } from './unpacker';

export interface HapTrack {
  readonly read: ReadFrames<ClipFrame>;
  dispose(): void;
}

interface Facts {
  readonly name: string;
  readonly variant: Variant;
  readonly start: number;
  readonly frameRate: number;
}

const INDEX_ONLY = { metadataOnly: true };
/** Room for headers and tables, which in a tiny frame outweigh the picture. */
const HEADER_BYTES = 2 ** 16;

/** A lost context denies every extension, and that is no reason to convert a clip. */
export const canPlayHap = ({ gl, lost }: Gpu, { formats }: Variant): boolean =>
  lost || formats.every((format) => gl.getExtension(FORMATS[format].extension));

export async function openHapTrack(
  { gl }: Gpu,
  track: InputVideoTrack,
  { name, variant: { formats }, start, frameRate }: Facts,
): Promise<HapTrack> {
  const [width, height] = [await track.getCodedWidth(), await track.getCodedHeight()];
  const limit = (gl.getParameter(gl.MAX_TEXTURE_SIZE) as number | null) ?? Infinity;
  if (Math.min(width, height) < 1 || Math.max(width, height) > limit)
    throw new InputError(
      `${name} is ${width}×${height}. This graphics card takes 1 to ${limit} pixels a side.`,
    );

  const layout: Layout = { width, height, formats };
  const mostBytes = formats.reduce((sum, format) => sum + 2 * textureBytes(format, layout), HEADER_BYTES);
  const packets = new EncodedPacketSink(track);
  const unpacker = createUnpacker(layout);

  async function load({ timestamp: time, duration, byteLength }: EncodedPacket): Promise<ClipFrame> {
    const damaged = (cause: string): InputError =>
      new InputError(`${name} has a damaged frame at ${time.toFixed(2)} s: ${cause}.`);
    if (byteLength > mostBytes) throw damaged('it is far larger than its picture');
    const packet = await packets.getPacket(time);
    if (!packet) throw damaged('it is cut short');
    const textures = await unpacker.unpack(packet.data);
    if (typeof textures === 'string') throw damaged(textures);
    return {
      image: new Blocks(layout, textures),
      time,
      duration: frameLength(duration, frameRate),
      close() {},
    };
  }

  async function neighbour(entry: EncodedPacket, direction: Direction): Promise<EncodedPacket | null> {
    if (direction > 0) return packets.getNextPacket(entry, INDEX_ONLY);
    const before = entry.timestamp - NUDGE;
    return before > start ? packets.getPacket(before, INDEX_ONLY) : null;
  }

  async function* read(from: number, direction: Direction): AsyncGenerator<ClipFrame> {
    let entry = await packets.getPacket(Math.max(from, start), INDEX_ONLY);
    if (!entry) return;
    // The first frame comes alone, so that a scrub reads nothing that it will not show.
    yield await load(entry);
    let earlier: Promise<ClipFrame> | undefined;
    while ((entry = await neighbour(entry, direction))) {
      // One frame comes off the disk while the one before is unpacked.
      const loading = load(entry);
      loading.catch(() => {}); // It is awaited in its turn, but may fail before then.
      if (earlier) yield await earlier;
      earlier = loading;
    }
    if (earlier) yield await earlier;
  }

  return { read, dispose: unpacker.dispose };
}
