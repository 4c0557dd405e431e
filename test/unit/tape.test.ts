import { expect, test } from 'vitest';
import { Tape } from '../../renderer/engine/audio/tape';

const RATE = 1000;

/** Each sample holds its own time, so what is heard tells where the tape is. */
function tapeAt(cue: object) {
  const tape = new Tape(RATE);
  for (const second of [0, 1]) {
    const samples = Float32Array.from({ length: RATE }, (_, index) => second + index / RATE);
    tape.store({ second, channels: [samples, samples] });
  }
  const follow = (more: object) =>
    tape.follow({ time: 0, speed: 1, gain: 1, in: 0, out: 2, loop: 'loop', ...cue, ...more });
  follow({});
  function listen(samples: number) {
    const left = new Float32Array(samples);
    tape.play(left, new Float32Array(samples));
    return [...left].map((time) => Math.round(time * RATE));
  }
  return { follow, listen };
}

test('sound runs across seconds and round the loop with no gap', () => {
  const heard = tapeAt({ time: 0.9, in: 0.5, out: 1.1005 }).listen(204);
  expect(heard.slice(98, 102)).toEqual([998, 999, 1000, 1001]);
  expect(heard[200]).toBe(1100);
  expect(Math.abs(heard[201] - 500.5)).toBeLessThan(1);
});

test('sound follows speed, ignores a little drift, and jumps with the picture', () => {
  const { follow, listen } = tapeAt({ speed: 2 });
  expect(listen(100).at(-1)).toBe(198);
  follow({ time: 0.23 });
  expect(listen(1)).toEqual([200]);
  follow({ time: 1.5 });
  expect(listen(100).at(-1)).toBe(1698);
  follow({ time: 1.7, speed: 0 });
  expect(listen(100).at(-1)).toBe(0);
});
