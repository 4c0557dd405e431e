import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { madeIndex } from '../../app/host/asset-index';
import { withinReach } from '../../app/host/reach';
import { createBars, type Bar } from '../../renderer/engine/sources/sketch/sound/bars';
import { newFolder, writeFile } from '../support/files';
import { fc } from '../support/property';

const STRAIGHT = { steps: 16, groove: 0 };

test('with uneven frames and a jittery clock, each bar is laid once, ahead of time, where the last one ends', () => {
  const frame = fc.record({
    gap: fc.integer({ min: 5, max: 380 }),
    jitter: fc.integer({ min: -10, max: 10 }),
  });
  fc.assert(
    fc.property(fc.integer({ min: 40, max: 300 }), fc.array(frame, { minLength: 80 }), (bpm, frames) => {
      const bars = createBars();
      const laid: Bar[] = [];
      let now = 0;
      for (const { gap, jitter } of [{ gap: 100, jitter: 0 }, ...frames]) {
        now += gap / 1000;
        const anchor = { beat: (now * bpm) / 60, bpm, time: now + jitter / 1000 };
        for (let bar; (bar = bars.due(anchor, now, STRAIGHT)); laid.push(bar)) {
          if (laid.length === 0) continue;
          expect(bar.start).toBeGreaterThan(now - 0.001);
          expect(Math.abs(bar.start - laid.at(-1)!.start - 240 / bpm)).toBeLessThan(0.0021);
        }
      }
      expect(laid.length).toBeGreaterThan((now * bpm) / 240 - 0.01);
    }),
  );
});

test('a clock that is sent to the top of a bar starts it at once, in place of the one under way', () => {
  for (const [beat, time] of [
    [0, 0.5],
    [0, 1.5],
    [4, 0.5],
    [4, 1.5],
  ]) {
    const bars = createBars();
    bars.due({ beat: 0, bpm: 120, time: 0 }, 0, STRAIGHT);
    expect(bars.due({ beat, bpm: 120, time }, time, STRAIGHT)).toMatchObject({ start: time, cutsIn: true });
  }
});

test("a sketch may list and read the sounds in its own folders, and in nobody else's", () => {
  const [own, other] = [newFolder(), newFolder()];
  mkdirSync(join(own, 'samples'));
  for (const name of ['kick.wav', 'diary.txt', '.hidden.wav']) writeFile(name, 'x', join(own, 'samples'));
  writeFile('private.wav', 'x', other);
  symlinkSync(other, join(own, 'link'), 'junction');

  expect(String(madeIndex(join(own, 'samples', 'index.json')))).toBe('{"kick":"kick.wav"}');
  const reaches = (...path: string[]) => withinReach([own], join(...path));
  expect(['index.json', 'kick.wav', 'diary.txt'].map((name) => reaches(own, 'samples', name))).toEqual([
    true,
    true,
    false,
  ]);
  for (const folder of [other, join(own, 'link')])
    for (const name of ['index.json', 'private.wav'])
      expect(() => reaches(folder, name)).toThrow(/outside the folders/);
});
