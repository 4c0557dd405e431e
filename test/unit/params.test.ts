import { expect, test } from 'vitest';
import { applyCurve, CURVES } from '../../app/model/mixing';
import { fitValue, fromTravel, readValue, toTravel } from '../../app/model/params';
import { applyPatches, diff } from '../../app/model/patch';
import { paramTable, readAssignment } from '../../app/model/table';
import { catalog } from '../../shaders/catalog';
import { acceptsOrExplains, fc } from '../support/property';

const table = paramTable(catalog, {
  sources: { a: { kind: 'clip', path: '/a.mp4' }, b: { kind: 'visual', name: 'tunnel' } },
  shaders: {},
  globals: [],
  cues: [],
});

test('every parameter has help, an address that OSC allows, and an initial value that it accepts', () => {
  for (const [address, param] of table) {
    expect(address).toMatch(/^(\/[a-z\d][a-z\d-]*)+$/);
    expect(param.help, address).not.toBe('');
    expect(fitValue(param, readValue(address, param, param.initial)), address).toBe(param.initial);
  }
});

test.each([
  ['/mixer/crossfade=.5', 0.5],
  ['/master/blackout=On', true],
  ['/master/blackout=0', false],
  [' /mixer/blend = Soft-Light', 'soft-light'],
  ['/deck/b/source/first=#F80', '#ff8800'],
])('%s is read', (text, value) => expect(readAssignment(table, text).value).toBe(value));

test.each([
  ['/mixer/crossfade', /ADDRESS=VALUE/],
  ['/mixer/crossfade=', /a number from 0 to 1/],
  ['/mixer/crossfade=2', /from 0 to 1, not 2/],
  ['/mixer/blend=overlai', /Did you mean overlay/],
  ['/mixer/fade=1', /\/mixer\/ has crossfade/],
  ['/deck/a/fx/tile/on=1', /Did you mean \/deck\/a\/fx\/tiles\/on/],
  ['/master/seed=1.5', /whole number/],
])('%s is refused with its cause', (text, cause) => expect(() => readAssignment(table, text)).toThrow(cause));

test('any text for any address is read or explained', () => {
  const address = fc.oneof(fc.constantFrom(...table.keys()), fc.string());
  fc.assert(
    fc.property(address, fc.string(), (at, value) =>
      acceptsOrExplains(() => readAssignment(table, `${at}=${value}`)),
    ),
  );
});

test('a slider position leads back to its value', () => {
  for (const param of table.values()) {
    if (param.type === 'range')
      expect(fromTravel(param, toTravel(param, param.initial))).toBeCloseTo(param.initial, 6);
  }
});

test.each(CURVES)('the %s curve keeps the ends and the middle, and never turns back', (curve) => {
  expect([0, 0.5, 1].map((position) => applyCurve(curve, position))).toEqual([0, 0.5, 1]);
  const steps = Array.from({ length: 101 }, (_, index) => applyCurve(curve, index / 100));
  expect(steps).toEqual([...steps].sort((a, b) => a - b));
});

test('patches turn any tree into any other', () => {
  const { tree } = fc.letrec((again) => ({
    tree: fc.dictionary(
      fc.constantFrom('a', 'b', '/c'),
      fc.oneof({ depthSize: 'small' }, fc.integer(), fc.constant(null), fc.array(fc.nat()), again('tree')),
    ),
  }));
  fc.assert(
    fc.property(tree, tree, (before, after) => {
      const untouched = JSON.stringify(before);
      expect(applyPatches(before, JSON.parse(JSON.stringify(diff(before, after))))).toEqual(after);
      expect(JSON.stringify(before)).toBe(untouched);
    }),
  );
});
