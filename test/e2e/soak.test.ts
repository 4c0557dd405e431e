import { expect, test } from 'vitest';
import { withApp } from '../bench/app';
import { heapOf, soak } from '../bench/soak';

test('a short soak of random launches, presets, MIDI and OSC meets no trouble, and leaves the engine drawing', async () => {
  const { rows, trouble } = await soak(10);
  expect(trouble).toEqual([]);
  expect(rows.at(-1)!.gpuObjects).toBeGreaterThan(0);
  expect(rows.at(-1)!.handles).toBeLessThan(1.5 * rows[0]!.handles);
});

test('the mixer lets go of what it drew for earlier presets', () =>
  withApp(['--size', '64x36', '--set', '/render/fps=15'], async ({ mixer, set }) => {
    async function heapAfterPresets() {
      for (let turn = 0; turn < 60; turn++) {
        await set(`/presets/a/effects/${1 + (turn % 6)}`, true);
        await mixer.evaluate(() => new Promise(requestAnimationFrame));
      }
      return heapOf(mixer);
    }
    const warm = await heapAfterPresets();
    expect((await heapAfterPresets()) - warm).toBeLessThan(1.2);
  }));
