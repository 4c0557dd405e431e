import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moshdeck } from '../support/cli';
import { openApp, typeValue } from '../support/desktop';
import { BLUE, GREEN, RED, writeFile } from '../support/files';

test('a scene is rearranged in the mixer, saved with its comments, and follows its file', async () => {
  const file = writeFile(
    'two.scene',
    `{\n  layers: [\n    { name: 'red', type: 'fill', color: '#ff0000', opacity: 0.99 }, // Warm.\n    { name: 'blue', type: 'fill', color: '#0000ff' },\n  ],\n}\n`,
  );
  const { mixer, shows, dataDir } = await openApp([file, 'scene:pop']);
  await shows(BLUE);
  await mixer.getByRole('button', { name: 'Move red forward' }).click();
  await shows(RED);
  await typeValue(mixer, '/deck/a/source/red/opacity', 0.5);
  await shows([128, 0, 128]);
  await mixer.getByRole('button', { name: 'Save scene' }).click();
  await expect
    .poll(() => readFileSync(file, 'utf8'))
    .toContain(`color: '#ff0000', opacity: 0.5 }, // Warm.\n  ],`);
  await expect.poll(() => mixer.getByRole('button', { name: 'Save scene' }).isDisabled()).toBe(true);

  writeFileSync(file, readFileSync(file, 'utf8').replace(`'#ff0000', opacity: 0.5`, `'#00ff00'`));
  await shows(GREEN);

  await mixer.getByRole('button', { name: 'More for title' }).click();
  await mixer.getByRole('menuitem', { name: 'Duplicate' }).click();
  await mixer.getByRole('button', { name: 'More for title-2' }).waitFor();
  expect(readFileSync(join(dataDir, 'shaders', 'pop.scene'), 'utf8')).toContain(`name: 'title-2'`);
});

test('check gives the line of an unknown name, and a suggestion', async () => {
  const file = writeFile('typo.scene', `{\n  layers: [\n    { type: 'mesh', solid: 'cub' },\n  ],\n}`);
  const { code, stdout } = await moshdeck('check', file, '--json');
  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    [{ kind: 'scene', errors: [{ line: 3, message: expect.stringContaining('Did you mean cube?') }] }],
  ]);
});
