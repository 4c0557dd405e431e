import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface TextFieldProps {
  readonly name: string;
  /** Shown before the text, where that would not explain itself. */
  readonly label?: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly class?: string;
  onCommit(text: string): void;
}

/** What is being typed survives a redraw. It is sent on Enter, or when the focus leaves. */
export function TextField({ name, label, value, onCommit, ...rest }: TextFieldProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => void (input.current!.value = value), [value]);

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === 'Escape') input.current!.value = value;
    if (key === 'Enter' || key === 'Escape') input.current!.blur();
  }

  const field = (
    <input
      {...rest}
      ref={input}
      type="text"
      aria-label={name}
      title={name}
      onKeyDown={onKeyDown}
      onChange={(event) => onCommit(event.currentTarget.value)}
    />
  );
  if (!label) return field;
  return (
    <label class="control labelled">
      <span>{label}</span>
      {field}
    </label>
  );
}
