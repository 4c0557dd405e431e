/** The one control for every parameter. Its declaration decides how it looks. */
import type { JSX } from 'preact';
import { labelOf, type Param, type Params } from '../../../app/model/params';
import { useStored } from '../hooks';
import { set } from '../session';
import { menuFor } from './param-menu';
import { Slider } from './slider';

export interface ControlProps<P extends Param = Param> {
  readonly address: string;
  readonly param: P;
  /** Whose it is, such as "Deck A blur", for those who cannot see where it stands. */
  readonly owner?: string;
  /** Shown in place of the label. */
  readonly children?: JSX.Element | string;
  readonly class?: string;
}

export function Control(props: ControlProps): JSX.Element {
  const { address, param, owner, children } = props;
  const value = useStored(address, param);
  const label = labelOf(address.slice(address.lastIndexOf('/') + 1), param);
  const name = owner ? `${owner} ${label.toLowerCase()}` : label;
  const shared = { title: param.help, 'data-address': address, onContextMenu: menuFor(address, param) };
  const classes = `control ${param.type} ${props.class ?? ''}`;

  switch (param.type) {
    case 'range':
      return <Slider {...{ address, param, label, name }} attributes={{ ...shared, class: classes }} />;
    case 'toggle':
      return (
        <button
          {...shared}
          class={classes}
          role="switch"
          aria-label={name}
          aria-checked={value === true}
          onClick={() => set(address, !value)}
        >
          {children ?? label}
        </button>
      );
    case 'trigger':
      return (
        <button {...shared} class={classes} aria-label={name} onClick={() => set(address, true)}>
          {children ?? label}
        </button>
      );
    case 'choice':
      return (
        <label {...shared} class={classes}>
          <span>{label}</span>
          <select
            aria-label={name}
            value={String(value)}
            onChange={(event) => set(address, event.currentTarget.value)}
          >
            {param.options.map((option) => (
              <option key={option} value={option}>
                {option.replaceAll('-', ' ')}
              </option>
            ))}
          </select>
        </label>
      );
    case 'color':
      return (
        <label {...shared} class={classes}>
          <span>{label}</span>
          <input
            type="color"
            aria-label={name}
            value={String(value)}
            onInput={(event) => set(address, event.currentTarget.value)}
          />
        </label>
      );
  }
}

interface ControlsProps {
  readonly path: string;
  readonly params: Params;
  readonly owner?: string;
}

export function Controls({ path, params, owner }: ControlsProps): JSX.Element {
  return (
    <div class="controls">
      {Object.entries(params).map(([name, param]) => (
        <Control key={name} address={`${path}/${name}`} param={param} owner={owner} />
      ))}
    </div>
  );
}
