import { AudioSampleSink, type AudioSample } from 'mediabunny';
import { InputError } from '../../../app/model/errors';
import { fileName } from '../../../app/model/source';
import { openInput } from '../sources/clip/file';

export interface Soundtrack {
  /** The samples not yet given that start before this time. */
  until(seconds: number): AsyncGenerator<AudioSample>;
}

export async function openSoundtrack(path: string, url: string): Promise<Soundtrack> {
  const input = openInput(url);
  const track = (await input.canRead()) ? await input.getPrimaryAudioTrack() : null;
  if (!track || !(await track.canDecode())) {
    throw new InputError(
      `${fileName(path)} has no sound that can be decoded. Use WAV, MP3, FLAC, Ogg or AAC.`,
    );
  }
  const samples = new AudioSampleSink(track).samples(0);
  let next = await samples.next();
  return {
    async *until(seconds) {
      for (; !next.done && next.value.timestamp < seconds; next = await samples.next()) {
        next.value.setTimestamp(Math.max(0, next.value.timestamp));
        yield next.value;
      }
    },
  };
}
