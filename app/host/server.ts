/** HTTP on loopback and wherever else it is opened, with the access checks made before anything else sees a request. */
import {
  createServer,
  STATUS_CODES,
  type IncomingMessage,
  type Server,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { InputError, messageOf } from '../model/errors';
import { OutOfReach } from './reach';
import { FOREIGN_PAGE, isLocal, refusal, roleOf, type Role, type Tokens } from './access';
import type { Doors } from './network';
import { servePage } from './pages';

export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly url: URL;
}

export interface Route {
  readonly roles: readonly Role[];
  handle(exchange: Exchange): void | Promise<void>;
}

export interface ServerOptions {
  /** 0 takes any that is free. */
  readonly port: number;
  readonly tokens: Tokens;
  /** The folder of built pages, which anyone local may read. */
  readonly pages: string;
  /** What the request for a page has to wait for. */
  delay?(path: string): Promise<unknown> | undefined;
  /** By method and path, as in "GET /media". */
  readonly routes: Readonly<Record<string, Route>>;
  /** Answers a GET that is not for a page or a route, if it can. */
  query?(exchange: Exchange): boolean;
  /** Who takes WebSockets at a path. */
  sockets?(path: string, local: boolean): SocketService | undefined;
}

export interface SocketService {
  /** Foreign web pages that may use it, and a way to hear of one that may not. */
  readonly guests?: { allowed(): readonly string[]; refused(origin: string): void };
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer, url: URL): void;
  close(): void;
}

export interface WebServer extends Doors {
  readonly port: number;
  close(): void;
}

export class PortError extends InputError {}

export function answer(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(text);
}

export function refuseUpgrade(socket: Duplex, status: number, reason: string): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: ${reason.length}`;
  socket.end(`${head}\r\n\r\n${reason}`, () => socket.destroy());
}

const MAX_SILENT_CONNECTIONS = 128;

/** In a flood of connections that ask for nothing, the oldest make room, so our own pages still get in. */
function limitStrangers(): (socket: Socket) => void {
  const strangers = new Set<Socket>();
  return (socket) => {
    strangers.add(socket.on('close', () => strangers.delete(socket)));
    if (strangers.size <= MAX_SILENT_CONNECTIONS) return;
    const [oldest] = strangers;
    strangers.delete(oldest!);
    if (oldest!.bytesWritten === 0) refuseUpgrade(oldest!, 503, 'Too many connections.');
  };
}

/** A request's path may be anything at all, so it is never parsed as a whole address. */
export const urlOf = ({ url = '' }: IncomingMessage): URL =>
  new URL(`http://localhost/${url.replace(/^\//, '')}`);

export async function startServer({
  port,
  tokens,
  pages,
  delay,
  routes,
  query,
  sockets,
}: ServerOptions): Promise<WebServer> {
  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('x-content-type-options', 'nosniff');
    const refused = refusal(request);
    if (refused) return answer(response, 403, refused);
    const url = urlOf(request);
    const route = routes[`${request.method} ${url.pathname}`];
    const role = roleOf(request, url, tokens);
    const forBrowser = url.pathname === '/' && !url.search && /text\/html/.test(request.headers.accept ?? '');
    const mayQuery = request.method === 'GET' && !forBrowser && (isLocal(request) || role !== undefined);
    if (!route && mayQuery && query?.({ request, response, url })) return;
    if (!route) {
      await delay?.(url.pathname);
      return servePage(pages, { request, response, url });
    }
    if (!role || !route.roles.includes(role)) return answer(response, 401, 'This needs the right token.');
    await route.handle({ request, response, url });
  }

  function upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => socket.destroy());
    const url = urlOf(request);
    const service = sockets?.(url.pathname, isLocal(request));
    const refused = refusal(request, service?.guests?.allowed());
    if (service && !refused) return service.upgrade(request, socket, head, url);
    if (refused === FOREIGN_PAGE) service?.guests?.refused(request.headers.origin!);
    refuseUpgrade(socket, 403, refused ?? 'There is no relay here.');
  }

  const create = (): Server =>
    // A large clip may take longer to upload than Node's usual limit.
    createServer({ requestTimeout: 0 }, (request, response) => {
      handle(request, response).catch((error: unknown) => {
        if (response.headersSent) response.destroy();
        else
          answer(
            response,
            error instanceof OutOfReach ? 403 : error instanceof InputError ? 400 : 500,
            messageOf(error),
          );
      });
    })
      .on('upgrade', upgrade)
      .on('connection', limitStrangers());

  const local = await listenOnLoopback(create, port);
  const taken = (local[0]!.address() as AddressInfo).port;
  const opened = new Map<string, Server>();

  function openTo(addresses: readonly string[]): void {
    for (const [address, server] of opened)
      if (!addresses.includes(address) && opened.delete(address)) stop(server);
    for (const address of addresses.filter((each) => !opened.has(each)))
      opened.set(
        address,
        create()
          .on('error', () => opened.delete(address))
          .listen(taken, address),
      );
  }

  return {
    port: taken,
    openTo,
    close() {
      openTo([]);
      local.forEach(stop);
    },
  };
}

function stop(server: Server): void {
  server.close();
  server.closeAllConnections();
}

/** "localhost" may mean either family, so whoever has our port on the other one could pose as us. */
async function listenOnLoopback(create: () => Server, port: number): Promise<Server[]> {
  const listen = (at: number, host: string): Promise<Server> =>
    new Promise((resolve, reject) => {
      const server = create().once('error', reject);
      server.listen(at, host, () => resolve(server));
    });
  const explain = ({ code, message }: NodeJS.ErrnoException): never => {
    const cause = { EADDRINUSE: 'another program is using it', EACCES: 'the system does not allow it' }[
      code!
    ];
    throw new PortError(`Cannot listen on port ${port}: ${cause ?? message}.`);
  };

  const first = await listen(port, '127.0.0.1').catch(explain);
  try {
    return [first, await listen((first.address() as AddressInfo).port, '::1')];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') return [first]; // There is no IPv6 here.
    first.close();
    return port === 0 ? listenOnLoopback(create, 0) : explain(error as NodeJS.ErrnoException);
  }
}
