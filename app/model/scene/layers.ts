/** From the layers that files list to the layers that play, with overrides, styles and the theme applied. */
import { messageOf } from '../errors';
import { extensionOf, FONT_EXTENSIONS } from '../file-names';
import type { Params } from '../params';
import { sourceForFile, type SourceRef } from '../source';
import { fault, fieldsOf, itemsOf, lookUp, requireKnown, textOf, unknown, type Entry } from './entry';
import { isFactoryPath } from './factory';
import { FIT_PARAMS, LOOK_PARAMS, MIXING_PARAMS } from './layer-params';
import { lineageOf, paletteOf, type Palettes } from './looks';
import { mappingOf } from './mapping';
import {
  LAYER_NAME,
  MAX_DEPTH,
  MAX_ITEMS,
  MAX_LAYERS,
  takeName,
  type SceneLayer,
  type Vocabulary,
} from './scene';

export interface Setting {
  readonly vocabulary: Vocabulary;
  /** Of the scene itself, rather than one that it extends. */
  readonly path: string;
  readonly palettes: Palettes;
  readonly palette: Entry | undefined;
  readonly styles: ReadonlyMap<string, Entry>;
  readonly themes: readonly Entry[];
}

/** A layer, and what later files say under the same name. */
interface Draft {
  readonly name: string;
  readonly entries: Entry[];
  readonly layers: Draft[];
}

/** The types of layer that are not drawings, each with the keys that only it has. */
const OWN_KEYS = new Map([
  ['group', ['layers']],
  ['file', ['file', 'source']],
  ['visual', ['visual', 'source']],
  ['camera', ['camera', 'source']],
  ['screen', ['source']],
  ['relay', ['source']],
]);

const SHARED_KEYS = ['palette', 'effects', 'layer', 'map'];
const FITTED = ['file', 'camera', 'screen', 'relay'];

const layerTypes = ({ drawings }: Vocabulary): string[] => [...drawings.keys(), ...OWN_KEYS.keys()];

/** Without those of its source and its effects. */
export const paramsOfType = ({ drawings }: Vocabulary, type: string): Params => ({
  ...MIXING_PARAMS,
  ...drawings.get(type)?.visual.params,
  ...(FITTED.includes(type) && FIT_PARAMS),
  ...LOOK_PARAMS,
});

/** A style or a theme may hold what any type of layer takes. Each layer picks what it knows. */
export const styleKeys = (vocabulary: Vocabulary): string[] => [
  ...new Set(layerTypes(vocabulary).flatMap((type) => Object.keys(paramsOfType(vocabulary, type)))),
  ...SHARED_KEYS,
  'font-file',
  'extends',
];

/** The file that an entry names, which may be relative to the one that it stands in. */
export function pathOf(entry: Entry): string {
  const [named, from] = [textOf(entry), entry.file.path];
  if (isFactoryPath(named) || /^([\\/]|[a-z]:[\\/])/i.test(named)) return named;
  const parts = from.split(/[\\/]/).slice(0, -1);
  for (const part of named.split(/[\\/]/)) {
    if (part !== '..' && part !== '.') parts.push(part);
    else if (part === '..' && parts.length > 1) parts.pop();
  }
  return parts.join(/^([a-z]:)?\\/i.test(from) ? '\\' : '/');
}

function typeOf(fields: ReadonlyMap<string, Entry>): string | undefined {
  const type = fields.get('type');
  if (type) return textOf(type);
  return fields.has('layers')
    ? 'group'
    : ['file', 'visual', 'camera', 'text', 'shape'].find((key) => fields.has(key));
}

/** `lists` has the layers of each file, the furthest base first. */
function draftsOf(lists: readonly (Entry | undefined)[]): Draft[] {
  const [top, named] = [[] as Draft[], new Map<string, Draft>()];

  function add(list: Entry | undefined, into: Draft[], depth: number): void {
    if (list && !Array.isArray(list.value)) throw fault(list, '"layers" must be a list, in [ ].');
    for (const entry of itemsOf(list, Infinity)) {
      if (depth > MAX_DEPTH) throw fault(entry, `Groups may be at most ${MAX_DEPTH} deep.`);
      const fields = fieldsOf(entry);
      const [given, type] = [fields.get('name'), typeOf(fields)];
      const name = given ? textOf(given) : takeName(type ?? 'layer', new Set(named.keys()));
      if (given && !LAYER_NAME.test(name))
        throw fault(given, 'The name of a layer is part of addresses: up to 40 letters, digits, - and _.');
      let draft = named.get(name);
      if (draft?.entries.some(({ file }) => file === entry.file))
        throw fault(given!, `Two layers are called "${name}".`);
      if (!draft && !type && given && lists.length > 1)
        throw unknown(given, 'inherited layer', name, named.keys());
      if (!draft) into.push((draft = { name, entries: [], layers: [] }));
      if (named.set(name, draft).size > MAX_LAYERS)
        throw fault(entry, `A scene may have ${MAX_LAYERS} layers.`);
      draft.entries.push(entry);
      add(fields.get('layers'), draft.layers, depth + 1);
    }
  }

  for (const list of lists) add(list, top, 0);
  return top;
}

function sourceOf(
  type: string,
  fields: Map<string, Entry>,
  layer: Entry,
  { visuals }: Vocabulary,
): SourceRef | undefined {
  const named = fields.get(type);
  if (type === 'screen' || type === 'relay') return { kind: type };
  if (type === 'camera') return { kind: type, ...(named && { label: textOf(named) }) };
  if (type !== 'file' && type !== 'visual') return undefined;
  if (!named) throw fault(layer, `This layer needs "${type}", to say which.`);
  if (type === 'visual') return { kind: type, name: lookUp(named, type, visuals).name };
  const path = pathOf(named);
  try {
    return sourceForFile(path);
  } catch (error) {
    throw fault(named, messageOf(error));
  }
}

function fontOf(entry: Entry): string {
  if (FONT_EXTENSIONS.includes(extensionOf(textOf(entry)))) return pathOf(entry);
  throw fault(entry, `A font file must end in ${FONT_EXTENSIONS.join(', ')}.`);
}

function resolve({ name, entries, layers }: Draft, setting: Setting): SceneLayer {
  const { vocabulary } = setting;
  const entry = entries.at(-1)!;
  const own = new Map(entries.flatMap((each) => [...fieldsOf(each)]));
  const [type, types] = [typeOf(own), layerTypes(vocabulary)];
  if (type === undefined) throw fault(entry, `This layer needs a "type": one of ${types.join(', ')}.`);
  if (!types.includes(type)) throw unknown(own.get('type')!, 'type of layer', type, types);
  const params = Object.keys(paramsOfType(vocabulary, type));
  const keys = [
    ...params,
    ...SHARED_KEYS,
    ...(OWN_KEYS.get(type) ?? []),
    ...(type === 'text' ? ['font-file'] : []),
  ];
  requireKnown(own, `setting of a ${type} layer`, ['name', 'type', 'style', ...keys]);

  // A theme reaches the layers in a group, so it would act twice if it reached the group too.
  const said = [
    ...(type === 'group' ? [] : setting.themes),
    ...lineageOf(own.get('style'), 'style', setting.styles),
    ...entries,
  ].map(fieldsOf);
  const latest = new Map(said.flatMap((fields) => [...fields].filter(([key]) => keys.includes(key))));
  const given = new Map([...latest].filter(([key]) => params.includes(key)));
  const effects = new Set<string>();
  for (const fields of said) {
    for (const part of ['source', 'layer'])
      for (const [key, value] of fieldsOf(fields.get(part))) given.set(`${part}/${key}`, value);
    for (const [effect, values] of fieldsOf(fields.get('effects'))) {
      if (!vocabulary.effects.has(effect)) throw unknown(values, 'effect', effect, vocabulary.effects.keys());
      effects.add(effect);
      for (const [key, value] of fieldsOf(values)) given.set(`fx/${effect}/${key}`, value);
    }
  }

  const mappings = said.flatMap((fields) => itemsOf(fields.get('map')));
  if (mappings.length > MAX_ITEMS) throw fault(entry, `A layer may have ${MAX_ITEMS} mappings.`);

  const [palette = setting.palette, font] = [latest.get('palette'), latest.get('font-file')];
  return {
    name,
    type,
    entry: own.get('file') ?? font ?? entry,
    route: entry.file.path === setting.path ? entry.route : undefined,
    inherited: entries[0]!.file.path !== setting.path,
    source: sourceOf(type, own, entry, vocabulary),
    fontFile: font && fontOf(font),
    given,
    palette: palette ? paletteOf(palette, setting.palettes) : [],
    effects: [...effects],
    mappings: mappings.map(mappingOf),
    layers: layers.map((layer) => resolve(layer, setting)),
  };
}

export const layersOf = (lists: readonly (Entry | undefined)[], setting: Setting): SceneLayer[] =>
  draftsOf(lists).map((draft) => resolve(draft, setting));
