import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moshdeck } from '../support/cli';
import { control, openApp, typeValue } from '../support/desktop';
import { BLUE, newFolder, RED, solidClip, writeFile } from '../support/files';
import { colorAt, decodePng, near } from '../support/pixels';

const clip = (color: string) => ({ source: { kind: 'clip', path: solidClip(color) } });
const showFile = (data: object) =>
  writeFile('Set.moshdeck', JSON.stringify({ format: 'moshdeck-show', version: 1, ...data }, null, 1));

const WIPE = `/*{ "INPUTS": [{ "NAME": "startImage", "TYPE": "image" }, { "NAME": "endImage", "TYPE": "image" },
  { "NAME": "progress", "TYPE": "float" }] }*/
void main() { gl_FragColor = isf_FragNormCoord.x < progress ? IMG_THIS_PIXEL(endImage) : IMG_THIS_PIXEL(startImage); }`;

test('a render plays the cue list with every kind of transition, and gives the same frames each time', async () => {
  const bar = { advance: 'bars', bars: 1, length: 2 };
  const show = showFile({
    values: { '/tempo/bpm': 240 },
    cues: [
      { name: 'Cut', free: clip('red'), transition: 'cut', ...bar },
      { name: 'Fade', free: clip('blue'), ...bar },
      {
        name: 'Wipe',
        free: clip('red'),
        transition: 'shader',
        shader: writeFile('wipe.fs', WIPE),
        length: 2,
      },
      { name: 'Flash', free: clip('blue'), transition: 'flash', length: 0.5, unit: 'seconds', at: 3 },
    ],
  });
  async function render() {
    const out = newFolder();
    const { stderr, code } = await moshdeck(
      'render',
      show,
      '--out',
      out,
      ...'--size 64x36 --fps 4 --frames 15'.split(' '),
    );
    expect(code, stderr).toBe(0);
    return readdirSync(out).map((name) => readFileSync(join(out, name)));
  }
  const frames = await render();
  const at = (seconds: number, u = 0.5) => colorAt(decodePng(frames[4 * seconds]!), u);
  expect([at(0), at(1), at(1.25), at(1.5)]).toEqual(
    [RED, RED, [128, 0, 128], BLUE].map((color) => near(color, 8)),
  );
  expect([at(2.25, 0.4), at(2.25, 0.6), at(2.75)]).toEqual([RED, BLUE, RED].map((color) => near(color, 8)));
  expect([at(3), at(3.25), at(3.5)]).toEqual(
    [[255, 255, 255], [128, 128, 255], BLUE].map((color) => near(color, 8)),
  );
  expect(await render()).toEqual(frames);
});

test('check gives the line of an unknown name in a cue, and a suggestion', async () => {
  const show = showFile({ cues: [{ name: 'Drop' }, { name: 'Out', next: 'Dorp' }] });
  const line =
    readFileSync(show, 'utf8')
      .split('\n')
      .findIndex((text) => text.includes('Dorp')) + 1;
  const { stdout, code } = await moshdeck('check', show, '--json');
  expect(code).toBe(1);
  expect(JSON.parse(stdout)[0].errors).toEqual([
    { line, message: expect.stringContaining('Did you mean Drop?') },
  ]);
});

test('cues are made in the mixer, launched by click and key, and run by themselves', async () => {
  const { mixer, shows } = await openApp([solidClip('red'), solidClip('blue'), '--set', '/tempo/bpm=400']);
  await mixer.keyboard.press('/');
  await mixer.getByRole('button', { name: 'Add the deck on air' }).click();
  await mixer.getByLabel('Go on by').selectOption('bars');
  await typeValue(mixer, '/mixer/crossfade', 1);
  await shows(BLUE);
  await mixer.getByRole('button', { name: 'Add the mixer' }).click();
  await expect.poll(() => mixer.getByLabel('Cue name').inputValue()).toMatch(/blue/);
  await mixer.getByLabel('Cue name').fill('<b>Blue</b>');
  await mixer.keyboard.press('Enter');

  await control(mixer, '/cues/1').click();
  await shows(RED);
  await expect.poll(() => mixer.getByLabel('Coming up').textContent()).toBe('Next: <b>Blue</b> on Go');
  await mixer.keyboard.press("'");
  await shows(BLUE);
  await mixer.keyboard.press(';');
  await shows(RED);
  await control(mixer, '/cues/run').click();
  await shows(BLUE);
});
