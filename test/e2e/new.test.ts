import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launchChromium } from '../support/browser';
import { moshdeck } from '../support/cli';
import { newFolder, writeFile } from '../support/files';

async function make(...args: string[]) {
  const { code, stdout } = await moshdeck('new', ...args);
  expect(code).toBe(0);
  return stdout.trim();
}

test('a new plugin and a new show pass the check, which also reads the presets beside a plugin', async () => {
  const folder = newFolder();
  const plugin = await make('plugin', 'Nörth star', '--data-dir', folder);
  const show = await make('show', 'friday', '--out', folder);
  expect([plugin, show]).toEqual([
    join(folder, 'plugins', 'Nörth star', 'renderer.js'),
    join(folder, 'friday.moshdeck'),
  ]);
  const other = newFolder();
  const spoilt = writeFile('spoilt.js', readFileSync(plugin), other);
  writeFile('presets.json', '{"presets": 1}', other);

  const verdicts = JSON.parse((await moshdeck('check', plugin, show, spoilt, '--json')).stdout);
  expect(verdicts).toMatchObject([
    { kind: 'plugin', ok: true, blank: false, warnings: [] },
    { kind: 'show', ok: true, blank: false, warnings: [] },
    { ok: false, errors: [{ message: expect.stringMatching(/^presets.json: /) }] },
  ]);
});

test('a new shader compiles in WebGL2', async ({ onTestFinished }) => {
  const path = await make('shader', 'waves', '--out', join(newFolder(), 'deep', 'mine.frag'));
  expect(path).toMatch(/mine\.frag$/);
  const code = `#version 300 es
    precision highp float;
    uniform vec3 iResolution; uniform float iTime; out vec4 color;
    ${readFileSync(path, 'utf8')}
    void main() { mainImage(color, gl_FragCoord.xy); }`;
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const result = await page.evaluate((source) => {
    const gl = new OffscreenCanvas(1, 1).getContext('webgl2')!;
    const shader = gl.createShader(gl.FRAGMENT_SHADER)!;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    return [gl.getShaderParameter(shader, gl.COMPILE_STATUS), gl.getShaderInfoLog(shader)];
  }, code);
  expect(result).toEqual([true, '']);
});

test('it never overwrites, and explains a wrong kind or name', async () => {
  const mine = writeFile('mine.frag', 'Mine');
  for (const [args, message] of [
    [['shader', 'mine', '--out', mine], /a file of that name is in the way/],
    [['plugn', 'x'], /Did you mean plugin\?/],
    [['show'], /Give the show one name/],
    [['plugin', '../up', '--data-dir', newFolder()], /cannot be a name/],
  ] as const) {
    expect(await moshdeck('new', ...args)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  }
  expect(readFileSync(mine, 'utf8')).toBe('Mine');
});
