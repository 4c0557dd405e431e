import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openModule } from '../support/browser';
import { ffmpeg, newFolder, writeFile } from '../support/files';
import type { Listen, Session } from './sound-page';

declare const listen: Listen;

const RATE = 48_000;
/** The compressor's and the limiter's look-ahead. */
const LATENCY = 0.012;

let opened: Awaited<ReturnType<typeof openModule>>;
beforeAll(async () => void (opened = await openModule('test/gl/sound-page.ts')));
afterAll(() => opened.close());

const sketch = (code: string, folder?: string) => writeFile('sound.hydra', code, folder);
const bar = (body: string) => `function pattern(c, o, t, l, s) { ${body} }`;

async function hear(code: string, { folder, ...session }: Partial<Session> & { folder?: string } = {}) {
  const heard = await opened.page.evaluate((it) => listen(it), {
    path: sketch(code, folder),
    seconds: 1,
    ...session,
  });
  const sound = new Float32Array(new Uint8Array(Buffer.from(heard.sound, 'base64')).buffer);
  const part = (from: number, to: number) => sound.subarray((from + LATENCY) * RATE, (to + LATENCY) * RATE);
  const peak = (from: number, to: number) =>
    part(from, to).reduce((most, level) => Math.max(most, Math.abs(level)), 0);

  /** When sound follows at least 10 ms of silence, to the millisecond. */
  const onsets: number[] = [];
  let loudAt = -Infinity;
  sound.forEach((level, at) => {
    if (Math.abs(level) < 1e-3) return;
    if (at - loudAt > 0.01 * RATE) onsets.push(Math.round(1000 * (at / RATE - LATENCY)) + 0);
    loudAt = at;
  });

  function strength(hertz: number, from: number, to: number) {
    let [real, imaginary] = [0, 0];
    part(from, to).forEach((level, at) => {
      real += level * Math.cos((2 * Math.PI * hertz * at) / RATE);
      imaginary += level * Math.sin((2 * Math.PI * hertz * at) / RATE);
    });
    return Math.hypot(real, imaginary);
  }
  /** The strongest of the semitones from 55 to 1760 Hz. */
  const pitch = (from: number, to: number) =>
    Array.from({ length: 61 }, (_, step) => 55 * 2 ** (step / 12))
      .map((hertz) => [hertz, strength(hertz, from, to)] as const)
      .reduce((best, next) => (next[1] > best[1] ? next : best))[0];
  return { ...heard, sound, peak, onsets, pitch };
}

test("steps fall on the show's clock, bar after bar, and groove delays every second one", async () => {
  const code = `AE.Instance.groove = 0.3; ${bar('for (const i of [0, 1, 2, 15]) AE.DrumSynth.p(o, t[i]);')}`;
  const { onsets } = await hear(code, { seconds: 2, set: { '/tempo/bpm': 150 } });
  expect(onsets).toEqual([0, 130, 200, 1530, 1600, 1730, 1800]);
});

test('every instrument sounds, the tuned ones at their note', async () => {
  const { onsets, pitch } = await hear(
    bar(`[AE.AcidSynth, AE.SawSynth, AE.SpreadSynth, AE.WubSynth].forEach((synth, i) =>
           synth.p(o, t[2 * i], 0.2, 45 + 12 * (i % 2), { Q: 0, flt_freq: 2000, spread: 2, decay: 0.95 }));
         [AE.DrumSynth, AE.SnareSynth, AE.NoiseHat].forEach((drum, i) => drum.p(o, t[8 + 2 * i]));`),
    { seconds: 2 },
  );
  expect(onsets.map((ms) => Math.floor(ms / 10))).toEqual([0, 25, 50, 75, 100, 125, 150]);
  expect([0, 0.25, 0.5, 0.75].map((from) => pitch(from, from + 0.2))).toEqual([220, 440, 220, 440]);
});

test("an envelope shapes a sketch's own nodes, and the deck's level scales them", async () => {
  const code = bar(`const [tone, amp] = [new OscillatorNode(c, { frequency: 1000 }), c.createGain()];
    AE.LEnv(amp.gain, t[0], 1, 0, 0.02, 0.4, 0.2, 0.5, 0.2);
    tone.connect(amp).connect(c.destination);
    tone.start(t[0]);`);
  const [full, half] = [await hear(code), await hear(code, { set: { '/deck/a/opacity': 0.5 } })];
  const level = (time: number, { peak } = full) => peak(time - 0.002, time + 0.002) / full.peak(0.398, 0.402);
  const shape = [0.3, 0.5, 0.7, 0.9].map((time) => level(time));
  expect(shape).toEqual([0.75, 0.75, 0.5, 0.25].map((share) => expect.closeTo(share, 1)));
  expect(level(0.4, half)).toBeCloseTo(0.5, 2);
});

test('the delay repeats a sound ever more softly, and the reverb and the dub line ring on', async () => {
  const echo = await hear(
    bar('AE.DelayLine.delayTime.value = 2 * l; AE.DrumSynth.p(AE.DEL, t[1], { volume: 0.2 });'),
  );
  expect(echo.onsets.slice(0, 2)).toEqual([125, 375]);
  expect(echo.peak(0.375, 0.5) / echo.peak(0.125, 0.25)).toBeCloseTo(0.4, 1);
  expect(echo.peak(0.625, 0.75) / echo.peak(0.375, 0.5)).toBeCloseTo(0.6, 0);
  const tail = async (outlet: string) =>
    (await hear(bar(`AE.SnareSynth.p(${outlet}, t[1]);`))).peak(0.3, 0.5);
  expect(await tail('o')).toBeLessThan(1e-5);
  expect(Math.min(await tail('AE.REV'), await tail('AE.DUB'))).toBeGreaterThan(1e-3);
});

test('noise follows the seed, and nothing passes the limiter', async () => {
  const hat = async (seed: number) =>
    (await hear(bar('AE.NoiseHat.p(o, t[1]);'), { set: { '/master/seed': seed } })).sound.join();
  const first = await hat(1);
  expect([(await hat(1)) === first, (await hat(2)) === first]).toEqual([true, false]);
  const loud = (await hear(bar('AE.SawSynth.p(AE.DEL, t[0], 1, 40, { volume: 1e4 });'))).peak(0, 0.9);
  expect(loud).toBeGreaterThan(0.5);
  expect(loud).toBeLessThanOrEqual(1);
});

const FAST = { seconds: 3, set: { '/tempo/bpm': 240 } };
const counting = (more = '') => bar(`s.init('bar', 0); AE.DrumSynth.p(o, t[s.bar++]); ${more}`);

test('state survives an edit, and a pattern that throws gives way to the last good one', async () => {
  const edit = (code: string) => ({ ...FAST, edit: { at: 0.5, path: sketch(code) } });
  const edited = await hear(counting(), edit(counting('AE.DrumSynth.p(o, t[8]);')));
  expect(edited.onsets).toEqual([0, 1063, 1500, 2125, 2500]);
  const broken = await hear(counting(), edit(`\n${bar('AE.DrumSynth.p(o, t[8]); oops();')}`));
  expect(broken.onsets).toEqual([0, 1063, 2125]);
  expect(broken.report.notes).toEqual([expect.stringMatching(/line 2: oops is not defined/)]);
});

test('ejecting a sketch, or taking its pattern out, silences it', async () => {
  const code = bar('for (const i of [0, 4, 8, 12]) AE.DrumSynth.p(o, t[i]);');
  for (const path of [null, sketch('osc().out()')])
    expect((await hear(code, { seconds: 2, edit: { at: 0.7, path } })).onsets).toEqual([0, 500]);
});

test("a hydra sketch's own helper called pattern is left alone", async () => {
  const { used, report } = await hear('pattern = (a, b) => osc(a, b); pattern(9, 0).out()');
  expect([used, report.problem]).toEqual([false, undefined]);
});

test('samples come from a folder or its index, and one that is broken costs only itself', async () => {
  const folder = newFolder();
  mkdirSync(join(folder, 'samples'));
  copyFileSync(ffmpeg('a440.wav', '-f lavfi -i sine=440:d=0.2'), join(folder, 'samples', 'tone.wav'));
  writeFile('samples/bad.wav', 'no sound', folder);
  const listed = await hear(bar('AE.S.tone.playShot(o, t[0]); AE.S.tone.play(o, t[4], 0.05, 2);'), {
    folder,
  });
  expect([listed.pitch(0, 0.2), listed.pitch(0.5, 0.55), listed.peak(0.56, 0.9)]).toEqual([440, 880, 0]);
  expect(listed.report.notes).toEqual([expect.stringMatching(/bad.wav is left out/)]);

  writeFile('index.json', '\ufeff{"beep": "samples/tone.wav"}', folder);
  const named = await hear(
    `await AE.loadSamples('index.json');\n${bar('AE.S.beep.playGrain(o, t[2], 0.1, 0.05);')}`,
    { folder },
  );
  expect(named.onsets).toEqual([250]);
});
