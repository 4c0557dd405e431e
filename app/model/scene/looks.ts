/** Palettes, styles and themes: what a scene says once, for many layers. */
import { messageOf } from '../errors';
import { color, readValue } from '../params';
import { fault, fieldsOf, itemsOf, lookUp, textOf, unknown, type Entry } from './entry';
import { MAX_DEPTH } from './scene';

export type Palettes = ReadonlyMap<string, readonly string[]>;

const COLOR = color('#000000', { help: '' });

function hexOf(entry: Entry): string {
  try {
    return readValue('This', COLOR, typeof entry.value === 'string' ? entry.value : '') as string;
  } catch (error) {
    throw fault(entry, messageOf(error));
  }
}

export function colorsOf(entry: Entry): string[] {
  const colors = itemsOf(entry).map(hexOf);
  if (colors.length === 0) throw fault(entry, 'A palette needs at least one colour.');
  return colors;
}

/** A list of colours, or the name of one. */
export const paletteOf = (entry: Entry, palettes: Palettes): readonly string[] =>
  Array.isArray(entry.value) ? colorsOf(entry) : lookUp(entry, 'palette', palettes);

/** "#ff8800", 2 for the second colour of the layer's palette, or "neon.2". A short palette starts again. */
export function colorOf(entry: Entry, own: readonly string[], palettes: Palettes): string {
  const [found, name, number] =
    /^(?:(.+)\.)?([1-9]\d?)$/.exec(typeof entry.value === 'object' ? '' : String(entry.value as string)) ??
    [];
  if (!found) return hexOf(entry);
  const palette = name === undefined ? own : palettes.get(name);
  if (!palette) throw unknown(entry, 'palette', name!, palettes.keys());
  if (palette.length === 0) throw fault(entry, `Colour ${number} needs a "palette" to come from.`);
  return palette[(Number(number) - 1) % palette.length]!;
}

/** The styles or themes that `names` names, each after those that it extends, so that the last one wins. */
export function lineageOf(
  names: Entry | undefined,
  what: 'style' | 'theme',
  known: ReadonlyMap<string, Entry>,
  trail: readonly string[] = [],
  seen = new Set<Entry>(),
): Entry[] {
  return itemsOf(names).flatMap((item) => {
    const [found, next] = [lookUp(item, what, known), [...trail, textOf(item)]];
    if (trail.includes(textOf(item)))
      throw fault(item, `These ${what}s extend each other in a circle: ${next.join(' → ')}.`);
    if (trail.length >= MAX_DEPTH) throw fault(item, `A ${what} may be at most ${MAX_DEPTH} "extends" deep.`);
    if (seen.has(found)) return [];
    seen.add(found);
    return [...lineageOf(fieldsOf(found).get('extends'), what, known, next, seen), found];
  });
}
