/** Reads a scene file, and the ones that it extends. */
import { messageOf } from '../errors';
import { fileName } from '../file-names';
import { checkFormat } from '../format';
import { fault, fieldsOf, requireKnown, rootOf, type Entry } from './entry';
import { layersOf, pathOf, styleKeys } from './layers';
import { colorsOf, lineageOf } from './looks';
import { MAX_DEPTH, MAX_LOOKS, SCENE_FORMAT, type SceneFile, type Vocabulary } from './scene';

export type ReadText = (path: string) => Promise<string>;

type Fields = Map<string, Entry>;

const KEYS = '$schema format version extends palettes palette styles themes theme layers'.split(' ');

/** The furthest base first. */
async function filesOf(
  path: string,
  text: string,
  read: ReadText,
  trail: readonly string[],
): Promise<Fields[]> {
  const root = rootOf(path, text);
  const fields = fieldsOf(root);
  const version = fields.get('version');
  if (typeof version?.value === 'object') throw fault(version, '"version" must be a number.');
  try {
    checkFormat(SCENE_FORMAT, { ...SCENE_FORMAT, ...(root.value as object) });
  } catch (error) {
    throw fault(version ?? root, messageOf(error));
  }
  requireKnown(fields, 'part of a scene', KEYS);

  const named = fields.get('extends');
  if (!named) return [fields];
  const [base, next] = [pathOf(named), [...trail, path]];
  if (next.includes(base))
    throw fault(
      named,
      `These scenes extend each other in a circle: ${[...next, base].map(fileName).join(' → ')}.`,
    );
  if (next.length > MAX_DEPTH) throw fault(named, `A scene may be at most ${MAX_DEPTH} "extends" deep.`);
  const baseText = await read(base).catch((error: unknown) => Promise.reject(fault(named, messageOf(error))));
  return [...(await filesOf(base, baseText, read, next)), fields];
}

/** Rejects with an `InputError` that has the file and the line. */
export async function readScene(path: string, read: ReadText, vocabulary: Vocabulary): Promise<SceneFile> {
  const files = await filesOf(path, await read(path), read, []);
  const latest = new Map(files.flatMap((fields) => [...fields]));
  const gathered = (key: string): Fields =>
    new Map(files.flatMap((fields) => [...fieldsOf(fields.get(key))]));
  const palettes = new Map([...gathered('palettes')].map(([name, entry]) => [name, colorsOf(entry)]));
  const looks = { style: gathered('styles'), theme: gathered('themes') };

  // Also those that no layer uses yet.
  const keys = styleKeys(vocabulary);
  for (const what of ['style', 'theme'] as const) {
    if (looks[what].size > MAX_LOOKS)
      throw fault(latest.get(`${what}s`)!, `A scene may have ${MAX_LOOKS} ${what}s.`);
    for (const [name, entry] of looks[what]) {
      requireKnown(fieldsOf(entry), `setting of a ${what}`, keys);
      lineageOf(fieldsOf(entry).get('extends'), what, looks[what], [name]);
    }
  }

  const themes = lineageOf(latest.get('theme'), 'theme', looks.theme);
  const layers = layersOf(
    files.map((fields) => fields.get('layers')),
    { vocabulary, path, palettes, palette: latest.get('palette'), styles: looks.style, themes },
  );
  return { layers, palettes, bases: files.slice(1).map((fields) => pathOf(fields.get('extends')!)) };
}
