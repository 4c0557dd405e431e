const SEGMENT = [0x18, 0x53, 0x80, 0x67];
const SEEK_HEAD = [0x11, 0x4d, 0x9b, 0x74];
const VOID = 0xec;

const startsAt = (bytes: Uint8Array, at: number, id: readonly number[]): boolean =>
  id.every((byte, index) => bytes[at + index] === byte);

/** An EBML size begins with as many zero bits as it has further bytes. */
const widthOfSize = (first: number): number => Math.clz32(first) - 23;

/**
 * A WebM starts with a length and an index that are wrong until the muxer comes back to mend them, and
 * after a crash it never does. This marks the length as unknown and blanks the index, in place, so that
 * players read on to the end of the file. Any other piece of the file is left as it is.
 */
export function leaveOpenEnded(piece: Uint8Array): void {
  if (!startsAt(piece, 0, SEGMENT)) return;
  const width = widthOfSize(piece[4]!);
  piece.fill(0xff, 4, 4 + width)[4] = 0xff >> (width - 1);

  const index = 4 + width;
  if (!startsAt(piece, index, SEEK_HEAD) || widthOfSize(piece[index + 4]!) !== 1) return;
  // A void's id is three bytes shorter.
  piece.set([VOID, piece[index + 4]! + 3], index);
}
