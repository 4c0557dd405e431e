import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FEATURES } from '../../app/model/audio/features';
import { createTrackWriter, heardBetween, summarise, type Track } from '../../app/model/audio/track';
import { readTrack, writeTrack } from '../../app/model/audio/track-file';
import { NewerFormatError } from '../../app/model/format';
import { drumLoop, type Loop } from '../support/drums';
import { distanceTo, HEARING, inTurn, listen } from '../support/listening';
import { acceptsOrExplains, fc } from '../support/property';

const sampleRate = 22_050;
const silence = (seconds: number): Loop => ({
  samples: new Float32Array(seconds * sampleRate),
  sampleRate,
  beats: [],
});

function trackOf({ samples }: Loop): Track {
  const writer = createTrackWriter(sampleRate, HEARING);
  writer.push(samples);
  return writer.finish();
}

function expectBeats({ beats }: Track, played: readonly number[]) {
  expect(beats).toHaveLength(played.length);
  for (const beat of beats) expect(distanceTo(played, beat)).toBeLessThan(0.04);
}

const loop = drumLoop({ bpm: 127.3, seconds: 12, sampleRate, pattern: 'house' });
const track = trackOf(loop);

describe('a track', () => {
  test('has a precise tempo, and beats from the very first', () => {
    expect(track.duration).toBe(12);
    expect(track.bpm).toBeCloseTo(127.3, 1);
    expectBeats(track, loop.beats);
  });

  test('has no beats in the silence before, between or after the music', () => {
    const whole = [silence(3), loop, silence(4), loop, silence(3)].reduce(inTurn);
    expectBeats(trackOf(whole), whole.beats);
  });

  test('of two tempos has the beats of both and the tempo of the longer', () => {
    const whole = inTurn(drumLoop({ bpm: 100, seconds: 8.4, sampleRate }), loop);
    const mixed = trackOf(whole);
    expect(Math.abs(mixed.bpm! - 127.3)).toBeLessThan(0.2);
    expectBeats(mixed, whole.beats);
  });

  test.each([0, 1])('of %i seconds of silence has no tempo', (seconds) => {
    const empty = readTrack(Buffer.from(writeTrack(trackOf(silence(seconds)))));
    expect(summarise(empty)).toMatchObject({ duration: seconds, bpm: null, beats: [], confidence: 0 });
  });

  test('is summarised as plain JSON', () => {
    const summary = summarise(track);
    expect(JSON.parse(JSON.stringify(summary))).toEqual(summary);
    expect(summary.hits.kick).toHaveLength(loop.beats.length);
    expect(summary.levels.level.peak).toBe(1);
    expect(summary.confidence).toBeGreaterThan(0.7);
  });
});

describe('replaying', () => {
  test('gives what was heard live, to within a byte', () => {
    const live = listen(loop);
    const replayed = heardBetween(track, 0, Infinity);
    expect(replayed.map(({ time, hits }) => [time, hits])).toEqual(
      live.map(({ time, hits }) => [time, hits]),
    );
    for (const name of FEATURES.filter((name) => name !== 'pulse' && name !== 'confidence')) {
      const errors = live.map(({ features }, step) =>
        Math.abs(features[name] - replayed[step]!.features[name]),
      );
      expect(Math.max(...errors)).toBeLessThan(1 / 255);
    }
    expect(replayed[400]!.spectrum.subarray(0, 8)).toEqual(live[400]!.spectrum.subarray(0, 8));
  });

  test('is on the beat before live tracking would be', () => {
    const { tempo, features } = heardBetween(track, 0.49, 0.5)[0]!;
    expect(Math.abs(tempo!.bpm - 127.3)).toBeLessThan(0.3);
    expect(tempo!.beat).toBeCloseTo(loop.beats[1]!, 1);
    expect(features.pulse).toBeGreaterThan(0.6);
    expect(features.confidence).toBeGreaterThan(0.5);
  });

  test.each([24, 29.97, 60, 100])('at %d frames a second gives each step once', (rate) => {
    const frames = Array.from({ length: 3 * rate }, (_, frame) =>
      heardBetween(track, frame / rate, (frame + 1) / rate),
    );
    const times = frames.flat().map(({ time }) => time);
    expect(times).toEqual(heardBetween(track, 0, frames.length / rate).map(({ time }) => time));
  });

  test('gives nothing outside the track', () => {
    expect([...heardBetween(track, -5, 0), ...heardBetween(track, 12, 99)]).toEqual([]);
  });
});

describe('a file of features', () => {
  const fixture = readFileSync(new URL('../fixtures/features-v1.json', import.meta.url));
  const edited = (change: object) =>
    Buffer.from(JSON.stringify({ ...JSON.parse(fixture.toString()), ...change }));

  test('reads back as it was written', () => {
    expect(readTrack(Buffer.from(writeTrack(track)))).toEqual(track);
  });

  test('in version 1 still opens', () => {
    const old = readTrack(fixture);
    expect(old).toMatchObject({ duration: 1, bpm: 120, hits: { kick: [0.03], snare: [0.53] } });
    expect(heardBetween(old, 0.02, 0.03)).toMatchObject([{ features: { kick: 1, snare: 0 } }]);
  });

  test.each([
    [{ steps: '*' }, '"steps" is not base64'],
    [{ duration: 9 }, 'does not hold the 9 seconds'],
    [{ scopes: '' }, '"scopes" does not last as long'],
    [{ beats: [1, 0.5] }, 'At "beats": Each beat must come'],
    [{ bpm: 'fast' }, 'At "bpm"'],
    [{ format: 'moshdeck-show' }, 'not a moshdeck-features file'],
  ])('with %j says what is wrong', (change, message) => {
    expect(() => readTrack(edited(change))).toThrow(message);
  });

  test('from a newer version is not called damaged', () => {
    expect(() => readTrack(edited({ version: 2 }))).toThrow(NewerFormatError);
  });

  test('can be played or is explained, whatever was done to it', () => {
    const fields = fc.constantFrom('version', 'duration', 'bpm', 'beats', 'steps', 'scopes');
    const values = fc.oneof(fc.jsonValue(), fc.base64String(), fc.array(fc.double()));
    const files = fc.oneof(
      fc.tuple(fields, values).map(([field, value]) => edited({ [field]: value })),
      fc.nat(fixture.length).map((length) => fixture.subarray(0, length)),
      fc.tuple(fc.nat(fixture.length - 1), fc.nat(255)).map(([at, byte]) => fixture.with(at, byte)),
    );
    fc.assert(fc.property(files, (bytes) => acceptsOrExplains(() => heardBetween(readTrack(bytes), 0, 0.2))));
  });
});
