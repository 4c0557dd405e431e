import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { BLUE, GREEN, quartersPng, RED, WHITE, writeFile } from '../support/files';
import { colorAt, near, quartersOf } from '../support/pixels';
import { useRig } from './rig';

const rig = useRig();

const image = (color: string) =>
  `void mainImage(out vec4 O, vec2 U) { vec2 uv = U / iResolution.xy; O += ${color}; }`;
const pasted = (code: string, folder?: string) => writeFile('toy.glsl', code, folder);
const exported = (...renderpass: object[]) =>
  writeFile('toy.json', JSON.stringify([{ ver: '0.1', renderpass }]));

test('pasted code gets the time, the mouse and a zeroed output, with y up', async () => {
  const a = pasted(image('vec4(iGlobalTime, step(0.5, uv.y), iMouse.x / iResolution.x, 0)'));
  const shot = await rig.last({ a, frames: 2, fps: 5, set: { '/deck/a/source/mouse-x': 0.4 } });
  expect([colorAt(shot, 0.5, 0.2), colorAt(shot, 0.5, 0.8)]).toEqual([
    near([51, 255, 102]),
    near([51, 0, 102]),
  ]);
});

test('#iChannel lines name a picture, the last frame or another shader', async () => {
  const folder = dirname(quartersPng());
  const picture = pasted(`#iChannel0 "file://quarters.png"\n${image('texture(iChannel0, uv)')}`, folder);
  expect(quartersOf(await rig.last({ a: picture }))).toEqual([RED, GREEN, BLUE, WHITE]);
  writeFile('count.glsl', `#iChannel1 "self"\n${image('texture(iChannel1, uv) + 10.0')}`, folder);
  const a = pasted(`#iChannel0 "file://count.glsl"\n${image('texture(iChannel0, uv) / 255.0')}`, folder);
  expect(colorAt(await rig.last({ a, frames: 3 }))).toEqual([30, 30, 30]);
});

test("a channel's parameter points it at the other deck", async () => {
  const set = { '/deck/a/source/iChannel2': 'other deck' };
  const shot = await rig.last({ a: pasted(image('texture(iChannel2, uv)')), b: quartersPng(), set });
  expect(quartersOf(shot)).toEqual([RED, GREEN, BLUE, WHITE]);
});

test('how pasted code reads a channel tells that it is sound or a cube map', async () => {
  const a = pasted(
    image(
      'vec4(texture(iChannel0, vec2(uv.x, 0.25)).r, step(0.3, texture(iChannel1, vec3(0, 1, 0)).b), 0, 1)',
    ),
  );
  expect(colorAt(await rig.last({ a, sound: { spectrum: Array<number>(512).fill(90) } }))).toEqual([
    90, 255, 0,
  ]);
});

test('buffers run in order, share Common and feed back', async () => {
  const reading = (id: string) => [{ channel: 0, type: 'buffer', id }];
  const a = exported(
    { type: 'image', inputs: reading('XsXGR8'), code: image('texture(iChannel0, uv) / 255.0') },
    {
      type: 'buffer',
      outputs: [{ id: 'XsXGR8' }],
      inputs: reading('4dXGR8'),
      code: image('-texture(iChannel0, uv)'),
    },
    {
      type: 'buffer',
      outputs: [{ id: '4dXGR8' }],
      inputs: reading('4dXGR8'),
      code: image('texture(iChannel0, uv) - STEP'),
    },
    { type: 'common', code: '#define STEP vec4(1, 2, 3, 0)' },
    { type: 'sound', code: 'not even GLSL' },
  );
  expect(colorAt(await rig.last({ a, frames: 4 }))).toEqual([4, 8, 12]);
});

test('Cube A gives back the direction that it is read in', async () => {
  const code = 'void mainCubemap(out vec4 color, vec2 p, vec3 from, vec3 ray) { color = vec4(ray, 1); }';
  const renderpass = [
    { type: 'cubemap', outputs: [{ id: 41 }], code },
    {
      type: 'image',
      inputs: [{ channel: 0, ctype: 'cubemap', id: 41 }],
      code: `vec4 error(vec2 uv) {
        vec3 ray = normalize(vec3(cos(6.3 * uv.x), 6.0 * uv.y - 3.0, sin(6.3 * uv.x)));
        return vec4(distance(texture(iChannel0, ray).xyz, ray), 1, 0, 1);
      } ${image('error(uv)')}`,
    },
  ];
  const shot = await rig.last({ a: writeFile('toy.json', JSON.stringify({ Shader: { renderpass } })) });
  for (const u of [0.05, 0.3, 0.55, 0.8])
    for (const v of [0.1, 0.45, 0.9]) expect(colorAt(shot, u, v)).toEqual(near(GREEN));
});

test('an error names the tab and its own line', async () => {
  const a = exported(
    { type: 'image', code: image('vec4(1)') },
    { type: 'common', code: '\n\nfloat f() { return oops; }' },
  );
  const { problem } = await rig.last({ a });
  expect(JSON.stringify(problem)).toMatch(/(?=.*Common)(?=.*\b3\b).*oops/);
});
