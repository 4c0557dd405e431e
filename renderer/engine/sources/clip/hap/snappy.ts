/** Snappy's raw format: a length, then runs of new bytes and copies of earlier ones. */
import { InputError } from '../../../../../app/model/errors';

/** The longest copy, 64 bytes, takes three to write down. */
export const MAX_EXPANSION = 64 / 3;

/** Below this many bytes, a loop is faster than a call into the runtime. */
const SHORT_RUN = 24;
const [LITERAL, NEAR_COPY, COPY] = [0, 1, 2];

const broken = (): InputError => new InputError('its Snappy data is broken');

/** Fills `output` from its start, and gives the number of bytes written. It never allocates. */
export function unsnap(input: Uint8Array, output: Uint8Array): number {
  let [from, to, size] = [0, 0, 0];
  for (let more = true; more; from++) {
    if (from >= Math.min(input.length, 5)) throw broken();
    size += (input[from]! & 0x7f) * 2 ** (7 * from);
    more = input[from]! > 0x7f;
  }
  if (size > output.length) throw broken();

  while (from < input.length) {
    const tag = input[from++]!;
    const kind = tag & 3;
    let length = (tag >> 2) + 1;

    if (kind === LITERAL) {
      if (length > 60) {
        const bytes = length - 60;
        length = littleEndian(input, from, bytes) + 1;
        from += bytes;
      }
      if (from + length > input.length || to + length > size) throw broken();
      if (length < SHORT_RUN) for (let i = 0; i < length; i++) output[to + i] = input[from + i]!;
      else output.set(input.subarray(from, from + length), to);
      from += length;
    } else {
      const bytes = kind === NEAR_COPY ? 1 : kind === COPY ? 2 : 4;
      let back = littleEndian(input, from, bytes);
      from += bytes;
      if (kind === NEAR_COPY) {
        length = ((tag >> 2) & 7) + 4;
        back += (tag >> 5) << 8;
      }
      if (back === 0 || back > to || to + length > size) throw broken();
      // A copy may overlap what it writes, which is how a pattern repeats.
      if (length < SHORT_RUN || back < length)
        for (let i = to; i < to + length; i++) output[i] = output[i - back]!;
      else output.copyWithin(to, to - back, to - back + length);
    }
    to += length;
  }
  if (to !== size) throw broken();
  return size;
}

function littleEndian(input: Uint8Array, at: number, bytes: number): number {
  if (at + bytes > input.length) throw broken();
  let value = 0;
  for (let i = at + bytes - 1; i >= at; i--) value = 256 * value + input[i]!;
  return value;
}
