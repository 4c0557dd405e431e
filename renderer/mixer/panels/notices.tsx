import type { JSX } from 'preact';
import { Icon } from '../controls/icon';
import { linkStatus, refusal, send, status } from '../session';

const LINK_TROUBLE = {
  lost: 'Moshdeck is not answering. Trying again…',
  refused: 'Moshdeck has restarted with another token. Open the address that it printed.',
};

interface AlertProps {
  readonly text: string;
  onDismiss?(): void;
}

export function Alert({ text, onDismiss }: AlertProps): JSX.Element {
  return (
    <div class="alert" role="alert">
      <span>{text}</span>
      {onDismiss && (
        <button aria-label="Dismiss" onClick={onDismiss}>
          <Icon name="close" />
        </button>
      )}
    </div>
  );
}

/** Messages that belong to no deck. */
export function Notices(): JSX.Element {
  return (
    <div class="notices">
      {linkStatus.value !== 'open' && <Alert text={LINK_TROUBLE[linkStatus.value]} />}
      {refusal.value && <Alert text={refusal.value} onDismiss={() => (refusal.value = undefined)} />}
      {status.value.notices.map(({ id, text }) => (
        <Alert key={id} text={text} onDismiss={() => send({ type: 'dismiss', what: id })} />
      ))}
    </div>
  );
}
