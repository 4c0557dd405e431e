import { expect, test } from 'vitest';
import { blockAround, codeInLink, isPluginCode } from '../../app/model/sketch';
import { createGuard, GUARD, instrumentSketch, SHARE } from '../../renderer/engine/sources/sketch/instrument';
import { acceptsOrExplains, fc } from '../support/property';

const run = (expression: string): unknown =>
  new Function(GUARD, SHARE, `return ${expression}`)(createGuard().check, () => {});

test('guarding loops changes neither what code does nor its lines', async () => {
  const wrappers = [
    (body: string) => `for (let i = 0; i < 2; i++) ${body}`,
    (body: string) => `for (const k of [1, 2])\n${body}`,
    (body: string) => `do ${body}\nwhile (n++ < 3);`,
    (body: string) => `if (n % 2) n++; else ${body}`,
    (body: string) => `{ n += 3\n${body} }`,
  ];
  const leaves = fc.constantFrom('n++;', 'n += f(2)\n', 'f(n++ % 3);', ';', '{ n *= 2 }');
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...wrappers), { maxLength: 5 }),
      leaves,
      async (layers, leaf) => {
        const recursive = 'function f(k) { if (!k) return 1; n++\nf(0)\nreturn f(k - 1) + f(0) }';
        const code = `let n = 0; ${recursive}\n${layers.reduce((body, wrap) => wrap(body), leaf)}\nreturn n // end`;
        const guarded = instrumentSketch(code, 'a.hydra');
        expect(await run(guarded)).toBe(await run(`(async () => {${code}\n})()`));
        expect(guarded.split('\n')).toHaveLength(code.split('\n').length + 1);
      },
    ),
  );
});

test('any text is a sketch or gets an explanation', () => {
  fc.assert(fc.property(fc.string(), (text) => acceptsOrExplains(() => instrumentSketch(text, 'a.hydra'))));
});

test('a share link gives back its code, and a damaged one nothing', () => {
  const link = (code: string) =>
    `https://hydra.ojack.xyz/?code=${encodeURIComponent(btoa(encodeURIComponent(code)))}`;
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), (code) => codeInLink(link(code)) === code),
  );
  expect(codeInLink('https://hydra.ojack.xyz/?code=%%%')).toBeUndefined();
});

test('a block ends at blank lines, and a comment does not make a plugin', () => {
  expect(blockAround(['a', '', 'b', 'c', 'd', ' ', 'e'], 4)).toEqual({ text: 'b\nc\nd', line: 3 });
  expect(['hydra.renderers.x = {}', '// hydra.renderers\nosc().out()'].map(isPluginCode)).toEqual([
    true,
    false,
  ]);
});
