/** The analysis of a whole file: worked out from its sound, or read back from what `analyse` saved. */
import { AudioSampleSink, type InputAudioTrack } from 'mediabunny';
import type { Hearing } from '../../../app/model/audio/features';
import { createTrackWriter, type Track } from '../../../app/model/audio/track';
import { readTrack } from '../../../app/model/audio/track-file';
import { InputError, messageOf } from '../../../app/model/errors';
import { fileName } from '../../../app/model/file-names';
import { openInput } from '../sources/clip/file';
import { fetchMedia } from '../sources/media';

export async function openSound(path: string, url: string): Promise<InputAudioTrack> {
  const input = openInput(url);
  const track = (await input.canRead()) ? await input.getPrimaryAudioTrack() : null;
  if (track && (await track.canDecode())) return track;
  throw new InputError(`${fileName(path)} has no sound that can be decoded. Use WAV, MP3, FLAC, Ogg or AAC.`);
}

export async function fetchTrack(path: string, url: string): Promise<Track> {
  const bytes = new Uint8Array(await (await fetchMedia(url)).arrayBuffer());
  try {
    return readTrack(bytes);
  } catch (error) {
    throw new InputError(`${fileName(path)}: ${messageOf(error)}`);
  }
}

export interface AnalysisOptions {
  readonly hearing: Hearing;
  /** Seconds, past which the sound is not needed. */
  readonly until?: number;
  /** Called once for each minute of sound. */
  onProgress(): Promise<void>;
}

export async function analyseSound(
  sound: InputAudioTrack,
  { hearing, until, onProgress }: AnalysisOptions,
): Promise<Track> {
  let writer: ReturnType<typeof createTrackWriter> | undefined;
  let reported = 0;
  for await (const sample of new AudioSampleSink(sound).samples(0, until)) {
    const { numberOfFrames, numberOfChannels, sampleRate, timestamp } = sample;
    const [mono, plane] = [new Float32Array(numberOfFrames), new Float32Array(numberOfFrames)];
    for (let planeIndex = 0; planeIndex < numberOfChannels; planeIndex++) {
      sample.copyTo(plane, { planeIndex, format: 'f32-planar' });
      for (let at = 0; at < numberOfFrames; at++) mono[at]! += plane[at]! / numberOfChannels;
    }
    sample.close();

    // A codec's run-up lies before time zero, and a video's sound may start after it.
    const lead = writer ? 0 : Math.round(timestamp * sampleRate);
    writer ??= createTrackWriter(sampleRate, hearing);
    writer.push(new Float32Array(Math.max(0, lead)));
    writer.push(mono.subarray(Math.max(0, -lead)));
    if (timestamp >= reported + 60) await onProgress().then(() => (reported = timestamp));
  }
  return (writer ?? createTrackWriter(48_000, hearing)).finish();
}
