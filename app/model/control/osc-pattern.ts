/** OSC's address patterns: `?`, `*`, `[a-c]`, `[!a]`, `{a,b}`, and `//` for any number of levels. */

export const isPattern = (address: string): boolean => /[?*[{]|\/\//.test(address);

/** From a place in an address, the places where this part of a pattern could end. */
type Part = (address: string, at: number) => number[];

const one =
  (fits: (character: string) => boolean): Part =>
  (address, at) =>
    at < address.length && fits(address[at]!) ? [at + 1] : [];

const placesFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

function partOf(token: string): Part {
  const inside = token.slice(1, -1);
  if (token === '?') return one((character) => character !== '/');
  if (token.startsWith('*')) return (address, at) => placesFrom(at, `${address}/`.indexOf('/', at));
  if (token.startsWith('//')) {
    return (address, at) =>
      address[at] === '/' ? placesFrom(at + 1, address.length).filter((end) => address[end - 1] === '/') : [];
  }
  if (token.length > 1 && token.startsWith('{')) {
    const words = inside.split(',');
    return (address, at) => words.flatMap((word) => (address.startsWith(word, at) ? at + word.length : []));
  }
  if (token.length > 1) {
    const negated = inside.startsWith('!');
    const spans = [...inside.slice(Number(negated)).matchAll(/(.)(?:-(.))?/g)];
    const listed = (character: string): boolean =>
      spans.some(([, from, to = from]) => character >= from! && character <= to!);
    return one((character) => character !== '/' && listed(character) !== negated);
  }
  return one((character) => character === token);
}

/** It follows every way of matching at once, so no pattern can make it backtrack for long. */
export function patternMatcher(pattern: string): (address: string) => boolean {
  const parts = (pattern.match(/\/{2,}|\*+|\[[^\]]*\]|\{[^}]*\}|./gs) ?? []).map(partOf);
  return (address) => {
    let places = [0];
    for (const part of parts) {
      places = [...new Set(places.flatMap((at) => part(address, at)))];
      if (places.length === 0) return false;
    }
    return places.includes(address.length);
  };
}
