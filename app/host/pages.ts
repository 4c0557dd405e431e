import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { Exchange } from './server';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

const ALIASES: Readonly<Record<string, string>> = {
  '/': 'mixer.html',
  '/viewer': 'viewer.html',
  '/canvas.html': 'viewer.html', // As huff names it.
};

function securityPolicy(name: string, port: number | undefined): string {
  const shared = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'self'; connect-src 'self'`;
  if (name === 'mixer.html') {
    return `${shared}; script-src 'self'; img-src 'self' blob: data:; frame-src http://localhost:${port}; frame-ancestors 'none'`;
  }
  if (name === 'viewer.html' || name === 'sender.html')
    return `${shared}; script-src 'self'; frame-ancestors 'none'`;
  // regl writes the code of its draw calls at run time, and mediabunny starts workers from blobs.
  const scripts = `script-src 'self' 'unsafe-eval'; worker-src 'self' blob:`;
  return `${shared} blob:; ${scripts}; img-src data: blob:; media-src 'self' blob:; frame-ancestors http://127.0.0.1:${port} http://localhost:${port}`;
}

export async function servePage(folder: string, { request, response, url }: Exchange): Promise<void> {
  const name = ALIASES[url.pathname] ?? url.pathname.slice(1);
  const type = request.method === 'GET' && /^[\w-]+\.\w+$/.test(name) ? TYPES[extname(name)] : undefined;
  const content = type && (await readFile(join(folder, name)).catch(() => undefined));
  if (!content) return void response.writeHead(404).end();
  const policy = securityPolicy(name, request.socket.localPort);
  response.writeHead(200, {
    'content-type': type,
    'content-security-policy': policy,
    'cache-control': 'no-store',
  });
  response.end(content);
}
