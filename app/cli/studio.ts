/** Hands jobs to the engine in a browser with no window, and takes what comes back. */
import type { ServerResponse } from 'node:http';
import { dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { newToken } from '../host/access';
import type { Options } from '../host/options';
import { withinReach } from '../host/reach';
import { startServer, type Route } from '../host/server';
import { InputError } from '../model/errors';
import { JOB_PATHS, jobResultSchema, type Job, type JobResult } from '../model/job';
import { readRule, shaderSettingsOf } from '../model/settings';
import { pathsIn } from '../model/show-media';
import { isProgramFile } from '../model/source';
import { validate } from '../model/text';
import { PAGES, untilInterrupted } from './command';
import { createConversions } from './conversion';
import { headlessCommand, openHeadless, type Headless } from './headless';

type Receiver = (at: number, data: Buffer) => void;
export type Receivers = Partial<Record<'progress' | 'frame' | 'bytes', Receiver>>;

export interface Studio {
  /** A job that is silent for `seconds` fails, and the next one gets a fresh browser. */
  run(job: Job, seconds: number, receivers?: Receivers): Promise<JobResult>;
}

interface Running {
  readonly job: Job;
  readonly receivers: Receivers;
  heard(): void;
  finish(result: JobResult): void;
}

const START_SECONDS = 60;
/** A browser names devices only for a page that may open them. */
const SEE_DEVICES = ['--use-fake-ui-for-media-stream'];

export async function withStudio<T>(
  options: Options,
  work: (studio: Studio) => Promise<T>,
  folders: readonly string[] = [],
): Promise<T> {
  const added = [...folders, ...options.all('include')].map((folder) => resolve(folder));
  const settings = shaderSettingsOf(added, options.all('rule').map(readRule));
  const token = newToken();
  const conversions = createConversions(options.dataDir);
  let command: ReturnType<typeof headlessCommand> | undefined;
  let browser: Headless | undefined;
  let running: Running | undefined;
  /** The page's request for a job, held until there is one. */
  let asking: ServerResponse | undefined;

  function handOver(): void {
    if (!asking || !running) return;
    asking.end(JSON.stringify({ job: running.job, settings }));
    asking = undefined;
    running.heard();
  }

  const receiving = (receive: Receiver): Route => ({
    roles: ['engine'],
    async handle({ request, response, url }) {
      running?.heard();
      receive(Number(url.searchParams.get('at')), await buffer(request));
      response.end();
    },
  });
  const routes: Record<string, Route> = {
    'GET /media': conversions.route((path) => mayRead(running?.job, added, path)),
    [`GET ${JOB_PATHS.next}`]: {
      roles: ['engine'],
      handle: ({ response }) => void ((asking = response), handOver()),
    },
    [`POST ${JOB_PATHS.result}`]: receiving((_, data) => {
      running?.finish(validate(jobResultSchema, JSON.parse(data.toString())));
    }),
  };
  for (const name of ['progress', 'frame', 'bytes'] as const) {
    routes[`POST ${JOB_PATHS[name]}`] = receiving((at, data) => running?.receivers[name]?.(at, data));
  }
  const server = await startServer({ port: 0, tokens: { engine: token }, pages: PAGES, routes });

  async function closeBrowser(): Promise<void> {
    const closing = browser;
    browser = asking = undefined;
    await closing?.close();
  }

  async function run(job: Job, seconds: number, receivers: Receivers = {}): Promise<JobResult> {
    command ??= headlessCommand(options.has('test-runtime'));
    const own = (browser ??= openHeadless(
      command,
      job.type === 'devices' ? SEE_DEVICES : [],
      `http://127.0.0.1:${server.port}/offline.html#${token}`,
    ));
    let timer: NodeJS.Timeout | undefined;
    try {
      return await new Promise<JobResult>((finish, fail) => {
        const giveUpAfter = (limit: number, message: string): void => {
          clearTimeout(timer);
          timer = setTimeout(() => fail(new InputError(message)), 1000 * limit);
        };
        giveUpAfter(START_SECONDS, 'The browser that renders did not start.');
        void own.stopped.then((log) => fail(new InputError(`The browser that renders stopped. ${log}`)));
        running = {
          job,
          receivers,
          finish,
          heard: () => giveUpAfter(seconds, `No frame came in ${seconds} seconds.`),
        };
        handOver();
      });
    } catch (error) {
      await closeBrowser();
      return { errors: [(error as InputError).message], warnings: [] };
    } finally {
      clearTimeout(timer);
      running = undefined;
    }
  }

  // A check cleans up after itself. A render starts afresh, to give the same frames as every later one.
  const runConverting: Studio['run'] = (job, ...rest) =>
    conversions.run(
      job,
      (tried) => run(tried, ...rest),
      job.type === 'check' ? async () => {} : closeBrowser,
    );

  const interrupted = untilInterrupted().then(() => {
    command = () => {
      throw new InputError('Interrupted.');
    };
    throw new InputError('Interrupted.');
  });
  try {
    return await Promise.race([work({ run: runConverting }), interrupted]);
  } finally {
    await conversions.cancel();
    await closeBrowser();
    server.close();
  }
}

function filesOf(job: Job | undefined): string[] {
  if (!job) return [];
  return [...('show' in job ? pathsIn(job.show) : []), ...('audio' in job && job.audio ? [job.audio] : [])];
}

/** A program may also read from its own folder, and from those that the command was given. */
function mayRead(job: Job | undefined, folders: readonly string[], path: string): boolean {
  const files = filesOf(job);
  const homes = files.filter(isProgramFile).map((file) => dirname(file));
  return files.includes(path) || (homes.length > 0 && withinReach([...homes, ...folders], path));
}
