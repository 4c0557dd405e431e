/** Who may talk to the host. */
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export type Role = 'mixer' | 'engine' | 'remote';
export type Tokens = Partial<Record<Role, string>>;

export const newToken = (): string => randomBytes(24).toString('base64url');

export const FOREIGN_PAGE =
  'Moshdeck does not take requests from other web pages unless its user allows them.';

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost', '[::1]'];

export const isLoopbackAddress = (address = ''): boolean => address === '127.0.0.1' || address === '::1';

/** It came in by loopback, rather than by an address that was opened to the network. */
export const isLocal = ({ socket }: IncomingMessage): boolean => isLoopbackAddress(socket.localAddress);

/**
 * Why a request must be turned away, if it must. `Host` stops a foreign name that was pointed at
 * this machine (DNS rebinding), and `Origin` stops a foreign page that calls us by our own name.
 */
export function refusal(
  request: IncomingMessage,
  allowedOrigins: readonly string[] = [],
): string | undefined {
  const { host = '', origin } = request.headers;
  const names = isLocal(request) ? LOOPBACK_NAMES : [request.socket.localAddress];
  const ours = names.map((name) => new URL(`http://${name}:${request.socket.localPort}`).host);
  if (!ours.includes(host.toLowerCase())) return 'Moshdeck answers only to its own address.';
  const allowed = [...ours.map((own) => `http://${own}`), ...allowedOrigins];
  return origin === undefined || allowed.includes(origin) ? undefined : FOREIGN_PAGE;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function roleOf(request: IncomingMessage, url: URL, tokens: Tokens): Role | undefined {
  const given = digest(url.searchParams.get('token') ?? '');
  const open = (Object.keys(tokens) as Role[]).filter((role) => (role === 'remote') !== isLocal(request));
  return open.find((role) => timingSafeEqual(given, digest(tokens[role]!)));
}
