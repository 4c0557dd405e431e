/** Damages a valid input a little, so that it gets past a parser's first checks and reaches the later ones. */
import type { Random } from '../../app/model/random';

export type Mutator<T> = (seed: T, donors: readonly T[], random: Random) => T;

const below = (limit: number, random: Random) => Math.floor(limit * random());
export const pick = <T>(list: readonly T[], random: Random) => list[below(list.length, random)];

/** Names that every object inherits. */
const INHERITED = ['__proto__', 'constructor', 'toString', 'valueOf', 'hasOwnProperty', 'length'];
const NUMBERS = [0, -0, -1, 0.5, 127, 256, 2 ** 31, 2 ** 53, 1e308, -1e308, 5e-324];
const WORDS = [
  ...INHERITED,
  ...NUMBERS.map(String),
  '1e999',
  'NaN',
  'null',
  '',
  '../..',
  '<b>',
  '\0',
  '\ud800',
];
const MARKS = [...'()[]{}"\'\\,;:.#=*/\n', '/*', '*/', '//', '##', '\n#if ', '\n#define ', '${', '\r', '$&'];
const DEPTH = 12_000;

/** One of: cut short, drop a part, repeat it, or put another input's part or a troublemaker in its place. */
function spliced<T>(parts: readonly T[], donor: readonly T[], odd: readonly T[], random: Random): T[] {
  const span = (of: readonly T[]) => {
    const from = below(of.length, random);
    return [from, from + 1 + below(pick([1, 3, 8, 40], random), random)];
  };
  const [from, to] = span(parts);
  if (random() < 0.05) return parts.slice(0, from);
  const own = parts.slice(from, to);
  const middle = pick(
    [
      () => [],
      () =>
        Array<T[]>(pick([2, 3, 20, 500], random))
          .fill(own)
          .flat(),
      () => donor.slice(...span(donor)),
      () => [...donor.slice(...span(donor)), ...own],
      () => [pick(odd, random), ...own],
      () => [pick(odd, random), ...own.slice(1)],
    ],
    random,
  )();
  return [...parts.slice(0, from), ...middle, ...parts.slice(to)];
}

export const mutateBytes: Mutator<Buffer> = (seed, donors, random) => {
  if (random() < 0.4)
    return Buffer.from(spliced([...seed], [...pick(donors, random)], [0, 1, 0x7f, 0x80, 0xff], random));
  // These keep the length, and favour the headers.
  const bytes = Buffer.from(seed);
  const at = below(random() < 0.5 ? Math.min(48, bytes.length) : bytes.length, random);
  if (random() < 0.6) bytes[at] ^= 1 << below(8, random);
  else bytes.fill(pick([0, 0xff], random), at, Math.min(bytes.length, at + 4));
  return bytes;
};

const wordsOf = (text: string): string[] => text.match(/\w+|\s+|[^]/g) ?? [];

export const mutateText: Mutator<string> = (seed, donors, random) => {
  const words = wordsOf(seed);
  if (random() < 0.7)
    return spliced(words, wordsOf(pick(donors, random)), [...WORDS, ...MARKS], random).join('');
  // Changed everywhere, a name still fits together with its uses.
  const names = words.filter((word) => /^\w/.test(word));
  const [old, fresh] = [pick(names, random), pick(random() < 0.5 ? WORDS : names, random)];
  return words.map((word) => (word === old ? fresh : word)).join('');
};

type Tree = Record<string, unknown>;

function placesIn(tree: unknown): [parent: Tree, key: string][] {
  if (typeof tree !== 'object' || tree === null) return [];
  return Object.entries(tree).flatMap(([key, inner]) => [[tree as Tree, key], ...placesIn(inner)]);
}

const put = (parent: Tree, key: string, value: unknown) =>
  Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });

/** Too deep for `JSON.stringify`, so it is put in afterwards. */
const ABYSS = 'the abyss';

/** Changes one value or one key, and leaves the text valid JSON. */
function mutateTree(seed: string, donor: string, random: Random): string {
  const root = { top: JSON.parse(seed) };
  const places = placesIn(root);
  const [parent, key] = pick(places, random);
  const [otherParent, otherKey] = pick(placesIn({ top: JSON.parse(donor) }), random);
  const own = parent[key];
  if (!Array.isArray(parent) && random() < 0.3) {
    if (random() < 0.5) delete parent[key];
    if (random() < 0.5) put(parent, pick(WORDS, random), own);
    else put(parent, otherKey, otherParent[otherKey]);
  } else {
    const values = [
      () => pick(NUMBERS, random),
      () => pick(WORDS, random),
      () => pick([null, true, false, [], {}, [own], { own }, ABYSS], random),
      () => Object.fromEntries(INHERITED.map((name) => [name, own])),
      () => otherParent[otherKey],
      () => (Array.isArray(own) ? Array(20).fill(own).flat() : JSON.stringify(own).slice(0, 30).repeat(200)),
      () => (typeof own === 'string' ? mutateText(own, [own], random) : JSON.stringify(own)),
    ];
    put(parent, key, pick(values, random)());
  }
  return JSON.stringify(root.top ?? null).replace(`"${ABYSS}"`, '['.repeat(DEPTH) + ']'.repeat(DEPTH));
}

export const mutateJson: Mutator<string> = (seed, donors, random) => {
  if (random() < 0.15) return mutateText(seed, donors, random);
  try {
    return mutateTree(seed, pick(donors, random), random);
  } catch {
    return mutateText(seed, donors, random); // It has comments, or an earlier change broke it.
  }
};

/** Reaches the JSON of a shader too, whether that is its first comment or all of it. */
export const mutateShader: Mutator<string> = (seed, donors, random) => {
  const header = /^\/\*(\s*\{[^]*?)\*\//.exec(seed)?.[1];
  if (header && random() < 0.5) return seed.replace(header, () => mutateJson(header, [header], random));
  return /^[[{]/.test(seed) ? mutateJson(seed, [seed], random) : mutateText(seed, donors, random);
};

/** One of the seeds, changed once, twice or three times. */
export function mutant<T>(seeds: readonly T[], mutate: Mutator<T>, random: Random): T {
  let input = pick(seeds, random);
  for (let count = pick([1, 1, 2, 3], random); count > 0; count--) input = mutate(input, seeds, random);
  return input;
}
