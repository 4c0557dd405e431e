/** Media files over HTTP: out to the engine, and in from a browser, which cannot tell a dropped file's path. */
import { createHash, randomUUID } from 'node:crypto';
import { accessSync, constants, createReadStream, createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../model/errors';
import { fileName, kindOfFile, safeName } from '../model/file-names';
import { sourceForFile } from '../model/source';
import { madeIndex } from './asset-index';
import { attempt, fileError, statFile } from './files';
import { answer, type Route } from './server';

/** Serves the files that `allowed` names, whole or by range, and no others. `standIn` gives another file, or bytes, in place of one. */
export function mediaRoute(
  allowed: (path: string, url: URL) => boolean,
  standIn?: (path: string) => string | Buffer | undefined,
): Route {
  return {
    roles: ['engine'],
    async handle({ request, response, url }) {
      const asked = url.searchParams.get('path') ?? '';
      if (!allowed(asked, url)) return answer(response, 403, 'That file is not part of the show.');
      const path = standIn?.(asked) ?? madeIndex(asked) ?? asked;
      if (typeof path !== 'string')
        return void response.writeHead(200, { 'content-type': 'application/octet-stream' }).end(path);
      if (!existsSync(path))
        return answer(response, 404, fileError('read', path, { code: 'ENOENT' }).message);
      const { size } = statFile(path);
      if (size === 0) throw new InputError(`${fileName(path)} is empty.`);
      attempt('read', path, () => accessSync(path, constants.R_OK));

      const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '');
      const start = Number(range?.[1] ?? 0);
      const end = Math.min(size - 1, range?.[2] ? Number(range[2]) : Infinity);
      if (start > end) return answer(response, 416, `${fileName(path)} is cut short.`);
      // As plain bytes, an SVG can never be opened as a page of ours.
      response.writeHead(range ? 206 : 200, {
        'content-type': 'application/octet-stream',
        'content-length': end - start + 1,
        'cache-control': 'no-store',
        ...(range && { 'content-range': `bytes ${start}-${end}/${size}` }),
      });
      await pipeline(createReadStream(path, { start, end }), response);
    },
  };
}

/** Left free, so that the show can still be saved. */
const RESERVE_BYTES = 64 * 2 ** 20;

/** Stores the body under the folder and answers with its path. The same file twice takes the room once. */
export function uploadRoute(folder: string): Route {
  return {
    roles: ['mixer'],
    async handle({ request, response, url }) {
      const given = fileName(url.searchParams.get('name') ?? '');
      if (!kindOfFile(given)) sourceForFile(given);
      const name = safeName(given);
      const partial = join(folder, `${randomUUID()}.part`);
      const hash = createHash('sha256');
      try {
        await mkdir(folder, { recursive: true });
        const { bavail, bsize, blocks } = await statfs(folder);
        if (blocks > 0 && Number(request.headers['content-length']) > bavail * bsize - RESERVE_BYTES)
          throw new InputError('the disk has no room for it');
        await pipeline(
          request.on('data', (chunk: Buffer) => hash.update(chunk)),
          createWriteStream(partial),
        );
        const home = join(folder, hash.digest('hex').slice(0, 16));
        await mkdir(home, { recursive: true });
        await rename(partial, join(home, name));
        answer(response, 200, join(home, name));
      } catch (error) {
        await rm(partial, { force: true }).catch(() => {});
        throw fileError(`copy ${name} to`, folder, error);
      }
    },
  };
}
