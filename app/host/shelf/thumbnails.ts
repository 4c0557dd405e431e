/** Thumbnails for the mixer. The engine makes those that are asked for, one at a time, and they are kept on disk. */
import { createHash } from 'node:crypto';
import { mkdir, readFile, rename, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { version } from '../../../package.json';
import { cellSchema, type Cell } from '../../model/grid';
import { isLive } from '../../model/source';
import { parseJson, validate } from '../../model/text';
import { writeStill } from '../convert';
import { answer, type Route } from '../server';
import { pathsOf } from '../shows';
import type { Store } from '../store';

export interface Thumbnails {
  /** Answers with the picture, or with 202 while it is being made, after which `status.thumbnails` goes up. */
  readonly route: Route;
  /** Takes a binary message from the engine. */
  receive(message: Buffer): void;
}

/** Whoever scrolls through a long list wants what is in view now, so the oldest wishes give way. */
const MAX_WAITING = 64;
const MAX_IN_MEMORY = 512;
const GIVE_UP_MS = 15_000;
/** The show comes first: the engine rests this many times as long as it worked. */
const REST = 1;
const NONE = Buffer.alloc(0);

export function createThumbnails(
  store: Store,
  folder: string,
  allows: (path: string) => boolean,
): Thumbnails {
  const waiting = new Map<string, Cell>();
  /** Empty for one that could not be made. These also serve when the disk is full. */
  const made = new Map<string, Buffer>();
  let making: { id: number; key: string; cell: Cell; since: number; timer: NodeJS.Timeout } | undefined;
  let resting = false;
  let lastId = 0;
  const fileOf = (key: string): string => join(folder, `${key}.jpg`);

  function next(): void {
    const [key, cell] = [...waiting].at(-1) ?? [];
    if (making || resting || !key || !cell || !store.state.status.engine) return;
    waiting.delete(key);
    making = {
      id: ++lastId,
      key,
      cell,
      since: performance.now(),
      timer: setTimeout(() => void finish(NONE), GIVE_UP_MS).unref(),
    };
    store.update({}, { type: 'thumbnail', id: making.id, source: cell.source, values: cell.values });
  }

  /** ffmpeg stands in for the engine when a clip would need converting. */
  async function keep(key: string, { source }: Cell, drawn: Buffer): Promise<Buffer> {
    await mkdir(folder, { recursive: true });
    const partial = join(folder, 'next.part');
    await writeFile(partial, drawn);
    if (drawn.length === 0 && source.kind === 'clip')
      await writeStill(source.path, partial, AbortSignal.timeout(GIVE_UP_MS));
    const jpeg = await readFile(partial);
    if (jpeg.length > 0) await rename(partial, fileOf(key));
    return jpeg;
  }

  async function finish(drawn: Buffer): Promise<void> {
    const { key, cell, since, timer } = making!;
    clearTimeout(timer);
    [making, resting] = [undefined, true];
    made.set(key, await keep(key, cell, drawn).catch(() => drawn));
    waiting.delete(key);
    if (made.size > MAX_IN_MEMORY) made.delete(made.keys().next().value!);
    store.update({ status: { thumbnails: store.state.status.thumbnails + 1 } });
    setTimeout(() => ((resting = false), next()), Math.min(REST * (performance.now() - since), 1000)).unref();
  }

  store.subscribe(({ state, before }) => state.status.engine !== before.status.engine && next());

  return {
    route: {
      roles: ['mixer', 'remote'],
      async handle({ response, url }) {
        const cell = validate(cellSchema, parseJson(url.searchParams.get('cell') ?? ''));
        const [path] = pathsOf([cell.source]);
        const stats = path && allows(path) ? await stat(path).catch(() => undefined) : undefined;
        if (isLive(cell.source) || (path && !stats))
          return answer(response, 410, 'There is no picture of this.');

        const key = createHash('sha256')
          .update(JSON.stringify([cell, stats ? [stats.size, stats.mtimeMs] : version]))
          .digest('hex')
          .slice(0, 32);
        const jpeg = made.get(key) ?? (await readFile(fileOf(key)).catch(() => undefined));
        if (jpeg?.length)
          return void response
            .writeHead(200, { 'content-type': 'image/jpeg', 'cache-control': 'max-age=60' })
            .end(jpeg);
        if (jpeg) return answer(response, 410, 'There is no picture of this.');

        if (making?.key !== key && !made.has(key)) waiting.set(key, cell);
        if (waiting.size > MAX_WAITING) waiting.delete(waiting.keys().next().value!);
        answer(response, 202, 'It is being made.');
        next();
      },
    },
    receive: (message) =>
      void (message.length >= 5 && message.readUInt32BE(1) === making?.id && finish(message.subarray(5))),
  };
}
