import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Params } from '../../../app/model/params';
import { within } from '../../../app/model/scene/declare';
import { swapped } from '../../../app/model/scene/edits';
import { isFactoryPath } from '../../../app/model/scene/factory';
import { everyLayer, type SceneLayer } from '../../../app/model/scene/scene';
import { chainName, sourcePath, type DeckId } from '../../../app/model/show';
import { Control } from '../controls/control';
import { Icon } from '../controls/icon';
import { edit } from '../editor/files';
import { declarations } from '../session';
import { openMenuBelow } from '../view';
import { LayerControls } from './layer-controls';
import { addMenu, editLayers, layerMenu } from './menus';
import { useScene, type OpenScene } from './open-scene';
import { PlainLayers } from './plain-layers';
import './scene.css';

const NONE: Params = {};

export function ScenePanel({ deck, path }: { readonly deck: DeckId; readonly path: string }): JSX.Element {
  const scene = useScene(deck, path);
  const [name, choose] = useState('');
  const params = declarations.value[deck]?.params ?? NONE;
  const chosen = everyLayer(scene?.layers ?? []).find((layer) => layer.name === name) ?? scene?.layers.at(-1);
  const own = useMemo(() => within(chosen?.name ?? '', params), [chosen?.name, params]);
  if (!scene) return <PlainLayers deck={deck} params={params} />;

  const builtIn = isFactoryPath(path);
  return (
    <div class="scene">
      <div class="scene-bar">
        <button
          aria-haspopup="menu"
          onClick={({ currentTarget }) => openMenuBelow(currentTarget, () => addMenu(scene, choose))}
        >
          Add a layer <Icon name="down" />
        </button>
        {!builtIn && (
          <button aria-label="Edit the scene's file" title="Edit the scene's file" onClick={() => edit(path)}>
            <Icon name="code" />
          </button>
        )}
        <button
          disabled={!scene.changed && !builtIn}
          title="Writes the layers and their present values to a file"
          onClick={scene.save}
        >
          {builtIn ? 'Save a copy' : 'Save scene'}
        </button>
      </div>
      <ol class="scene-layers" aria-label={`${chainName(deck)} layers`}>
        <Rows {...{ scene, deck, params, chosen, choose }} layers={scene.layers} />
      </ol>
      {chosen && (
        <LayerControls
          scene={scene}
          layer={chosen}
          path={`${sourcePath(deck)}/${chosen.name}`}
          params={own}
          owner={`${chainName(deck)} ${chosen.name}`}
        />
      )}
    </div>
  );
}

interface RowsProps {
  readonly scene: OpenScene;
  readonly deck: DeckId;
  readonly layers: readonly SceneLayer[];
  readonly params: Params;
  readonly chosen: SceneLayer | undefined;
  readonly choose: (name: string) => void;
}

/** The layer in front comes first. */
function Rows(props: RowsProps): JSX.Element {
  const { scene, deck, layers, params, chosen, choose } = props;
  const rows = layers.map((layer, index) => {
    const { name } = layer;
    const visible = params[`${name}/visible`];
    const mover = (way: 'forward' | 'back', other?: SceneLayer): JSX.Element => (
      <button
        class={`scene-move ${way}`}
        aria-label={`Move ${name} ${way}`}
        title={`Move ${way}`}
        disabled={!other || other.inherited || layer.inherited}
        onClick={() => editLayers(scene, (fresh, find) => swapped(fresh, find(layer), find(other!)))}
      >
        <Icon name="down" />
      </button>
    );
    return (
      <li key={name}>
        <div class={`scene-row ${layer === chosen ? 'chosen' : ''}`}>
          {visible && (
            <Control address={`${sourcePath(deck)}/${name}/visible`} param={visible} name={`Show ${name}`}>
              <i />
            </Control>
          )}
          <button class="scene-name" aria-current={layer === chosen} onClick={() => choose(name)}>
            {name} <small>{layer.type}</small>
          </button>
          {mover('forward', layers[index + 1])}
          {mover('back', layers[index - 1])}
          <button
            aria-haspopup="menu"
            aria-label={`More for ${name}`}
            title="More"
            onClick={({ currentTarget }) => openMenuBelow(currentTarget, () => layerMenu(scene, layer))}
          >
            <Icon name="more" />
          </button>
        </div>
        {layer.layers.length > 0 && (
          <ol>
            <Rows {...props} layers={layer.layers} />
          </ol>
        )}
      </li>
    );
  });
  return <>{rows.reverse()}</>;
}
