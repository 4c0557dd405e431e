/** The one control for every parameter. Its declaration decides how it looks. */
import { Fragment, type JSX } from 'preact';
import { CROSSFADE } from '../../../app/model/assign';
import { labelOf, type Param, type Params } from '../../../app/model/params';
import { useDerived, useMoving, useStored } from '../hooks';
import { bindings, learning, locks, modulators, send, set } from '../session';
import { pickingToLearn, type MenuItem } from '../view';
import { Field } from './field';
import { menuFor } from './param-menu';

export interface ControlProps<P extends Param = Param> {
  readonly address: string;
  readonly param: P;
  /** Whose it is, such as "Deck A blur", for those who cannot see where it stands. */
  readonly owner?: string;
  /** Shown in place of the label. */
  readonly children?: JSX.Element | string;
  readonly class?: string;
  /** In place of the owner and the label. */
  readonly name?: string;
  /** More for its menu. */
  readonly items?: readonly MenuItem[];
  readonly onRelease?: boolean;
}

function marksOf(address: string): string {
  const modulated = modulators.value.some(({ target, on }) => on && target === address);
  const bound = bindings.value.some(({ target }) => target === address);
  const marks = {
    modulated,
    bound,
    learning: learning.value === address,
    locked: locks.value.includes(address),
  };
  return Object.entries(marks)
    .flatMap(([mark, applies]) => (applies ? mark : []))
    .join(' ');
}

export function Control({
  address,
  param,
  owner,
  name,
  items,
  onRelease,
  children,
  class: classes = '',
}: ControlProps): JSX.Element {
  const [stored, moving] = [useStored(address, param), useMoving(address)];
  const marks = useDerived(() => marksOf(address), [address]);
  const modulated = marks.includes('modulated');
  const label = labelOf(address.slice(address.lastIndexOf('/') + 1), param);

  /** While a control is being picked to learn, pressing it must not change it. */
  function pick(event: Event): void {
    if (!pickingToLearn.value) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'click') send({ type: 'learn', address });
  }

  const attributes = {
    'data-address': address,
    onContextMenu: menuFor(address, param, items),
    onPointerDownCapture: pick,
    onClickCapture: pick,
  };
  return (
    <Field
      {...{ param, label, attributes, children, onRelease }}
      name={name ?? (owner ? `${owner} ${label.toLowerCase()}` : label)}
      class={`${classes} ${marks}`}
      // A hand takes over a fade or a playhead where it is, but moves a modulated value from beneath.
      value={modulated ? stored : (moving ?? stored)}
      modulated={modulated ? moving : undefined}
      isFader={address === CROSSFADE}
      onChange={(value) => set(address, value)}
    />
  );
}

interface ControlsProps {
  readonly path: string;
  readonly params: Params;
  readonly owner?: string;
}

export function Controls({ path, params, owner }: ControlsProps): JSX.Element {
  return (
    <div class="controls">
      {Object.entries(params).map(([name, param], index, all) => (
        <Fragment key={name}>
          {param.group && param.group !== all[index - 1]?.[1].group && <h3>{param.group}</h3>}
          <Control
            address={`${path}/${name}`}
            param={param}
            owner={[owner, param.group].filter(Boolean).join(' ')}
          />
        </Fragment>
      ))}
    </div>
  );
}

/** The props of a control, by its name in a table of parameters. */
export const controlsOf =
  <P extends Params>(path: string, params: P, owner?: string) =>
  (name: keyof P & string): ControlProps => ({ address: `${path}/${name}`, param: params[name]!, owner });
