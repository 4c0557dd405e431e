/** Who may talk to the host. */
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export type Role = 'mixer' | 'engine';
export type Tokens = Partial<Record<Role, string>>;

export const newToken = (): string => randomBytes(24).toString('base64url');

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost', '[::1]'];

/**
 * Why a request must be turned away, if it must. `Host` stops a foreign name that was pointed at
 * this machine (DNS rebinding), and `Origin` stops a foreign page that calls us by our own name.
 */
export function refusal({ headers: { host, origin }, socket }: IncomingMessage): string | undefined {
  const ours = LOOPBACK_NAMES.map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!ours.includes(host?.toLowerCase() ?? '')) return 'Moshdeck answers only to its loopback address.';
  if (origin !== undefined && !ours.some((own) => origin === `http://${own}`)) {
    return 'Moshdeck does not take requests from other web pages.';
  }
  return undefined;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function roleOf(url: URL, tokens: Tokens): Role | undefined {
  const given = digest(url.searchParams.get('token') ?? '');
  return (Object.keys(tokens) as Role[]).find((role) => timingSafeEqual(given, digest(tokens[role]!)));
}
