import { expect, test } from 'vitest';
import { soak } from '../bench/soak';

test('a short soak of random launches, presets, MIDI and OSC meets no trouble, and leaves the engine drawing', async () => {
  const { rows, trouble } = await soak(10);
  expect(trouble).toEqual([]);
  expect(rows.at(-1)!.gpuObjects).toBeGreaterThan(0);
  expect(rows.at(-1)!.handles).toBeLessThan(1.5 * rows[0]!.handles);
});
