/** Who may talk to the host. */
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export type Role = 'mixer' | 'engine';
export type Tokens = Partial<Record<Role, string>>;

export const newToken = (): string => randomBytes(24).toString('base64url');

export const FOREIGN_PAGE =
  'Moshdeck does not take requests from other web pages unless its user allows them.';

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost', '[::1]'];

/**
 * Why a request must be turned away, if it must. `Host` stops a foreign name that was pointed at
 * this machine (DNS rebinding), and `Origin` stops a foreign page that calls us by our own name.
 */
export function refusal(
  request: IncomingMessage,
  allowedOrigins: readonly string[] = [],
): string | undefined {
  const { host = '', origin } = request.headers;
  const ours = LOOPBACK_NAMES.map((name) => new URL(`http://${name}:${request.socket.localPort}`).host);
  if (!ours.includes(host.toLowerCase())) return 'Moshdeck answers only to its loopback address.';
  const allowed = [...ours.map((own) => `http://${own}`), ...allowedOrigins];
  return origin === undefined || allowed.includes(origin) ? undefined : FOREIGN_PAGE;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function roleOf(url: URL, tokens: Tokens): Role | undefined {
  const given = digest(url.searchParams.get('token') ?? '');
  return (Object.keys(tokens) as Role[]).find((role) => timingSafeEqual(given, digest(tokens[role]!)));
}
