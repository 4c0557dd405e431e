import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './icon';

interface AlertProps {
  readonly text: string;
  onDismiss?(): void;
}

export function Alert({ text, onDismiss }: AlertProps): JSX.Element {
  return (
    <div class="alert" role="alert">
      <span>{text}</span>
      {onDismiss && (
        <button aria-label="Dismiss" title="Dismiss" onClick={onDismiss}>
          <Icon name="close" />
        </button>
      )}
    </div>
  );
}

interface NoteProps {
  readonly children: ComponentChildren;
  /** What its cross does. */
  readonly dismissal?: string;
  onDismiss(): void;
}

/** Like an alert, for what is no fault. */
export function Note({ children, dismissal = 'Dismiss', onDismiss }: NoteProps): JSX.Element {
  return (
    <div class="alert note" role="status">
      <div>{children}</div>
      <button aria-label={dismissal} title={dismissal} onClick={onDismiss}>
        <Icon name="close" />
      </button>
    </div>
  );
}
