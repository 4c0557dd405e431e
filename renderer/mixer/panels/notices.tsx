import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Alert, Note } from '../controls/alert';
import { EditorForm } from '../editor/new-menu';
import { useDerived } from '../hooks';
import { isRemote, learning, linkStatus, meters, refusal, send, status } from '../session';
import { ShelfNotices } from '../shelf/notices';
import { PathPrompt } from '../shelf/paths';
import { drawer, pickingToLearn } from '../view';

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
      <SoundTrouble />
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

/** The Music drawer says it beside the input, so there it is not said twice. */
function SoundTrouble(): JSX.Element | null {
  const problem = useDerived(() => meters.value?.audio?.problem, []);
  const [dismissed, setDismissed] = useState(false);
  useEffect(() => setDismissed(false), [problem === undefined]);
  if (!problem || dismissed || drawer.value === 'music') return null;
  return <Alert text={problem} onDismiss={() => setDismissed(true)} />;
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
