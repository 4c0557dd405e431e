import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Meters } from '../../app/model/protocol';
import { moshdeck } from '../support/cli';
import { openApp } from '../support/desktop';
import { newFolder, writeFile } from '../support/files';
import { connect } from '../support/host';

/** Sound from a given step to the end of each bar, and a green picture while its own spectrum shows it. */
const droneFrom = (step: number) =>
  writeFile(
    'drone.hydra',
    `function pattern(c, o, t, l) { AE.SawSynth.p(o, t[${step}], ${16 - step} * l, 45); }
     function draw(c, state, spectrum) {
       c.fillStyle = spectrum[1] > 50 ? '#0f0' : '#f00';
       c.fillRect(0, 0, c.width, c.height);
     }`,
  );

test("live, a sketch's sound reaches the analysis at the deck's level, and its own picture at any", async () => {
  const settings = ['/render/fps=10', '/audio/source=decks', '/audio/normalise=0'].flatMap((set) => [
    '--set',
    set,
  ]);
  const { mixer, shows } = await openApp([droneFrom(0), ...settings]);
  const { port, hash } = new URL(mixer.url());
  const program = await connect(Number(port), hash.slice(1));
  const level = () =>
    (program.heard.findLast(({ type }) => type === 'meters')?.meters as Meters)?.audio?.features.level;
  await expect.poll(level).toBeGreaterThan(0.05);
  program.send({ type: 'set', address: '/deck/a/opacity', value: 0 });
  await expect.poll(level).toBeLessThan(0.001);
  program.send({ type: 'set', address: '/deck/a/opacity', value: 1 });
  await shows([0, 255, 0]);
}, 120_000);

test("a rendered video carries the sketch's sound, and its picture follows it", async () => {
  const out = join(newFolder(), 'out.webm');
  const { code, stderr } = await moshdeck(
    'render',
    droneFrom(4),
    ...'--size 64x64 --fps 5 --frames 5 --out'.split(' '),
    out,
  );
  expect(code, stderr).toBe(0);
  const decode = (format: string) =>
    execFileSync('ffmpeg', ['-v', 'error', '-i', out, ...format.split(' '), '-']);
  const sound = new Float32Array(new Uint8Array(decode('-f f32le -ac 1 -ar 8000')).buffer);
  expect(sound.findIndex((level) => Math.abs(level) > 0.005) / 8000).toBeCloseTo(0.52, 1);
  const colors = decode('-f rawvideo -pix_fmt rgb24 -s 1x1');
  expect([0, 1, 2, 3, 4].map((frame) => colors[3 * frame + 1] > 128)).toEqual([
    false,
    false,
    false,
    true,
    true,
  ]);
}, 120_000);
