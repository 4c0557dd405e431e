import { describe, expect, test } from 'vitest';
import { createAnalyser } from '../../app/model/audio/analyser';
import { BANDS, FEATURES, type Heard, type Hit, SILENCE } from '../../app/model/audio/features';
import { InputError } from '../../app/model/errors';
import { TAU } from '../../app/model/math';
import { createRandom } from '../../app/model/random';
import { drumLoop, render } from '../support/drums';
import { distanceTo, HEARING, listen } from '../support/listening';
import { fc } from '../support/property';

const tone = (hertz: number, amplitude: number, sampleRate = 44_100) => ({
  samples: render(0.5, sampleRate, (time) => amplitude * Math.sin(TAU * hertz * time)),
  sampleRate,
});

const timesOf = (steps: Heard[], hit: Hit) =>
  steps.filter(({ hits }) => hits.includes(hit)).map(({ time }) => time);

const RAW = { normalise: false };

describe('levels', () => {
  test.each([8000, 22_050, 44_100, 48_000, 192_000])('a tone reads the same at %i Hz', (sampleRate) => {
    const steps = listen(tone(1000, 0.01, sampleRate), RAW);
    const { time, features, spectrum } = steps.at(-1)!;
    expect([steps.length, time]).toEqual([50, 0.5]);
    expect(features.level).toBeCloseTo(0.01, 3);
    expect(Math.abs(spectrum.indexOf(Math.max(...spectrum)) - (512 * 1000) / 11_000)).toBeLessThan(1);
    // Web Audio gives -53.6 dB for this tone, and about 1 dB less between two bins.
    expect(Math.abs(Math.max(...spectrum) - 165)).toBeLessThan(3);
  });

  test.each([
    ['sub', 40],
    ['low', 160],
    ['mid', 1000],
    ['high', 6000],
  ])('the band %s fills with a tone of %i Hz, and normalising leaves the others empty', (band, hertz) => {
    const samples = render(1, 44_100, (time) => 0.2 * Math.min(1, 5 * time) * Math.sin(TAU * hertz * time));
    const { features } = listen({ samples, sampleRate: 44_100 }).at(-1)!;
    for (const name of BANDS) {
      if (name === band) expect(features[name]).toBeGreaterThan(0.95);
      else expect(features[name]).toBeLessThan(0.5);
    }
  });

  test('sound above 11 kHz does not fold down into the bands', () => {
    expect(listen(tone(18_000, 0.5), RAW).at(-1)!.features.level).toBeLessThan(0.005);
  });

  test('the gain comes before the gate', () => {
    const faint = tone(1000, 0.0005);
    expect(listen(faint).at(-1)).toEqual({ ...SILENCE, time: 0.5 });
    expect(listen(faint, { ...RAW, gain: 40 }).at(-1)!.features.level).toBeCloseTo(0.05, 2);
  });

  test('normalising does not blow up hiss that passes the gate', () => {
    const random = createRandom(1);
    const steps = listen({ samples: render(3, 22_050, () => 0.006 * (random() - 0.5)), sampleRate: 22_050 });
    expect(steps.at(-1)!.features.level).toBeGreaterThan(0);
    expect(Math.max(...steps.map(({ features }) => features.level))).toBeLessThan(0.25);
  });

  test('the waveform swings round 128, and each step has its own', () => {
    const [before, last] = listen(tone(440, 0.5)).slice(-2) as [Heard, Heard];
    expect([Math.min(...last.waveform), Math.max(...last.waveform)]).toEqual([64, 192]);
    expect(last.waveform).not.toEqual(before.waveform);
  });
});

describe('hits', () => {
  test.each([1, 0.05])('each kick and snare is found once and told apart, at a gain of %d', (gain) => {
    const loop = drumLoop({ bpm: 120, seconds: 4, pattern: 'rock', lead: 0.1, gain });
    const steps = listen(loop);
    for (const [parity, hit] of (['kick', 'snare'] as const).entries()) {
      const played = loop.beats.filter((_, count) => count % 2 === parity);
      const found = timesOf(steps, hit);
      expect(found).toHaveLength(played.length);
      for (const time of found) expect(distanceTo(played, time)).toBeLessThan(0.045);
    }
  });

  test('a bass and open hats between the kicks are hats and onsets, not kicks', () => {
    const loop = drumLoop({ bpm: 120, seconds: 4, pattern: 'techno' });
    const steps = listen(loop);
    expect(timesOf(steps, 'kick')).toHaveLength(8);
    expect(timesOf(steps, 'onset')).toHaveLength(16);
    for (const beat of loop.beats)
      expect(distanceTo(timesOf(steps, 'hihat'), beat + 0.25)).toBeLessThan(0.045);
  });

  test('a hit lifts its feature to 1, from where it falls', () => {
    const steps = listen(drumLoop({ bpm: 60, seconds: 1, pattern: 'kick' }));
    expect(steps.find(({ hits }) => hits.includes('kick'))!.features.kick).toBe(1);
    expect(steps.at(-1)!.features.kick).toBe(0);
  });
});

describe('any input', () => {
  test('the result does not depend on how the samples are cut up', () => {
    const loop = drumLoop({ bpm: 140, seconds: 4, sampleRate: 11_025 });
    const digest = (steps: Heard[]) =>
      steps.map((step) =>
        JSON.stringify({ ...step, spectrum: step.spectrum.join(), waveform: step.waveform.join() }),
      );
    const whole = listen(loop);
    const expected = digest(whole);
    expect(whole.at(-1)!.tempo).not.toBeNull();
    const property = fc.property(
      fc.array(fc.nat(loop.samples.length), { maxLength: 40, size: 'max' }),
      (places) => {
        const cuts = [0, ...places.sort((a, b) => a - b)];
        const analyser = createAnalyser(loop.sampleRate);
        const steps = cuts.flatMap((cut, index) =>
          analyser.push(loop.samples.subarray(cut, cuts[index + 1]), HEARING),
        );
        expect(digest(steps)).toEqual(expected);
      },
    );
    fc.assert(property, { numRuns: 8 });
  });

  test('samples that are not numbers count as silence', () => {
    const { samples, sampleRate } = tone(440, 0.5);
    const spoil = (value: number) => listen({ samples: samples.with(999, value), sampleRate }).slice(0, 10);
    for (const value of [NaN, Infinity, -Infinity]) expect(spoil(value)).toEqual(spoil(0));
  });

  test('every feature stays between 0 and 1', () => {
    const hearings = fc.record({ gain: fc.integer({ min: -60, max: 60 }), normalise: fc.boolean() });
    const property = fc.property(
      fc.float32Array({ minLength: 800, maxLength: 800 }),
      hearings,
      (samples, hearing) => {
        const values = listen({ samples, sampleRate: 8000 }, hearing).flatMap(({ features }) =>
          FEATURES.map((name) => features[name]),
        );
        expect(values.filter((value) => !(value >= 0 && value <= 1))).toEqual([]);
      },
    );
    fc.assert(property, { numRuns: 30 });
  });

  test.each([0, -1, NaN, 1e9])('a sample rate of %d is refused', (sampleRate) => {
    expect(() => createAnalyser(sampleRate)).toThrow(InputError);
  });
});
