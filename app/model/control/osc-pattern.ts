/** OSC's address patterns: `?`, `*`, `[a-c]`, `[!a]`, `{a,b}`, and `//` for any number of levels. */

export const wildcardsIn = (address: string): number => address.match(/[?*[{]|\/\//g)?.length ?? 0;

export const isPattern = (address: string): boolean => wildcardsIn(address) > 0;

/** From the places in an address where this part of a pattern could start, those where it could end. Both ascend. */
type Part = (address: string, places: readonly number[]) => number[];

const one =
  (fits: (character: string) => boolean): Part =>
  (address, places) =>
    places.filter((at) => at < address.length && fits(address[at]!)).map((at) => at + 1);

const anyName: Part = (address, places) => {
  const ends: number[] = [];
  for (let at of places) {
    if (at <= (ends.at(-1) ?? -1)) continue;
    ends.push(at);
    while (at < address.length && address[at] !== '/') ends.push(++at);
  }
  return ends;
};

const anyLevels: Part = (address, places) => {
  const ends: number[] = [];
  let slash = places.find((at) => address[at] === '/') ?? -1;
  for (; slash >= 0; slash = address.indexOf('/', slash + 1)) ends.push(slash + 1);
  return ends;
};

function oneOf(words: ReadonlySet<string>): Part {
  const lengths = [...new Set([...words].map(({ length }) => length))];
  return (address, places) => {
    const ends = new Uint8Array(address.length + 1);
    for (const at of places)
      for (const length of lengths) if (words.has(address.slice(at, at + length))) ends[at + length] = 1;
    return [...ends.keys()].filter((end) => ends[end]);
  };
}

function partOf(token: string): Part {
  const inside = token.slice(1, -1);
  if (token === '?') return one((character) => character !== '/');
  if (token.startsWith('*')) return anyName;
  if (token.startsWith('//')) return anyLevels;
  if (token.length > 1 && token.startsWith('{')) return oneOf(new Set(inside.split(',')));
  if (token.length > 1) {
    const negated = inside.startsWith('!');
    const spans = [...inside.slice(Number(negated)).matchAll(/(.)(?:-(.))?/g)];
    const listed = (character: string): boolean =>
      spans.some(([, from, to = from]) => character >= from! && character <= to!);
    return one((character) => character !== '/' && listed(character) !== negated);
  }
  return one((character) => character === token);
}

/** It follows every way of matching at once, so no pattern can make it backtrack. */
export function patternMatcher(pattern: string): (address: string) => boolean {
  const parts = (pattern.match(/\/{2,}|\*+|\[[^\]]*\]|\{[^}]*\}|./gs) ?? []).map(partOf);
  return (address) => {
    let places = [0];
    for (const part of parts) {
      places = part(address, places);
      if (places.length === 0) return false;
    }
    return places.at(-1) === address.length;
  };
}
