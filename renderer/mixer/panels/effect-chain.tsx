/** Every effect, in the order that it is applied. One that is off folds to a line. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LAYER_PARAMS } from '../../../app/model/controls';
import { COMMON_PARAMS, type Effect } from '../../../app/model/effect';
import { labelOf } from '../../../app/model/params';
import { chainName, effectPath, layerPath, type ChainId } from '../../../app/model/show';
import { catalog } from '../../../shaders/catalog';
import { Control, Controls } from '../controls/control';
import { Icon } from '../controls/icon';
import { shaders } from '../editor/files';
import { useDerived } from '../hooks';
import { chains, send, values } from '../session';
import { ShaderButtons, ShaderControls, shaderLabel } from './shader-slot';

export function useEffectsOn(chain: ChainId): string[] {
  const on = (name: string): unknown => values.value[`${effectPath(chain, name)}/on`];
  // As text, the list is the same value from one change of the show to the next.
  const names = useDerived(() => chains.value[chain].filter(on).join(' '), [chain]);
  return names ? names.split(' ') : [];
}

export function EffectChain({ chain }: { readonly chain: ChainId }): JSX.Element {
  const on = useEffectsOn(chain);
  const order = chains.value[chain];
  const [drag, setDrag] = useState<{ from: number; to: number }>();

  function move(from: number, to: number): void {
    if (to !== from && order[to]) send({ type: 'move-effect', chain, effect: order[from]!, index: to });
  }

  /** The grip is dragged to another row, or moved a row at a time with the arrow keys. */
  const grip = (index: number): JSX.HTMLAttributes<HTMLButtonElement> => ({
    onPointerDown({ currentTarget, pointerId }) {
      currentTarget.setPointerCapture(pointerId);
      setDrag({ from: index, to: index });
    },
    onPointerMove({ currentTarget, clientY }) {
      if (!drag) return;
      const rows = [...currentTarget.closest('ol')!.children];
      const to = Math.max(
        0,
        rows.findLastIndex((row) => row.getBoundingClientRect().top < clientY),
      );
      if (to !== drag.to) rows[to]!.scrollIntoView({ block: 'nearest' });
      setDrag({ from: index, to });
    },
    onPointerUp: () => drag && move(drag.from, drag.to),
    onLostPointerCapture: () => setDrag(undefined),
    onKeyDown(event) {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      move(index, index + step);
    },
  });

  const marker = (index: number): string => {
    if (index === drag?.from) return 'dragged';
    return index === drag?.to ? (drag.to < drag.from ? 'lands-above' : 'lands-below') : '';
  };

  return (
    <div class="chain">
      <LayerPanel chain={chain} />
      <ol aria-label={`${chainName(chain)} effects`}>
        {order.map((name, index) => (
          <li key={name} class={`effect ${on.includes(name) ? 'on' : ''} ${marker(index)}`}>
            <EffectRow
              chain={chain}
              effect={
                catalog.effects.get(name) ?? asEffect(name, shaders.value[effectPath(chain, name)] ?? name)
              }
              on={on.includes(name)}
              grip={grip(index)}
            />
          </li>
        ))}
      </ol>
    </div>
  );
}

const asEffect = (name: string, file: string): EffectRowProps['effect'] => ({
  name,
  label: shaderLabel(file),
  help: file,
  params: {},
});

interface EffectRowProps {
  readonly chain: ChainId;
  readonly effect: Pick<Effect, 'name' | 'label' | 'help' | 'params'>;
  readonly on: boolean;
  readonly grip: JSX.HTMLAttributes<HTMLButtonElement>;
}

function EffectRow({ chain, effect, on, grip }: EffectRowProps): JSX.Element {
  const path = effectPath(chain, effect.name);
  const label = labelOf(effect.name, effect);
  const isOwn = !catalog.effects.has(effect.name);
  const owner = `${chainName(chain)} ${label}`;
  return (
    <>
      <div class="effect-head">
        <Control address={`${path}/on`} param={{ ...COMMON_PARAMS.on, help: effect.help }} owner={owner}>
          {label}
        </Control>
        {on && <Control address={`${path}/mix`} param={COMMON_PARAMS.mix} owner={owner} />}
        {on && <ResetButton path={path} owner={owner} />}
        {isOwn && <ShaderButtons path={path} owner={owner} />}
        <button
          {...grip}
          class="grip"
          aria-label={`Move ${owner}`}
          title="Drag, or use the arrow keys, to reorder"
        >
          <Icon name="grip" />
        </button>
      </div>
      {on &&
        (isOwn ? (
          <ShaderControls path={path} owner={owner} />
        ) : (
          <Controls path={path} params={effect.params} owner={owner} />
        ))}
    </>
  );
}

function ResetButton({ path, owner }: { readonly path: string; readonly owner: string }): JSX.Element {
  return (
    <button
      class="reset"
      aria-label={`Reset ${owner}`}
      title="Back to the first values"
      onClick={() => send({ type: 'reset', path })}
    >
      <Icon name="undo" />
    </button>
  );
}

function LayerPanel({ chain }: { readonly chain: ChainId }): JSX.Element {
  const owner = `${chainName(chain)} layer`;
  return (
    <details class="layer">
      <summary title="Trails, scanlines, tiles, feedback and flow all work on one kept layer">
        Datamosh layer
      </summary>
      <Controls path={layerPath(chain)} params={LAYER_PARAMS} owner={owner} />
    </details>
  );
}
