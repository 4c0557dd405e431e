/**
 * HTTPS for the page that sends a phone's camera, since browsers give the camera only to secure pages.
 * It signals by server-sent events and POST: Safari is known to refuse a WebSocket whose certificate was
 * merely accepted for the page.
 */
import { once } from 'node:events';
import { createServer, type Server } from 'node:https';
import type { AddressInfo } from 'node:net';
import { messageOf } from '../../model/errors';
import { MAX_SIGNAL_BYTES, SIGNAL_PATH } from '../../model/streams';
import { refusal, roleOf, type Tokens } from '../access';
import type { Doors } from '../network';
import { servePage } from '../pages';
import { answer, urlOf, type Exchange } from '../server';
import { keptCertificate } from './certificate';
import { HEARTBEAT_MS, MAX_BACKLOG_BYTES } from './socket';
import type { Line } from './switchboard';

export interface Caller {
  hear(text: string): void;
  leave(): void;
}

export interface SenderServerOptions {
  readonly tokens: Tokens;
  readonly pages: string;
  readonly certificatePath: string;
  /** Any free one is taken if this is not. */
  preferredPort(): number;
  admit(line: Line): Caller;
  onPort(port: number | null): void;
  onProblem(text: string): void;
}

const FILES = ['/sender.html', '/sender.js', '/sender.css'];
const MAX_CONNECTIONS = 128;

export function createSenderServer(options: SenderServerOptions): Doors {
  const callers = new Map<string, Caller>();
  let servers: Server[] = [];
  let opening = Promise.resolve();

  function listen(id: string, { response }: Exchange): void {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
    function write(text: string): void {
      if (response.writableLength > MAX_BACKLOG_BYTES) response.destroy();
      else if (!response.writableEnded) response.write(`${text}\n\n`);
    }
    write(':');
    const heartbeat = setInterval(write, HEARTBEAT_MS, ':').unref();
    const caller = options.admit({
      send: (message) => write(`data: ${JSON.stringify(message)}`),
      close: () => void response.end(),
    });
    callers.set(id, caller);
    response.on('close', () => {
      clearInterval(heartbeat);
      if (callers.get(id) === caller) callers.delete(id);
      caller.leave();
    });
  }

  async function hear(id: string, { request, response }: Exchange): Promise<void> {
    if (!(Number(request.headers['content-length']) <= MAX_SIGNAL_BYTES))
      return answer(response, 413, 'That message is too long.');
    let text = '';
    for await (const piece of request.setEncoding('utf8')) text += piece;
    callers.get(id)?.hear(text);
    answer(response, callers.has(id) ? 200 : 410, '');
  }

  async function handle(exchange: Exchange): Promise<void> {
    const { request, response, url } = exchange;
    response.setHeader('x-content-type-options', 'nosniff');
    const refused = refusal(request, [`https://${request.headers.host}`]);
    if (refused) return answer(response, 403, refused);
    if (FILES.includes(url.pathname)) return servePage(options.pages, exchange);
    if (url.pathname !== SIGNAL_PATH) return answer(response, 404, 'Only the sender page is here.');
    if (roleOf(request, url, options.tokens) !== 'remote')
      return answer(response, 401, 'This code is out of date. Scan the new one.');
    await (request.method === 'POST' ? hear : listen)(url.searchParams.get('line') ?? '', exchange);
  }

  async function start(pem: string, address: string, port: number): Promise<number> {
    const server = createServer({ key: pem, cert: pem, handshakeTimeout: 10_000 }, (request, response) => {
      handle({ request, response, url: urlOf(request) }).catch(() => response.destroy());
    });
    server.maxConnections = MAX_CONNECTIONS;
    await once(server.listen(port, address), 'listening');
    servers.push(server);
    return (server.address() as AddressInfo).port;
  }

  async function reopen([first, ...rest]: readonly string[]): Promise<void> {
    for (const server of servers) server.close().closeAllConnections();
    servers = [];
    options.onPort(null);
    if (!first) return;
    const pem = keptCertificate(options.certificatePath, [first, ...rest]);
    const port = await start(pem, first, options.preferredPort()).catch(() => start(pem, first, 0));
    options.onPort(port);
    for (const address of rest) await start(pem, address, port);
  }

  return {
    openTo(addresses) {
      opening = opening
        .then(() => reopen(addresses))
        .catch((error: unknown) => options.onProblem(`Phones cannot send their camera: ${messageOf(error)}`));
    },
  };
}
