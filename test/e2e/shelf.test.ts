import { linkSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SCHEMAS } from '../../app/model/schemas';
import { DEMO_SHOWS } from '../../presets/shows';
import { moshdeck } from '../support/cli';
import { control, openApp } from '../support/desktop';
import { BLUE, GREEN, newFolder, RED, showText, solidClip, writeFile } from '../support/files';
import { colorAt, decodePng, near } from '../support/pixels';

test('of 5,000 clips one is found, given a thumbnail and launched with no black frame, and the show is saved', async () => {
  const folder = newFolder();
  for (let index = 0; index < 5000; index++) linkSync(solidClip('red'), join(folder, `loop ${index}.mp4`));
  linkSync(solidClip('blue', 'webm'), join(folder, 'Océan.webm'));
  const { app, mixer, engine, shows } = await openApp([solidClip('red')]);
  const saved = join(newFolder(), 'Night.moshdeck');
  // Nobody is here to answer the system's dialogs.
  await app.evaluate(
    ({ dialog }, answers) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [answers.folder] });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: answers.saved });
    },
    { folder, saved },
  );
  const fromLibrary = async (name: RegExp) => (
    await mixer.getByRole('button', { name: 'Library' }).click(),
    mixer.getByRole('menuitem', { name }).click()
  );

  await mixer.keyboard.press('g');
  await fromLibrary(/Add a folder/);
  await mixer.getByText('loop 3.mp4').waitFor();
  expect(await mixer.locator('.library li').count()).toBeLessThan(10);
  await mixer.getByLabel('Search the library').fill('ocean');
  await fromLibrary(/Put these 1 /);
  const picture = mixer.getByRole('button', { name: 'Cell 1: Océan.webm' }).locator('img');
  expect(colorAt(decodePng(await picture.screenshot()))).toEqual(near(BLUE, 12));

  await shows(RED);
  const darkest = await engine.evaluateHandle(() => {
    const seen = { level: 255, frames: 0 };
    const context = new OffscreenCanvas(1, 1).getContext('2d')!;
    const { transferToImageBitmap } = OffscreenCanvas.prototype;
    OffscreenCanvas.prototype.transferToImageBitmap = function (this: OffscreenCanvas) {
      const image = transferToImageBitmap.call(this);
      context.drawImage(image, 0, 0, 1, 1);
      seen.level = Math.min(seen.level, Math.max(...context.getImageData(0, 0, 1, 1).data.subarray(0, 3)));
      seen.frames++;
      return image;
    };
    return seen;
  });
  await control(mixer, '/grid/launch').locator('select').selectOption('beat');
  await control(mixer, '/grid/a/1').click();
  await shows(BLUE);
  expect(await darkest.evaluate(({ level, frames }) => frames > 0 && level > 200)).toBe(true);

  await mixer.getByLabel('Search the library').fill('loop');
  await fromLibrary(/Put these 5000/);
  await mixer.getByRole('button', { name: 'Cell 16: loop 14.mp4' }).waitFor();
  await mixer.keyboard.press('Control+s');
  await expect.poll(() => Object.keys(JSON.parse(readFileSync(saved, 'utf8')).cells).length).toBe(5001);
});

test('a preset is saved, renamed, copied and pasted, and a morph passes through the middle', async () => {
  const { app, mixer, shows, look } = await openApp([solidClip('red'), '--set', '/master/fx/invert/on=1']);
  const name = '<img src=x> Négatif';
  const fromMenu = async (preset: string, item: string) => {
    await mixer.getByRole('button', { name: preset, exact: true }).click({ button: 'right' });
    await mixer.getByRole('menuitem', { name: item, exact: true }).click();
  };
  await mixer.keyboard.press('h');
  await mixer.getByRole('button', { name: 'Save a preset of Master effects' }).click();
  await fromMenu('Preset 1', 'Rename');
  await mixer.getByLabel('Preset name').fill(name);
  await mixer.keyboard.press('Enter');
  await fromMenu(name, 'Copy as text');
  await expect.poll(() => app.evaluate(({ clipboard }) => clipboard.readText())).toContain(name);
  await fromMenu(name, 'Delete');
  await mixer.getByRole('button', { name: 'Clean' }).click();
  await shows(RED);
  await mixer.keyboard.press('Control+v');
  await shows([0, 255, 255]);

  await control(mixer, '/presets/morph').press('End');
  await mixer.getByRole('button', { name: 'Clean' }).click();
  await expect.poll(async () => colorAt(await look()).every((level) => level > 12 && level < 243)).toBe(true);
});

test("a show's plugin runs once it is allowed, takes its own parameters, and reloads when it is saved", async () => {
  const home = newFolder();
  const source = (color: string) => `hydra.renderers.flat = { init(deck) {
    const ui = { fieldsets: [{ items: [{ type: 'checkbox', variable: 'blue', label: 'Blue', checked: false }] }] };
    const self = hydra.renderer.init(deck, 'flat', { defaults: {}, ui });
    self.render = () => { deck.ctx.fillStyle = self.blue ? '#00f' : '${color}'; deck.ctx.fillRect(0, 0, deck.canvas.width, deck.canvas.height); };
    return deck;
  } };`;
  const plugin = writeFile('flat.js', source('#f00'), home);
  const { mixer, shows } = await openApp([
    writeFile('set.moshdeck', showText({ sources: { a: { kind: 'plugin', path: 'flat.js' } } }), home),
  ]);
  await mixer.getByText(/runs once you allow it/).waitFor();
  await mixer.getByRole('button', { name: 'Allow this code' }).click();
  await shows(RED);
  writeFileSync(plugin, source('#0f0'));
  await shows(GREEN);
  writeFileSync(plugin, 'this is a typo');
  await mixer.getByRole('region', { name: 'Deck A' }).getByRole('alert').waitFor();
  await control(mixer, '/deck/a/source/blue').click();
  await shows(BLUE);
});

test('check plays the demo shows, and tells a foreign preset by its content', async () => {
  const folder = newFolder();
  for (const show of DEMO_SHOWS) writeFile(`${show.name}.moshdeck`, JSON.stringify(show), folder);
  writeFile(
    'zz.json',
    Buffer.from(`\ufeff{name: 'Mine', params: {solarizeOn: true, cluSpeed: '1',}}`, 'utf16le'),
    folder,
  );
  const verdicts = JSON.parse((await moshdeck('check', folder, '--json')).stdout);
  expect(verdicts).toMatchObject([
    ...DEMO_SHOWS.map(() => ({ kind: 'show', ok: true, blank: false, warnings: [] })),
    { kind: 'preset', ok: true, warnings: [{ message: expect.stringMatching(/cluSpeed/) }] },
  ]);
});

test.each(Object.keys(SCHEMAS))('the published schema of %s is up to date', (kind) => {
  expect(JSON.parse(readFileSync(`docs/schemas/${kind}.json`, 'utf8'))).toEqual(SCHEMAS[kind]());
});
