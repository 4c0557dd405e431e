import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { control, openApp, typeValue } from '../support/desktop';
import { newFolder, RED, writeFile } from '../support/files';

const shader = (color: string) =>
  `#include "tint.glsl"\nuniform float level; // 0..1\nvoid mainImage(out vec4 c,vec2 p){c=${color};}\n`;

test('a shader is edited live: errors show at their line, the last good one plays, and values survive', async () => {
  const folder = newFolder();
  const include = writeFile('tint.glsl', 'const vec3 TINT = vec3(1, 0, 0);', folder);
  const file = writeFile('live.frag', shader('vec4(TINT*level,1)'), folder);
  const { mixer, shows } = await openApp([file]);
  await typeValue(mixer, '/deck/a/source/level', 1);
  await shows(RED);

  writeFileSync(include, 'const vec3 TINT = vec3(0, 1, 0);');
  await shows([0, 255, 0]);

  await mixer.getByRole('button', { name: 'Editor', exact: true }).click();
  const editor = mixer.getByRole('region', { name: 'Editor', exact: true });
  await editor.getByText('mainImage').waitFor();
  async function run(text: string) {
    await editor.locator('.cm-content').fill(text);
    await mixer.keyboard.press('Control+Enter');
  }
  await run(shader('vec4(TNT,1)'));
  await editor.getByText(/live\.frag.*line 3.*TNT/).waitFor();
  await editor.locator('.cm-lintRange-error').waitFor();
  await shows([0, 255, 0]);

  await run(shader('vec4(TINT.rbg*level,1)'));
  await shows([0, 0, 255]);
  expect(await control(mixer, '/deck/a/source/level').getAttribute('aria-valuenow')).toBe('1');
  expect(readFileSync(file, 'utf8')).not.toContain('rbg');

  await editor.getByRole('button', { name: 'Format' }).click();
  await editor.getByText('c = vec4').waitFor();
  await editor.getByRole('button', { name: 'Save' }).click();
  await expect.poll(() => readFileSync(file, 'utf8')).toContain('\n  c = vec4(TINT.rbg * level, 1);\n');

  await editor.getByRole('button', { name: 'New' }).click();
  await mixer.getByRole('menuitem', { name: 'ISF filter' }).click();
  await control(mixer, '/master/fx/ripple/mix').waitFor();
});
