import { expect, test } from 'vitest';
import { useRig } from '../gl/rig';
import { GREEN, writeFile } from '../support/files';
import { colorAt } from '../support/pixels';

const rig = useRig();

test('500 swaps between shaders, good and broken, leave the count of GPU objects flat', async () => {
  const files = [
    writeFile('plain.frag', 'void mainImage(out vec4 c, vec2 p) { c = vec4(0, 1, 0, 1); }'),
    writeFile(
      'trail.frag',
      'uniform sampler2D backbuffer; uniform vec2 resolution; void main() { gl_FragColor = texture2D(backbuffer, gl_FragCoord.xy / resolution) + 0.1; }',
    ),
    writeFile('broken.frag', 'void mainImage(out vec4 c, vec2 p) { c = oops; }'),
    writeFile(
      'passes.fs',
      '/*{ "PASSES": [{ "TARGET": "kept", "PERSISTENT": true, "FLOAT": true }, {}] }*/ void main() { gl_FragColor = vec4(1); }',
    ),
  ];
  const at = Object.fromEntries(Array.from({ length: 501 }, (_, frame) => [frame, { a: files[frame % 4] }]));
  const shots = await rig.play({ size: [16, 16], frames: 501, at });
  expect(colorAt(shots[500]!)).toEqual(GREEN);
  expect(shots[498]!.problem).toMatch(/oops/);
  expect(shots[500]!.objects).toBeLessThanOrEqual(shots[20]!.objects);
});
