/** What peers and the host say to each other to set up a stream. The pictures go straight from peer to peer. */
import * as z from 'zod';
import { InputError } from './errors';

export const SIGNAL_PATH = '/signal';
export const MAX_PEERS = 16;
/** The largest offer of a current browser is about a fifth of this. */
export const MAX_SIGNAL_BYTES = 2 ** 15;
export const MAX_NAME_LENGTH = 60;

export const streamNameSchema = z
  .string()
  .trim()
  .min(1, 'A stream needs a name')
  .max(MAX_NAME_LENGTH, `A stream's name has at most ${MAX_NAME_LENGTH} characters`);

const callStepSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['offer', 'answer']), sdp: z.string() }),
  z.object({ kind: z.literal('candidate'), candidate: z.string().max(500) }),
  z.object({ kind: z.literal('bye') }),
]);

/** `peer` is who it is for on the way in, and who it is from on the way out. */
const signalSchema = z.object({
  type: z.literal('signal'),
  peer: z.int(),
  call: z.string().max(50),
  step: callStepSchema,
});

export const fromPeerSchema = z.discriminatedUnion('type', [
  /** A page that comes back with the same secret `key` takes the place, and the name, of its dead line. */
  z.object({ type: z.literal('hello'), name: streamNameSchema, key: z.string().min(1).max(50) }),
  signalSchema,
]);

export const toPeerSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('roster'),
    /** The one that was asked for, with a number if it was taken. */
    name: streamNameSchema,
    others: z.array(z.object({ id: z.int(), name: streamNameSchema })).max(MAX_PEERS),
    /** Pictures may leave the machine. */
    network: z.boolean(),
  }),
  z.object({ type: z.literal('refused'), reason: z.string().max(500) }),
  signalSchema,
]);

export type CallStep = z.infer<typeof callStepSchema>;
export type FromPeer = z.infer<typeof fromPeerSchema>;
export type ToPeer = z.infer<typeof toPeerSchema>;
export type Roster = Extract<ToPeer, { type: 'roster' }>;

export interface StreamsStatus {
  /** What the others know this mix as. */
  readonly name: string | null;
  readonly others: readonly string[];
  /** The host and port of the Moshdeck that this one has joined, without its token. */
  readonly joined: string | null;
  readonly problem: string | null;
  /** Of the page that sends a phone's camera, while the network is open. */
  readonly senderPort: number | null;
}

const IPV4 = /^((25[0-5]|(2[0-4]|1\d|[1-9])?\d)(\.(?!$)|$)){4}$/;

export const isLoopback = (address: string): boolean =>
  address === '::1' || (IPV4.test(address) && address.startsWith('127.'));

/** Only a peer's own, numeric address will do: nothing from STUN or TURN, and no name for mDNS to look up. */
export function admitsCandidate(candidate: string, network: boolean): boolean {
  const [, address] = /^candidate:\S+ \d+ udp \d+ (\S+) \d+ typ host(?: [\w+/ .-]*)?$/i.exec(candidate) ?? [];
  if (!address || !(IPV4.test(address) || /^[\da-f]*:[\da-f:]+$/i.test(address))) return false;
  return network || isLoopback(address);
}

/**
 * Candidates travel one by one, where each is checked. And with no way to say how a picture is turned,
 * a phone turns the pixels itself.
 */
export const plainDescription = (sdp: string): string =>
  sdp.replace(/^a=(candidate:|extmap:\S+ urn:3gpp:video-orientation).*[\r\n]*/gim, '');

export interface JoinAddress {
  readonly host: string;
  readonly token: string;
}

/** From a pairing address, or the mixer address of a Moshdeck on this machine. Errors never repeat the token. */
export function readJoinAddress(text: string): JoinAddress {
  const shape = /^http:\/\/(localhost|\[::1\]|[\d.]+)(?::(\d{1,5}))?\/[^#]*#([\w-]{20,200})$/i;
  const [, name = '', port = '80', token] = shape.exec(text.trim()) ?? [];
  const exists = !/^[\d.]+$/.test(name) || IPV4.test(name);
  if (!token || !exists || Number(port) < 1 || Number(port) > 65535)
    throw new InputError(
      'To join another Moshdeck, give its whole pairing address, such as http://192.168.1.5:8787/mixer.html#CODE.',
    );
  return { host: `${name}:${port}`, token };
}
