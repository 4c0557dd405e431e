/** Converts the clips that a job cannot decode, and serves the copies in their place. */
import { join } from 'node:path';
import { catalog } from '../../shaders/catalog';
import { unconverted } from '../host/conversions';
import { convertClip, convertedCopy } from '../host/convert';
import { mediaRoute } from '../host/media';
import type { Route } from '../host/server';
import { InputError } from '../model/errors';
import { fileName, kindOfFile } from '../model/file-names';
import type { Job, JobResult } from '../model/job';
import { emptyShow, type Show } from '../model/show';
import { NEEDS_CONVERSION } from '../model/source';

type Attempt = (job: Job) => Promise<JobResult>;

export interface Conversions {
  /** Serves the files that `allowed` names, each by its copy if it has one. */
  route(allowed: (path: string) => boolean): Route;
  /** Tries the job once more for each clip that had to be converted, with a call to `reset` in between. */
  run(job: Job, attempt: Attempt, reset: () => Promise<void>): Promise<JobResult>;
  /** Resolves when ffmpeg has stopped and its partial file is gone. */
  cancel(): Promise<void>;
}

export function createConversions(dataDir: string): Conversions {
  const folder = join(dataDir, 'converted');
  const cancelled = new AbortController();
  let converting: Promise<unknown> | undefined;

  return {
    route: (allowed) =>
      mediaRoute(allowed, (path) => (kindOfFile(path) === 'clip' ? convertedCopy(path, folder) : undefined)),
    async run(job, attempt, reset) {
      const untried = new Set(clipsOf(job).filter((path) => !convertedCopy(path, folder)));
      for (;;) {
        const result = await attempt(job);
        const refusal = refusalIn(result);
        const named = [...untried].filter((clip) => refusal?.startsWith(`${fileName(clip)} is `));
        // An error gives no folder, and two decks may hold clips of one name.
        const path = named.length > 1 && !(await isRefused(named[0]!, attempt)) ? named[1] : named[0];
        if (!refusal || !path) return result;
        untried.delete(path);
        try {
          await (converting = convertClip(path, folder, {
            onProgress: createProgress(path),
            signal: cancelled.signal,
          }));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return { ...result, errors: [unconverted(refusal, error.message)] };
        }
        await reset();
      }
    },
    async cancel() {
      cancelled.abort(new InputError('Interrupted.'));
      await converting?.catch(() => {});
    },
  };
}

const refusalIn = ({ errors }: JobResult): string | undefined =>
  errors.find((error) => error.endsWith(NEEDS_CONVERSION));

async function isRefused(path: string, attempt: Attempt): Promise<boolean> {
  const show: Show = { ...emptyShow(catalog), sources: { a: { kind: 'clip', path }, b: null } };
  return refusalIn(await attempt({ type: 'check', show })) !== undefined;
}

function clipsOf(job: Job): string[] {
  const sources = 'show' in job ? Object.values(job.show.sources) : [];
  return sources.flatMap((source) => (source?.kind === 'clip' ? source.path : []));
}

/** One line that counts up on a terminal, and a line for each tenth in a log. */
function createProgress(path: string): (share: number) => void {
  let tenths = -1;
  return (share) => {
    const text = `Converting ${fileName(path)}: ${Math.floor(100 * share)}%`;
    if (process.stderr.isTTY) process.stderr.write(`\r${text}${share === 1 ? '\n' : ''}`);
    else if (Math.floor(10 * share) > tenths) console.error(text);
    tenths = Math.floor(10 * share);
  };
}
