/** Unpacks a HAP frame into textures. Their size comes from the clip's layout, never from the frame. */
import { InputError } from '../../../../../app/model/errors';
import { FORMATS, textureBytes, type Layout } from './formats';
import { MAX_EXPANSION, unsnap } from './snappy';

interface Section {
  readonly type: number;
  readonly body: Uint8Array;
  /** What follows it. */
  readonly rest: Uint8Array;
}

interface Chunk {
  readonly compressor: number;
  readonly data: Uint8Array;
}

const SECTION = { instructions: 0x01, compressors: 0x02, sizes: 0x03, offsets: 0x04, images: 0x0d };
/** The high half of an image section's type, or an entry in the table of compressors. */
const COMPRESSOR = { none: 0xa, snappy: 0xb, chunked: 0xc };

const cutShort = (): InputError => new InputError('it is cut short');
const wrongSize = (): InputError => new InputError('it is not the size of the picture');
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** One texture for each format of the layout. The message of its `InputError` ends a sentence about the frame. */
export function unpackFrame(frame: Uint8Array, layout: Layout): Uint8Array<ArrayBuffer>[] {
  const top = readSection(frame);
  return layout.formats.map((format) => {
    const wanted = (type: number): boolean => (type & 0xf) === FORMATS[format].code;
    const image = findSection(top.type === SECTION.images ? top.body : frame, wanted);
    if (!image) throw new InputError('it holds another kind of picture than the file says');
    return unpackImage(image, textureBytes(format, layout));
  });
}

function readSection(bytes: Uint8Array): Section {
  if (bytes.length < 4) throw cutShort();
  const view = viewOf(bytes);
  const short = view.getUint32(0, true) & 0xffffff;
  const start = short ? 4 : 8;
  if (bytes.length < start) throw cutShort();
  const end = start + (short || view.getUint32(4, true));
  if (bytes.length < end) throw cutShort();
  return { type: bytes[3]!, body: bytes.subarray(start, end), rest: bytes.subarray(end) };
}

/** Sections come in any order, and those of unknown types are passed over. */
function findSection(bytes: Uint8Array, wanted: (type: number) => boolean): Section | undefined {
  while (bytes.length > 0) {
    const section = readSection(bytes);
    if (wanted(section.type)) return section;
    bytes = section.rest;
  }
  return undefined;
}

function unpackImage({ type, body }: Section, size: number): Uint8Array<ArrayBuffer> {
  if (size > MAX_EXPANSION * body.length) throw wrongSize();
  const chunks = type >> 4 === COMPRESSOR.chunked ? chunksOf(body) : [{ compressor: type >> 4, data: body }];
  const texture = new Uint8Array(size);
  let filled = 0;
  for (const { compressor, data } of chunks) {
    if (compressor === COMPRESSOR.snappy) {
      filled += unsnap(data, texture.subarray(filled));
    } else if (compressor === COMPRESSOR.none) {
      if (filled + data.length > size) throw wrongSize();
      texture.set(data, filled);
      filled += data.length;
    } else {
      throw new InputError('it is compressed in an unknown way');
    }
  }
  if (filled < size) throw wrongSize();
  return texture;
}

function* chunksOf(image: Uint8Array): Generator<Chunk> {
  const { type, body, rest } = readSection(image);
  if (type !== SECTION.instructions) throw new InputError('its decode instructions are missing');
  const [compressors, sizes, offsets] = [SECTION.compressors, SECTION.sizes, SECTION.offsets].map(
    (table) => findSection(body, (found) => found === table)?.body,
  );
  if (
    !compressors ||
    sizes?.length !== 4 * compressors.length ||
    (offsets && offsets.length !== sizes.length)
  )
    throw new InputError('its tables of chunks do not agree');

  let end = 0;
  for (const [index, compressor] of compressors.entries()) {
    const start = offsets ? viewOf(offsets).getUint32(4 * index, true) : end;
    end = start + viewOf(sizes).getUint32(4 * index, true);
    if (end > rest.length) throw cutShort();
    yield { compressor, data: rest.subarray(start, end) };
  }
}
