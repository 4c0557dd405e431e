/** OSC packets to messages and back. */
import OSC from 'osc-js';
import { wildcardsIn } from '../../model/control/osc-pattern';
import { InputError } from '../../model/errors';

export interface OscMessage {
  readonly address: string;
  /** One letter for each argument. */
  readonly types: string;
  readonly args: readonly unknown[];
  /** In milliseconds since 1970, if its bundle names a time. */
  readonly due?: number;
}

const BUNDLE = Buffer.from('#bundle\0');
const BUNDLE_HEADER_BYTES = 16;
const MAX_PACKET_BYTES = 65_536;
const MAX_ADDRESS_BYTES = 255;
const MAX_NESTING = 16;
/** In a whole packet. Each is tried on every parameter. */
const MAX_WILDCARDS = 256;
const SECONDS_1900_TO_1970 = 2_208_988_800;

export const looksLikeOsc = (data: Buffer): boolean => data[0] === 0x2f || BUNDLE.equals(data.subarray(0, 8));

const malformed = (fault: string): InputError => new InputError(`Not a valid OSC packet: ${fault}.`);

/** All of a packet's messages, or an `InputError` and none. */
export function decodePacket(data: Buffer, due?: number, depth = 0): OscMessage[] {
  if (data.length > MAX_PACKET_BYTES) throw malformed(`it is over ${MAX_PACKET_BYTES} bytes`);
  if (!looksLikeOsc(data)) throw malformed('it starts with neither an address nor #bundle');
  if (data.length % 4 !== 0) throw malformed('its length is no multiple of four');
  if (data[0] === 0x2f) return [decodeMessage(data, due)];

  if (depth >= MAX_NESTING) throw malformed(`its bundles are over ${MAX_NESTING} deep`);
  if (data.length < BUNDLE_HEADER_BYTES) throw malformed('its bundle is cut short');
  const seconds = data.readUInt32BE(8) + data.readUInt32BE(12) / 2 ** 32;
  const at = seconds > SECONDS_1900_TO_1970 ? 1000 * (seconds - SECONDS_1900_TO_1970) : due;
  const messages: OscMessage[] = [];
  for (let start = BUNDLE_HEADER_BYTES; start < data.length;) {
    const end = start + 4 + data.readUInt32BE(start);
    if (end > data.length) throw malformed('its bundle is cut short');
    messages.push(...decodePacket(data.subarray(start + 4, end), at, depth + 1));
    start = end;
  }
  if (messages.reduce((sum, { address }) => sum + wildcardsIn(address), 0) > MAX_WILDCARDS)
    throw malformed(`it has over ${MAX_WILDCARDS} wildcards`);
  return messages;
}

function decodeMessage(data: Buffer, due: number | undefined): OscMessage {
  const addressEnd = data.indexOf(0);
  if (addressEnd < 0 || addressEnd > MAX_ADDRESS_BYTES)
    throw malformed('its address is too long or has no end');
  const address = data.toString('utf8', 0, addressEnd);
  const tagsAt = padded(addressEnd + 1);
  // The oldest senders write no tags at all.
  if (tagsAt === data.length) return { address, types: '', args: [], due };
  const tagsEnd = data.indexOf(0, tagsAt);
  if (data[tagsAt] !== 0x2c || tagsEnd < 0) throw malformed('it has no type tags');
  const types = data.toString('latin1', tagsAt + 1, tagsEnd);
  if (/s$/i.test(types) && data.at(-1) !== 0) throw malformed('its text has no end');

  const args: unknown[] = [];
  let at = padded(tagsEnd + 1);
  try {
    for (const type of types) {
      const [arg, bytes] = ARGUMENTS[type]!(data, at);
      args.push(arg);
      at += padded(bytes);
    }
  } catch {
    at = Infinity;
  }
  if (at > data.length) throw malformed(`its arguments are not the "${types.slice(0, 20)}" that it promises`);
  return { address, types, args, due };
}

const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;

type Reader = (data: Buffer, at: number) => [arg: unknown, bytes: number];

const readInteger: Reader = (data, at) => [data.readInt32BE(at), 4];

const readText: Reader = (data, at) => {
  const end = data.indexOf(0, at);
  return [data.toString('utf8', at, end), end < 0 ? Infinity : end + 1 - at];
};

const readBlob: Reader = (data, at) => {
  const bytes = 4 + data.readUInt32BE(at);
  return [new Uint8Array(data.subarray(at + 4, at + bytes)), bytes];
};

/** osc-js only writes for us: its reader lacks four of these, misreads nested bundles and is slow in a flood. */
const ARGUMENTS: Readonly<Record<string, Reader>> = {
  i: readInteger,
  c: readInteger,
  m: readInteger,
  h: (data, at) => [Number(data.readBigInt64BE(at)), 8],
  t: (data, at) => [data.readBigUInt64BE(at), 8],
  // 0.1 in 32 bits would otherwise be stored as 0.10000000149.
  f: (data, at) => [Number(data.readFloatBE(at).toPrecision(7)), 4],
  d: (data, at) => [data.readDoubleBE(at), 8],
  r: (data, at) => [`#${data.toString('hex', at, at + 3)}`, 4],
  s: readText,
  S: readText,
  b: readBlob,
  T: () => [true, 0],
  I: () => [true, 0],
  F: () => [false, 0],
  N: () => [null, 0],
};

export function encodeMessage(address: string, type: 'i' | 'f' | 's', value: number | string): Uint8Array {
  // osc-js writes a byte for each character.
  const bytes = (text: string): string => Buffer.from(text).toString('latin1');
  const message = new OSC.TypedMessage(bytes(address), []);
  message.add(type, typeof value === 'string' ? bytes(value) : value);
  return message.pack();
}
