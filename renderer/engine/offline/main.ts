/** The page that the command line opens with no window. It takes jobs from it, one after another. */
import { InputError, messageOf } from '../../../app/model/errors';
import { JOB_PATHS, type Job, type JobResult } from '../../../app/model/job';
import type { ShaderSettings } from '../../../app/model/settings';
import { catalog } from '../../../shaders/catalog';
import { withToken } from '../../link';
import { deviceLabels } from '../devices';
import { createEngine, type Engine } from '../engine';
import { createGpu, type Gpu } from '../gl/gpu';
import { analyse } from './analyse';
import { check } from './check';
import { post } from './post';
import { probe } from './probe';
import { render } from './render';

let shaderSettings: ShaderSettings = { searchPaths: [], rules: [] };
let started: { gpu: Gpu; engine: Engine } | undefined;

function start(): { gpu: Gpu; engine: Engine } {
  const gpu = createGpu();
  const mediaUrl = (path: string): string => withToken('/media', { path });
  return {
    gpu,
    engine: createEngine({ gpu, catalog, live: false, mediaUrl, shaderSettings: () => shaderSettings }),
  };
}

async function run(job: Job): Promise<Partial<JobResult>> {
  try {
    if (job.type === 'analyse') return await analyse(job);
    if (job.type === 'devices')
      return {
        devices: { audio: await deviceLabels('audioinput'), cameras: await deviceLabels('videoinput') },
      };
    const { gpu, engine } = (started ??= start());
    if (job.type === 'probe') return await probe(gpu);
    return await (job.type === 'check' ? check(gpu, engine, job) : render(gpu, engine, job));
  } catch (error) {
    return { errors: [messageOf(error)], line: error instanceof InputError ? error.line : undefined };
  }
}

for (;;) {
  const { job, settings } = (await (await fetch(withToken(JOB_PATHS.next))).json()) as {
    job: Job;
    settings: ShaderSettings;
  };
  shaderSettings = settings;
  await post(JOB_PATHS.result, JSON.stringify(await run(job)));
}
