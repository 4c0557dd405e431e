import type { JSX } from 'preact';
import { labelOf, type Params } from '../../../app/model/params';
import { within } from '../../../app/model/scene/declare';
import { FIT_PARAMS, LOOK_PARAMS } from '../../../app/model/scene/layer-params';
import type { SceneLayer } from '../../../app/model/scene/scene';
import { catalog } from '../../../shaders/catalog';
import { Control, Controls } from '../controls/control';
import { Icon } from '../controls/icon';
import { useDerived } from '../hooks';
import { set, values } from '../session';
import { openMenuBelow } from '../view';
import { effectMenu } from './menus';
import type { OpenScene } from './open-scene';

interface LayerControlsProps {
  readonly scene: OpenScene;
  readonly layer: SceneLayer;
  /** Of the layer's parameters. */
  readonly path: string;
  readonly params: Params;
  readonly owner: string;
}

const FOLDED: Params = { ...FIT_PARAMS, ...LOOK_PARAMS };
const HEADINGS = [...new Set(Object.values(FOLDED).map(({ group }) => group!))];

const picked = (params: Params, keep: (name: string) => boolean): Params =>
  Object.fromEntries(Object.entries(params).filter(([name]) => keep(name)));

export function LayerControls({ scene, layer, path, params, owner }: LayerControlsProps): JSX.Element {
  const switchOf = (effect: string): string => `${path}/fx/${effect}/on`;
  const isOn = (effect: string): boolean =>
    Boolean(values.value[switchOf(effect)] ?? params[`fx/${effect}/on`]?.initial);
  const on = useDerived(() => layer.effects.filter(isOn).join(), [layer, params]).split(',');
  const off = layer.effects.filter((effect) => !on.includes(effect) && `fx/${effect}/on` in params);
  const own = picked(params, (name) => !name.includes('/') && !(name in FOLDED) && name !== 'visible');
  const kept = within('layer', params);

  return (
    <div class="layer-controls">
      <Controls path={path} params={own} owner={owner} />
      <Controls path={`${path}/source`} params={within('source', params)} owner={owner} />
      {HEADINGS.map((heading) => (
        <details key={heading} class="layer" open={heading === HEADINGS[0]}>
          <summary>{heading}</summary>
          <Controls
            path={path}
            params={picked(params, (name) => FOLDED[name]?.group === heading)}
            owner={owner}
          />
        </details>
      ))}
      {layer.effects
        .filter((name) => on.includes(name))
        .map((name) => (
          <Effect
            key={name}
            {...{ name, owner }}
            path={`${path}/fx/${name}`}
            params={within(`fx/${name}`, params)}
          />
        ))}
      {Object.keys(kept).length > 0 && (
        <details class="layer">
          <summary>Datamosh layer</summary>
          <Controls path={`${path}/layer`} params={kept} owner={`${owner} layer`} />
        </details>
      )}
      <button
        aria-haspopup="menu"
        onClick={({ currentTarget }) =>
          openMenuBelow(currentTarget, () =>
            effectMenu(scene, layer, off, (effect) => set(switchOf(effect), true)),
          )
        }
      >
        Add an effect <Icon name="down" />
      </button>
    </div>
  );
}

function Effect({
  name,
  path,
  params,
  owner,
}: Pick<LayerControlsProps, 'path' | 'params' | 'owner'> & { readonly name: string }): JSX.Element | null {
  const { on, mix, ...rest } = params;
  const label = labelOf(name, catalog.effects.get(name)!);
  if (!on || !mix) return null;
  return (
    <div class="effect on">
      <div class="effect-head">
        <Control address={`${path}/on`} param={on} owner={`${owner} ${label}`}>
          {label}
        </Control>
        <Control address={`${path}/mix`} param={mix} owner={`${owner} ${label}`} />
      </div>
      <Controls path={path} params={rest} owner={`${owner} ${label}`} />
    </div>
  );
}
