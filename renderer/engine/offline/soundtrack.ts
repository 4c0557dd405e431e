/** The sound of a render: what goes into its file, and what its picture moves to. */
import { AudioSampleSink, type AudioSample, type InputAudioTrack } from 'mediabunny';
import { SILENCE } from '../../../app/model/audio/features';
import { heardBetween, type Track } from '../../../app/model/audio/track';
import { kindOfFile } from '../../../app/model/file-names';
import { JOB_PATHS, type RenderJob } from '../../../app/model/job';
import { clamp } from '../../../app/model/math';
import { gathered, HEARING_PARAMS, type Music } from '../../../app/model/music';
import { valuesAt } from '../../../app/model/show';
import { BPM } from '../../../app/model/tempo';
import { withToken } from '../../link';
import { analyseSound, fetchTrack, openSound } from '../audio/file-analysis';
import { post } from './post';

export interface Soundtrack {
  /** Call it with rising times. */
  musicAt(seconds: number): Partial<Music>;
  /** The samples not yet given that start before this time. Saved features have none. */
  readonly until?: (seconds: number) => AsyncGenerator<AudioSample>;
}

/** Enough sound past the last frame to find the beat of even the shortest render. */
const LOOK_AHEAD_SECONDS = 30;

export async function openSoundtrack(path: string, { show, frames, fps }: RenderJob): Promise<Soundtrack> {
  const url = withToken('/media', { path });
  const follows = show.values['/tempo/follow'] === 'audio' || show.values[BPM] === undefined;
  if (kindOfFile(path) === 'document') return { musicAt: replay(await fetchTrack(path, url), follows) };

  const sound = await openSound(path, url);
  const track = await analyseSound(sound, {
    hearing: valuesAt(show.values, '/audio', HEARING_PARAMS),
    until: frames / fps + LOOK_AHEAD_SECONDS,
    onProgress: () => post(JOB_PATHS.progress, ''),
  });
  return { musicAt: replay(track, follows), until: samplesOf(sound) };
}

function replay(track: Track, follows: boolean): Soundtrack['musicAt'] {
  let [heard, before] = [SILENCE, -1];
  return (seconds) => {
    heard = seconds > track.duration ? SILENCE : gathered(heardBetween(track, before, seconds), heard);
    before = seconds;
    return {
      heard,
      ...(follows &&
        track.bpm !== null &&
        track.beats.length > 1 &&
        clockAt(track.beats, track.bpm, seconds)),
    };
  };
}

/** The first beat of the sound starts a bar, and a gap with no beats is counted through at the usual tempo. */
function clockAt(beats: readonly number[], usual: number, seconds: number): Pick<Music, 'beat' | 'bpm'> {
  const last = clamp(
    beats.findLastIndex((time) => time <= seconds),
    0,
    beats.length - 2,
  );
  const beatsIn = (index: number): number =>
    Math.max(1, Math.floor(((beats[index + 1]! - beats[index]!) * usual) / 60 + 0.25));
  let count = 0;
  for (let index = 0; index < last; index++) count += beatsIn(index);
  const perSecond = beatsIn(last) / (beats[last + 1]! - beats[last]!);
  return { beat: count + (seconds - beats[last]!) * perSecond, bpm: 60 * perSecond };
}

function samplesOf(sound: InputAudioTrack): Soundtrack['until'] {
  const samples = new AudioSampleSink(sound).samples(0);
  let next: IteratorResult<AudioSample> | undefined;
  return async function* (seconds) {
    for (
      next ??= await samples.next();
      !next.done && next.value.timestamp < seconds;
      next = await samples.next()
    ) {
      next.value.setTimestamp(Math.max(0, next.value.timestamp));
      yield next.value;
    }
  };
}
