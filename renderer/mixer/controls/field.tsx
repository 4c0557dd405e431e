/** How a value of each type is shown and changed. `Control` ties one to a parameter's address. */
import type { JSX } from 'preact';
import { fitValue, labelOf, MAX_TEXT, type Param, type Params, type Value } from '../../../app/model/params';
import { Slider, type SliderManner } from './slider';

export interface FieldProps extends SliderManner {
  readonly param: Param;
  readonly value: Value;
  readonly label: string;
  /** For those who cannot see where it stands. */
  readonly name?: string;
  /** Shown in place of the label. */
  readonly children?: JSX.Element | string;
  readonly class?: string;
  readonly attributes?: Omit<JSX.HTMLAttributes<HTMLElement>, 'ref'>;
  /** A trigger that can also be dragged must wait to see which is meant. */
  readonly onRelease?: boolean;
  /** For a choice among names that the user gave. */
  readonly optionLabel?: (option: string) => string;
  /** A number that was typed is passed on as its text. */
  onChange(value: Value): void;
}

export function Field(props: FieldProps): JSX.Element {
  const { param, value, label, name = label, children = label, onChange } = props;
  const shared = {
    title: param.help,
    class: `control ${param.type} ${props.class ?? ''}`,
    ...props.attributes,
  };

  switch (param.type) {
    case 'range':
      return <Slider {...props} param={param} value={Number(value)} name={name} attributes={shared} />;
    case 'toggle':
      return (
        <button
          {...shared}
          role="switch"
          aria-label={name}
          aria-checked={value === true}
          onClick={() => onChange(!value)}
        >
          {children}
        </button>
      );
    case 'trigger':
      // A tap has to count when the finger lands. A click that no pointer made comes from the keyboard.
      return (
        <button
          {...shared}
          aria-label={name}
          onPointerDown={({ button }) => button === 0 && !props.onRelease && onChange(true)}
          onClick={({ detail }) => (detail === 0 || props.onRelease) && onChange(true)}
        >
          {children}
        </button>
      );
    case 'choice':
      return (
        <label {...shared}>
          <span>{label}</span>
          <select
            aria-label={name}
            value={String(value)}
            onChange={(event) => onChange(event.currentTarget.value)}
          >
            {param.options.map((option) => (
              <option key={option} value={option}>
                {props.optionLabel?.(option) ?? option.replaceAll('-', ' ')}
              </option>
            ))}
          </select>
        </label>
      );
    case 'text':
      return (
        <textarea
          {...shared}
          aria-label={name}
          placeholder={label}
          rows={2}
          maxLength={MAX_TEXT}
          // While it is being typed in, the host's echo must not move the caret.
          ref={(area) => void (area && area !== document.activeElement && (area.value = String(value)))}
          onInput={(event) => onChange(event.currentTarget.value)}
          onKeyDown={(event) => event.key === 'Escape' && event.currentTarget.blur()}
        />
      );
    case 'color':
      return (
        <label {...shared}>
          <span>{label}</span>
          <input
            type="color"
            aria-label={name}
            value={String(value)}
            onInput={(event) => onChange(event.currentTarget.value)}
          />
        </label>
      );
  }
}

interface FieldsProps {
  readonly params: Params;
  readonly values: Readonly<Record<string, unknown>>;
  onChange(change: Record<string, Value>): void;
}

/** The fields of something that is stored whole, such as a binding. */
export function Fields({ params, values, onChange }: FieldsProps): JSX.Element {
  function change(name: string, param: Param, raw: Value): void {
    const value = param.type === 'range' ? fitValue(param, Number(raw)) : raw;
    if (!Number.isNaN(value)) onChange({ [name]: value });
  }
  return (
    <>
      {Object.entries(params).map(([name, param]) => (
        <Field
          key={name}
          param={param}
          label={labelOf(name, param)}
          value={(values[name] as Value | undefined) ?? param.initial}
          onChange={(raw) => change(name, param, raw)}
        />
      ))}
    </>
  );
}
