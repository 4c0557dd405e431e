/** What can be added to a scene, and done to a layer. */
import { fileName } from '../../../app/model/file-names';
import { labelOf } from '../../../app/model/params';
import {
  duplicated,
  freeName,
  grouped,
  movedInto,
  withEffect,
  withLayer,
  withoutLayer,
} from '../../../app/model/scene/edits';
import { everyLayer, type SceneLayer } from '../../../app/model/scene/scene';
import { vocabulary } from '../../../shaders/layers/vocabulary';
import { send } from '../session';
import { askPaths } from '../shelf/paths';
import type { MenuItem } from '../view';
import type { OpenScene } from './open-scene';

export function addMenu(scene: OpenScene, choose: (name: string) => void): MenuItem[] {
  function add(wanted: string, fields: object): void {
    const name = freeName(scene, wanted);
    scene.edit((written) => withLayer(written, { name, ...fields }));
    choose(name);
  }

  async function addFile(): Promise<void> {
    const [path] = await askPaths({ kind: 'sources', title: 'Add a layer' });
    if (!path) return;
    // A scene may read only its own folder and the library.
    const folder = scene.path.slice(0, -fileName(scene.path).length);
    const isNear = folder !== '' && path.startsWith(folder);
    if (!isNear) send({ type: 'library', add: [path] });
    add(fileName(path).replace(/\.\w+$/, ''), { file: isNear ? path.slice(folder.length) : path });
  }

  return [
    ...[...vocabulary.drawings.keys()].map((type) => ({
      label: labelOf(type, {}),
      run: () => add(type, { type }),
    })),
    { label: 'File…', run: () => void addFile() },
    { label: 'Camera', run: () => add('camera', { type: 'camera' }) },
    { label: 'Visuals' },
    ...[...vocabulary.visuals.keys()].map((visual) => ({
      label: labelOf(visual, {}),
      run: () => add(visual, { visual }),
    })),
  ];
}

type LayerEdit = (
  scene: Parameters<typeof withoutLayer>[0],
  find: (layer: SceneLayer) => SceneLayer,
) => string;

/** An edit is given the scene as it has just been read again, so its layers are found anew. */
export const editLayers = (scene: OpenScene, change: LayerEdit): void =>
  scene.edit((fresh) =>
    change(fresh, ({ name }) => everyLayer(fresh.layers).find((each) => each.name === name)!),
  );

export function layerMenu(scene: OpenScene, layer: SceneLayer): MenuItem[] {
  if (layer.inherited) return [{ label: 'It comes from the scene that this one extends' }];
  const item = (label: string, change: LayerEdit): MenuItem => ({
    label,
    run: () => editLayers(scene, change),
  });
  const groups = everyLayer(scene.layers).filter(
    (each) =>
      each.type === 'group' &&
      each.route &&
      !each.layers.includes(layer) &&
      !everyLayer([layer]).includes(each),
  );
  return [
    item('Duplicate', (fresh, find) => duplicated(fresh, find(layer))),
    item('Put in a new group', (fresh, find) => grouped(fresh, find(layer))),
    ...groups.map((group) =>
      item(`Move into ${group.name}`, (fresh, find) => movedInto(fresh, find(layer), find(group))),
    ),
    ...(scene.layers.includes(layer)
      ? []
      : [item('Take out of its group', (fresh, find) => movedInto(fresh, find(layer)))]),
    {
      label: 'Remove',
      run() {
        editLayers(scene, (fresh, find) => withoutLayer(fresh, find(layer)));
        for (const { name } of everyLayer([layer])) scene.forget(name);
      },
    },
  ];
}

/** `off` are the layer's effects that need only be switched on again. */
export function effectMenu(
  scene: OpenScene,
  layer: SceneLayer,
  off: readonly string[],
  switchOn: (effect: string) => void,
): MenuItem[] {
  return [...vocabulary.effects.values()]
    .filter(({ name }) => off.includes(name) || !layer.effects.includes(name))
    .map((effect) => ({
      label: labelOf(effect.name, effect),
      run: () =>
        off.includes(effect.name)
          ? switchOn(effect.name)
          : editLayers(scene, (fresh, find) => withEffect(fresh, find(layer), effect.name)),
    }));
}
