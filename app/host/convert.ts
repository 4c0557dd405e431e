/** Playable copies of clips that the browser cannot decode. */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../model/errors';
import { fileName, safeName } from '../model/file-names';
import { THUMBNAIL_PLACE, THUMBNAIL_SIZE } from '../model/protocol';
import { findFfmpeg, runFfmpeg } from './ffmpeg';
import { attempt, statFile } from './files';
import { CONTAINERS, readFootage, recipeFor, type Footage } from './recipe';

export interface Converting {
  /** From 0 to 1. */
  onProgress(share: number): void;
  /** A cancel rejects with the signal's reason. */
  readonly signal: AbortSignal;
}

/** Containers that hold their own data. A playlist, whatever its name, could name other files and addresses. */
const READABLE = 'mov,matroska,avi,mpeg,mpegts,mpegvideo,asf,flv,mxf,ogg,dv,m4v,h264,hevc';
/** A partial file that has not grown for this long was left by a crash. */
const ABANDONED_MS = 3_600_000;

/** The copy that was finished earlier, unless the clip has changed since. */
export function convertedCopy(path: string, folder: string): string | undefined {
  try {
    const stem = stemOf(path, folder);
    return CONTAINERS.map((container) => `${stem}.${container}`).find((copy) => existsSync(copy));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Resolves to the path of a playable copy in `folder`. */
export async function convertClip(
  path: string,
  folder: string,
  { onProgress, signal }: Converting,
): Promise<string> {
  const earlier = convertedCopy(path, folder);
  if (earlier) return earlier;
  const stem = stemOf(path, folder);
  const ffmpeg = findFfmpeg();
  const footage = await inspect(ffmpeg, path, signal);
  const { container, args } = recipeFor(footage, await encodersOf(ffmpeg, signal));

  const write = (work: () => unknown): unknown => attempt('write to', folder, work);
  write(() => mkdirSync(folder, { recursive: true }));
  write(() => removeAbandoned(folder));
  const [partial, copy] = [`${stem}.${randomUUID()}.part`, `${stem}.${container}`];
  let frames = 0;
  function hear(line: string): void {
    const [key, value] = line.split('=');
    if (key === 'frame') frames = Number(value);
    if (key === 'out_time_us' && footage.seconds && Number(value) > 0)
      onProgress(Math.min(0.99, Number(value) / 1e6 / footage.seconds));
  }

  try {
    onProgress(0);
    const all = ['-v', 'level+error', '-progress', 'pipe:1', ...inputArgs(path), ...args, `file:${partial}`];
    const { ok, log } = await runFfmpeg(ffmpeg, all, signal, hear);
    if (!ok || frames === 0) throw failure(path, log);
    write(() => renameSync(partial, copy));
  } finally {
    rmSync(partial, { force: true });
  }
  onProgress(1);
  return copy;
}

/** Writes a small JPEG from early in the clip, with no need to convert it. */
export async function writeStill(path: string, out: string, signal: AbortSignal): Promise<void> {
  const ffmpeg = findFfmpeg();
  const { seconds = 0 } = await inspect(ffmpeg, path, signal);
  const { width, height } = THUMBNAIL_SIZE;
  const cover = `scale=${width}:${height}:force_original_aspect_ratio=increase,crop=${width}:${height}`;
  const output = ['-vf', cover, '-frames:v', '1', '-f', 'mjpeg', '-y', `file:${resolve(out)}`];
  await runFfmpeg(ffmpeg, ['-ss', `${THUMBNAIL_PLACE * seconds}`, ...inputArgs(path), ...output], signal);
}

function stemOf(path: string, folder: string): string {
  const { size, mtimeMs } = statFile(path);
  const key = createHash('sha256').update(JSON.stringify([resolve(path), size, mtimeMs]));
  // Fifty characters of four bytes each would leave no room in a name for the rest.
  const name = [...safeName(fileName(path))].slice(-40).join('');
  return resolve(folder, `${name}-${key.digest('hex').slice(0, 16)}`);
}

/** After `file:`, no name can pass for an option or a protocol. */
function inputArgs(path: string): string[] {
  return ['-protocol_whitelist', 'file', '-format_whitelist', READABLE, '-i', `file:${resolve(path)}`];
}

async function inspect(ffmpeg: string, path: string, signal: AbortSignal): Promise<Footage> {
  const { log } = await runFfmpeg(ffmpeg, ['-v', 'level+info', ...inputArgs(path)], signal);
  const summary = log.flatMap((line) => /^\[info\] (.*)/.exec(line)?.[1] ?? []);
  const footage = readFootage(summary);
  if (footage) return footage;
  if (!summary.some((line) => line.startsWith('Input #0'))) throw failure(path, log);
  throw new InputError(`${fileName(path)} has no picture that ffmpeg can read.`);
}

async function encodersOf(ffmpeg: string, signal: AbortSignal): Promise<Set<string>> {
  const names = new Set<string>();
  await runFfmpeg(ffmpeg, ['-encoders'], signal, (line) => names.add(line.trim().split(/\s+/)[1] ?? ''));
  return names;
}

/** ffmpeg's first complaint is the cause, and the others follow from it. */
function failure(path: string, log: readonly string[]): InputError {
  const complaint = log
    .map((line) => /\[(?:error|fatal)\] (?:file:.*: )?(.*[^.\s])/.exec(line)?.[1])
    .find(Boolean);
  const cause = complaint?.includes('not on whitelist')
    ? 'it is a playlist, or another kind of file than a video'
    : (complaint ?? 'it stopped before the end');
  return new InputError(`ffmpeg cannot convert ${fileName(path)}: ${cause}.`);
}

function removeAbandoned(folder: string): void {
  for (const name of readdirSync(folder).filter((name) => /\.[\da-f-]{36}\.part$/.test(name))) {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > ABANDONED_MS) rmSync(join(folder, name), { force: true });
  }
}
