/** The engine's only way to the web, for the scripts and pictures that sketches name. */
import { lookup } from 'node:dns/promises';
import { get as getPlain, type IncomingMessage } from 'node:http';
import { get as getSecure } from 'node:https';
import { BlockList, isIPv6, type LookupFunction } from 'node:net';
import { networkInterfaces } from 'node:os';
import { InputError, messageOf } from '../model/errors';
import { answer, type Route } from './server';

const MAX_MEGABYTES = 64;
const SECONDS = 15;
const MAX_REDIRECTS = 5;
const MAX_AT_ONCE = 16;

function blockList(family: 'ipv4' | 'ipv6', ranges: string): BlockList {
  const list = new BlockList();
  for (const [network, bits] of ranges.split(' ').map((range) => range.split('/')))
    list.addSubnet(network!, Number(bits), family);
  return list;
}

const PRIVATE_V4 = blockList(
  'ipv4',
  '0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.168.0.0/16 198.18.0.0/15 224.0.0.0/3',
);
const GLOBAL_V6 = blockList('ipv6', '2000::/3');
/** Teredo and 6to4, which carry an IPv4 address that may be any. */
const TUNNELS = blockList('ipv6', '2001::/32 2002::/16');

/** With IPv6, this machine and its neighbours have global addresses, so its own networks are left out too. */
export function isPublicAddress(address: string): boolean {
  const family = isIPv6(address) ? 'ipv6' : 'ipv4';
  const isOwn = Object.values(networkInterfaces())
    .flatMap((list) => list ?? [])
    .some(
      ({ cidr, address: own }) =>
        cidr && blockList(isIPv6(own) ? 'ipv6' : 'ipv4', cidr).check(address, family),
    );
  if (isOwn) return false;
  return family === 'ipv4'
    ? !PRIVATE_V4.check(address)
    : GLOBAL_V6.check(address, family) && !TUNNELS.check(address, family);
}

async function open(url: URL, signal: AbortSignal): Promise<IncomingMessage> {
  if (!/^https?:$/.test(url.protocol)) throw new InputError('It is no http or https address.');
  const found = await lookup(url.hostname.replace(/^\[|\]$/g, ''), { all: true });
  if (url.origin !== process.env.MOSHDECK_TEST_WEB && !found.every(({ address }) => isPublicAddress(address)))
    throw new InputError('It is on this machine or its network, which sketches may not reach.');
  // The connection goes to the addresses that were checked, whatever the name means a moment later.
  const pinned: LookupFunction = (_, { all }, done) =>
    all ? done(null, found) : done(null, found[0]!.address, found[0]!.family);
  const get = url.protocol === 'https:' ? getSecure : getPlain;
  const options = { signal, lookup: pinned, agent: false, headers: { 'user-agent': 'Moshdeck' } };
  return new Promise((resolve, reject) => get(url, options, resolve).on('error', reject));
}

async function download(url: URL, signal: AbortSignal, redirects = 0): Promise<Buffer> {
  const reply = await open(url, signal);
  const { statusCode = 0, headers } = reply;
  if (statusCode !== 200) {
    reply.destroy();
    if (!headers.location || redirects === MAX_REDIRECTS)
      throw new InputError(`Its server answered ${statusCode}.`);
    return download(new URL(headers.location, url), signal, redirects + 1);
  }
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of reply as AsyncIterable<Buffer>) {
    if ((bytes += chunk.length) > MAX_MEGABYTES * 2 ** 20)
      throw new InputError(`It is over ${MAX_MEGABYTES} MB.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function webRoute(allowed: () => boolean): Route {
  let running = 0;
  return {
    roles: ['engine'],
    async handle({ response, url }) {
      const asked = url.searchParams.get('url') ?? '';
      const refuse = (status: number, why: string): void =>
        answer(response, status, `${asked.slice(0, 200)} was not fetched. ${why}`);
      if (!allowed()) return refuse(403, "Let sketches load from the web in the editor's New menu.");
      if (running >= MAX_AT_ONCE) return refuse(429, `${MAX_AT_ONCE} others are on their way.`);
      const signal = AbortSignal.timeout(1000 * SECONDS);
      running++;
      try {
        const body = await download(new URL(asked), signal);
        // As plain bytes, it can never be opened as a page or a script of ours.
        response
          .writeHead(200, { 'content-type': 'application/octet-stream', 'x-content-type-options': 'nosniff' })
          .end(body);
      } catch (error) {
        refuse(
          502,
          signal.aborted ? `It took over ${SECONDS} seconds.` : messageOf(error).replace(/\.?$/, '.'),
        );
      } finally {
        running--;
      }
    },
  };
}
