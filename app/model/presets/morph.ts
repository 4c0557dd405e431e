import type { Value } from '../params';
import type { Glide } from '../protocol';
import { DECKS, sourcePath, type Show } from '../show';
import { sameSource } from '../source';
import type { ParamTable } from '../table';

/** The glides that make one show turn into another. What cannot be in between changes at once. */
export function morph(table: ParamTable, before: Show, after: Show, seconds: number): Glide[] {
  const swapped = DECKS.filter((deck) => !sameSource(before.sources[deck], after.sources[deck]));
  const read = (show: Show, address: string): Value =>
    show.values[address] ?? table.get(address)?.initial ?? false;
  const glide = (address: string, from: Value, to: Value): Glide => ({
    type: 'glide',
    address,
    from,
    to,
    seconds,
  });

  return [...table].flatMap(([address, param]): Glide | [] => {
    if (swapped.some((deck) => address.startsWith(sourcePath(deck))) || address === '/master/seed') return [];
    const [from, to] = [read(before, address), read(after, address)];
    const [, effect, name] = /^(.*\/fx\/[^/]+)\/([^/]+)$/.exec(address) ?? [];
    const [wasOn, isOn] = [before, after].map((show) => !effect || read(show, `${effect}/on`));

    // An effect fades in already as it will be, and fades out still as it was.
    if (wasOn && !isOn)
      return name === 'mix' || from !== to ? glide(address, from, name === 'mix' ? 0 : from) : [];
    if (!wasOn) return isOn && name === 'mix' ? glide(address, 0, to) : [];
    return from !== to && (param.type === 'range' || param.type === 'color') ? glide(address, from, to) : [];
  });
}
