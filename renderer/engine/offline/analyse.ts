import { writeTrack } from '../../../app/model/audio/track-file';
import { JOB_PATHS, type AnalyseJob, type JobResult } from '../../../app/model/job';
import { withToken } from '../../link';
import { analyseSound, openSound } from '../audio/file-analysis';
import { post } from './post';

export async function analyse({ audio, hearing }: AnalyseJob): Promise<Partial<JobResult>> {
  const sound = await openSound(audio, withToken('/media', { path: audio }));
  const track = await analyseSound(sound, { hearing, onProgress: () => post(JOB_PATHS.progress, '') });
  await post(JOB_PATHS.bytes, writeTrack(track));
  return {};
}
