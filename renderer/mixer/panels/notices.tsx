import type { JSX } from 'preact';
import { Alert, Note } from '../controls/alert';
import { EditorForm } from '../editor/new-menu';
import { isRemote, learning, linkStatus, refusal, send, status } from '../session';
import { ShelfNotices } from '../shelf/notices';
import { PathPrompt } from '../shelf/paths';
import { pickingToLearn } from '../view';

const LINK_TROUBLE = {
  lost: 'Moshdeck is not answering. Trying again…',
  refused: isRemote
    ? 'This device is no longer paired. Scan the new code.'
    : 'Moshdeck has restarted with another token. Open the address that it printed.',
};

/** Messages that belong to no deck. */
export function Notices(): JSX.Element {
  return (
    <div class="notices">
      {linkStatus.value !== 'open' && <Alert text={LINK_TROUBLE[linkStatus.value]} />}
      {refusal.value && <Alert text={refusal.value} onDismiss={() => (refusal.value = undefined)} />}
      <LearnPrompt />
      <ImportNotice />
      <ShelfNotices />
      <PathPrompt />
      <EditorForm />
      {status.value.notices.map(({ id, text }) => (
        <Alert key={id} text={text} onDismiss={() => send({ type: 'dismiss', what: id })} />
      ))}
    </div>
  );
}

function LearnPrompt(): JSX.Element | null {
  if (!learning.value && !pickingToLearn.value) return null;
  function stop(): void {
    pickingToLearn.value = false;
    send({ type: 'learn', address: null });
  }
  const next = learning.value
    ? `Move a knob, or press a pad or a key, for ${learning.value}.`
    : 'Click a control to learn it.';
  return <Note onDismiss={stop}>{next} Esc stops.</Note>;
}

function ImportNotice(): JSX.Element | null {
  const { imported } = status.value;
  if (!imported) return null;
  return (
    <Note onDismiss={() => send({ type: 'dismiss', what: 'import' })}>
      {imported.summary}
      <ul>
        {imported.notes.map((note, index) => (
          <li key={index}>{note}</li>
        ))}
      </ul>
    </Note>
  );
}
