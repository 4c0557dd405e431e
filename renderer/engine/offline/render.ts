import { JOB_PATHS, type JobResult, type RenderJob } from '../../../app/model/job';
import { startTake } from '../audio/offline-bus';
import type { Engine } from '../engine';
import type { Gpu } from '../gl/gpu';
import { openMovie, type Movie } from '../outputs/movie';
import { shoot, warningsOf } from './frames';
import { post } from './post';
import { openSoundtrack } from './soundtrack';

export async function render(gpu: Gpu, engine: Engine, job: RenderJob): Promise<Partial<JobResult>> {
  const { format, fps, frames } = job;
  const soundtrack = job.audio ? await openSoundtrack(job.audio, job) : undefined;
  const take = startTake(frames / fps);
  let movie: Movie | undefined;

  for await (const index of shoot(gpu, engine, { ...job, musicAt: soundtrack?.musicAt })) {
    if (format === 'mp4' || format === 'webm') {
      movie ??= await openMovie({
        container: format,
        size: gpu.canvas,
        fps,
        withSound: Boolean(soundtrack?.until) || take.used,
        write: (data, position) => post(JOB_PATHS.bytes, data, position),
      });
      await movie.addFrame(gpu.canvas, index / fps);
      if (soundtrack?.until)
        for await (const sample of soundtrack.until((index + 1) / fps)) await movie.addSound(sample);
    } else if (format === 'frames' || index === frames - 1) {
      await post(JOB_PATHS.frame, await gpu.canvas.convertToBlob({ type: 'image/png' }), index);
    } else {
      gpu.gl.finish();
    }
    // Sketches follow their own sound even where the file has no room for it.
    for await (const sample of take.until((index + 1) / fps)) {
      if (movie && !soundtrack?.until) await movie.addSound(sample);
      else sample.close();
    }
    await post(JOB_PATHS.progress, '', index + 1);
  }
  await movie?.finish();
  return { warnings: warningsOf(engine, job.show) };
}
