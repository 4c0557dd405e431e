/** What the mixer does to a scene. Each edit gives the new text of its file. */
import type { Params, Value } from '../params';
import type { Values } from '../show';
import { nodeAt, type Route } from './entry';
import { copyOf, insertAt, pieceOf, print, rearrange, removeAt, setAt } from './rewrite';
import { everyLayer, SCENE_FORMAT, takeName, type SceneLayer } from './scene';

/** A file's text, and the layers that were read from it. */
export interface Written {
  readonly text: string;
  readonly layers: readonly SceneLayer[];
}

export const NEW_SCENE = `{
  format: '${SCENE_FORMAT.format}',
  version: ${SCENE_FORMAT.version},
  palette: ['#18c8ff', '#ff2a8a'],
  // From back to front.
  layers: [
    { name: 'field', type: 'particles', motion: 'burst', streak: 0.2 },
    { name: 'title', text: 'HELLO', map: { from: 'kick', to: 'scale', range: [1, 1.2], release: 0.2 } },
  ],
}
`;

const namesIn = (layers: readonly SceneLayer[]): Set<string> =>
  new Set(everyLayer(layers).map(({ name }) => name));

/** A layer without a name is known by its place, so it is given its name before anything moves. */
const pinned = ({ text, layers }: Written): string =>
  everyLayer(layers).reduce(
    (so, { route, name }) =>
      route && !nodeAt(so, [...route, 'name']) ? setAt(so, [...route, 'name'], name) : so,
    text,
  );

/** A layer that is only inherited gets an entry of its own, to hold what differs. */
function entered(text: string, { route, name }: SceneLayer): [text: string, route: Route] {
  if (route) return [text, route];
  const list = nodeAt(text, ['layers']);
  const index = list?.type === 'ArrayExpression' ? list.elements.length : 0;
  return [insertAt(text, ['layers'], pieceOf(print({ name }))), ['layers', index]];
}

/** From a parameter's name within its layer to its place in the layer's entry. */
function routeOf(name: string): Route {
  const [part, ...rest] = name.split('/');
  if (rest.length === 0) return [name];
  return part === 'fx' ? ['effects', ...rest] : [part!, rest.join('/')];
}

/** The values that are not those of the file. Both are by their names in the scene, such as `logo/scale`. */
export const unsaved = (values: Values, params: Params): [string, Value][] =>
  Object.entries(values).filter(([name, value]) => {
    const param = params[name];
    return param && value !== param.initial && !(param.type === 'range' && param.fires);
  });

export function withValues({ text, layers }: Written, changes: readonly [string, Value][]): string {
  return everyLayer(layers).reduce((before, layer) => {
    const own = changes.filter(([name]) => name.startsWith(`${layer.name}/`));
    if (own.length === 0) return before;
    const [start, route] = entered(before, layer);
    return own.reduce((so, [name, value]) => {
      const short =
        typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value;
      return setAt(so, [...route, ...routeOf(name.slice(layer.name.length + 1))], short);
    }, start);
  }, text);
}

export const freeName = ({ layers }: Written, wanted: string): string =>
  takeName(wanted.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 35) || 'layer', namesIn(layers));

/** In front of everything. */
export const withLayer = (scene: Written, fields: object): string =>
  insertAt(pinned(scene), ['layers'], pieceOf(print(fields)));

export function withEffect({ text }: Written, layer: SceneLayer, effect: string): string {
  const [start, route] = entered(text, layer);
  return setAt(start, [...route, 'effects', effect], {});
}

/** The edits below are for a layer that is not inherited. */
const placeOf = ({ route }: SceneLayer): [list: Route, index: number] => [
  route!.slice(0, -1),
  route!.at(-1) as number,
];

export const withoutLayer = (scene: Written, layer: SceneLayer): string =>
  removeAt(pinned(scene), layer.route!);

/** The two must be neighbours in one list. */
export function swapped(scene: Written, layer: SceneLayer, other: SceneLayer): string {
  const [[list, from], [, to]] = [placeOf(layer), placeOf(other)];
  const order = (index: number): number => (index === from ? to : index === to ? from : index);
  return rearrange(pinned(scene), list, (pieces) => pieces.map((_, index) => pieces[order(index)]!), true);
}

export function duplicated(scene: Written, layer: SceneLayer): string {
  const [text, [list, index], taken] = [pinned(scene), placeOf(layer), namesIn(scene.layers)];
  return everyLayer([layer]).reduce(
    (so, { name, route }) =>
      setAt(so, [...list, index + 1, ...route!.slice(list.length + 1), 'name'], takeName(name, taken)),
    insertAt(text, list, copyOf(text, layer.route!), index + 1),
  );
}

/** To the front of a group, or of the whole scene. */
export function movedInto(scene: Written, layer: SceneLayer, group?: SceneLayer): string {
  const text = pinned(scene);
  return removeAt(
    insertAt(text, [...(group?.route ?? []), 'layers'], copyOf(text, layer.route!)),
    layer.route!,
  );
}

/** In a new group, which stands where it stood. */
export function grouped(scene: Written, layer: SceneLayer): string {
  const [text, [list, index]] = [pinned(scene), placeOf(layer)];
  const group = pieceOf(`{\n  name: ${print(freeName(scene, 'group'))},\n  layers: [],\n}`);
  const beside = insertAt(text, list, group, index + 1);
  return removeAt(insertAt(beside, [...list, index + 1, 'layers'], copyOf(text, layer.route!)), layer.route!);
}
